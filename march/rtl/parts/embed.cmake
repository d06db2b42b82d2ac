foreach(part sequencer comparator bench array good table fault defect)
  spotfp_embed(spot_march spot_verilog_${part} march/rtl/parts/${part}.vh)
endforeach()
