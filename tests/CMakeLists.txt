# Every tests/FOLDER/test_NAME.c or .sh is the test FOLDER/NAME. C tests carry the label "unit",
# except those in spice/, which run ngspice. Shell tests drive the built program. A test that may
# reach ngspice, as its text shows, also carries the label "simulates".
find_library(CUNIT_LIBRARY cunit REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(spot_test_support STATIC ${support_sources})
target_link_libraries(spot_test_support PUBLIC spot_library ${CUNIT_LIBRARY})
target_compile_definitions(spot_test_support PRIVATE SPOTFP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# Stands in for libngspice in the campaign tests, which find it beside the test programs.
add_library(faulty_ngspice MODULE campaign/faulty_ngspice.c)
target_include_directories(faulty_ngspice SYSTEM PRIVATE ${NGSPICE_INCLUDE_DIR})
target_link_libraries(faulty_ngspice PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(faulty_ngspice PROPERTIES C_VISIBILITY_PRESET default)

# Stands in for the compiled PSP and BSIM-CMG models. Its second build has another checksum, and
# the names of an older BSIM-CMG.
foreach(module toy_models toy_models_old)
  add_library(${module} MODULE osdi/toy_models.c)
  target_link_libraries(${module} PRIVATE m)
  set_target_properties(${module} PROPERTIES C_VISIBILITY_PRESET default PREFIX "" SUFFIX .osdi)
endforeach()
target_compile_definitions(toy_models_old PRIVATE OLD_NAMES)

file(GLOB tests CONFIGURE_DEPENDS */test_*.c */test_*.sh)
foreach(path ${tests})
  string(REGEX MATCH "([^/]+)/test_([^/]+)\\.(c|sh)$" matched ${path})
  set(folder ${CMAKE_MATCH_1})
  set(name ${folder}/${CMAKE_MATCH_2})
  set(program test_${folder}_${CMAKE_MATCH_2})
  if(CMAKE_MATCH_3 STREQUAL "sh")
    add_test(NAME ${name} COMMAND bash ${path} $<TARGET_FILE:spotfp>)
    set(label program)
  else()
    add_executable(${program} ${path})
    target_link_libraries(${program} PRIVATE spot_test_support)
    add_test(NAME ${name} COMMAND ${program})
    set(label unit)
    if(folder STREQUAL "spice")
      set(label spice)
    endif()
  endif()
  file(STRINGS ${path} mentions REGEX "ngspice|characterize|inspect|campaign/support")
  if(mentions)
    list(APPEND label simulates)
  endif()
  set_tests_properties(${name} PROPERTIES LABELS "${label}" SKIP_RETURN_CODE 77 TIMEOUT 900
                       ENVIRONMENT SPOTFP_CACHE=${CMAKE_CURRENT_BINARY_DIR}/cache)
endforeach()

# Users of the shared library. The install test builds the example again, as its users would.
find_package(Threads REQUIRED)
add_executable(example_escapes ../examples/escapes.c)
add_executable(library_host install/library_host.c)
target_link_libraries(example_escapes PRIVATE spotfp_shared)
target_link_libraries(library_host PRIVATE spotfp_shared Threads::Threads m)
if(SPOTFP_SANITIZE)
  set_property(TEST install/tree APPEND PROPERTY ENVIRONMENT CFLAGS=-fsanitize=address,undefined)
endif()

# Every tests/tools/NAME.c is a measuring program for the scripts.
file(GLOB tools CONFIGURE_DEPENDS tools/*.c)
foreach(path ${tools})
  get_filename_component(program ${path} NAME_WE)
  add_executable(${program} ${path})
  target_link_libraries(${program} PRIVATE spot_library)
endforeach()
