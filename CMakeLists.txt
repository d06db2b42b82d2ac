cmake_minimum_required(VERSION 3.20)
project(spotfp VERSION 0.2.0 LANGUAGES C
        DESCRIPTION "SRAM spot defects to fault primitives and march tests")

option(SPOTFP_WERROR "Treat compiler warnings as errors" OFF)
option(SPOTFP_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(BUILD_TESTING "Build the tests" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# Assertions stay on in a release: a stopped run is better than a wrong catalog.
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/Module.cmake)

add_compile_definitions(_GNU_SOURCE SPOTFP_VERSION="${PROJECT_VERSION}")
include_directories(${PROJECT_SOURCE_DIR})
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes
                    -Wmissing-prototypes -Wformat=2 -Wvla -Wundef -Wwrite-strings
                    -ffp-contract=off)
if(SPOTFP_WERROR)
  add_compile_options(-Werror)
endif()
if(SPOTFP_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -g1 -O1)
  add_link_options(-fsanitize=address,undefined)
endif()

find_package(SQLite3 3.31 REQUIRED)
find_library(CSV_LIBRARY csv REQUIRED)
find_library(INIH_LIBRARY inih REQUIRED)
find_library(NETTLE_LIBRARY nettle REQUIRED)
# Only the header: worker processes load the library itself at run time.
find_path(NGSPICE_INCLUDE_DIR ngspice/sharedspice.h REQUIRED)

spotfp_module(base m)
spotfp_module(fp_db spot_base SQLite::SQLite3 ${CSV_LIBRARY})
spotfp_module(classifier spot_fp_db)
spotfp_module(injector spot_classifier ${INIH_LIBRARY} ${NETTLE_LIBRARY} ${CMAKE_DL_LIBS})
spotfp_module(march spot_fp_db)
spotfp_module(report spot_march)
spotfp_module(library spot_injector spot_report)
include(injector/table/kernel/kernel.cmake)
target_include_directories(spot_injector SYSTEM PRIVATE ${NGSPICE_INCLUDE_DIR})
spotfp_embed(spot_injector spot_reference_cell netlists/reference_cell.sp)
spotfp_embed(spot_injector spot_reference_models netlists/reference_models.sp)
include(march/rtl/parts/embed.cmake)
include(report/html/embed.cmake)

file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS cli/*.c)
add_executable(spotfp ${cli_sources})
target_link_libraries(spotfp PRIVATE spot_library)

include(cmake/Install.cmake)
include(cmake/Package.cmake)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
