# spotfp_module(FOLDER LIBRARY...): builds every C file below FOLDER into the library spot_FOLDER.
function(spotfp_module folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.c)
  add_library(spot_${folder} STATIC ${sources})
  target_link_libraries(spot_${folder} PUBLIC ${ARGN})
endfunction()

# spotfp_embed(TARGET SYMBOL FILE): defines `const char SYMBOL[]` in TARGET as FILE's text, so
# that an installed binary needs no data folder.
function(spotfp_embed target symbol file)
  set(input ${PROJECT_SOURCE_DIR}/${file})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${input})
  file(READ ${input} hex HEX)
  string(REGEX REPLACE "(..)" "'\\\\x\\1',\n" bytes "${hex}")
  set(output ${PROJECT_BINARY_DIR}/embedded/${symbol}.c)
  file(CONFIGURE OUTPUT ${output} CONTENT "const char ${symbol}[] = {\n${bytes}0};\n" @ONLY)
  target_sources(${target} PRIVATE ${output})
endfunction()
