/* The text of the files beside this one, which embed.cmake builds into the program. */
#ifndef SPOT_REPORT_ASSETS_H
#define SPOT_REPORT_ASSETS_H

extern const char spot_asset_page_css[];
extern const char spot_asset_drawing_css[];
extern const char spot_asset_data_js[];
extern const char spot_asset_filter_js[];
extern const char spot_asset_panel_js[];
extern const char spot_asset_page_js[];

#endif
