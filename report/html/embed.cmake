spotfp_embed(spot_report spot_asset_page_css report/html/page.css)
spotfp_embed(spot_report spot_asset_drawing_css report/html/drawing.css)
spotfp_embed(spot_report spot_asset_page_js report/html/page.js)
