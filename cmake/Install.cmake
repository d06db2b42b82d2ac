# libspotfp, the man page and the completion, and where they and the program are installed.
include(CMakePackageConfigHelpers)

file(GLOB public_sources CONFIGURE_DEPENDS library/public/*.c)
set(symbol_map ${PROJECT_SOURCE_DIR}/packaging/libspotfp.map)
add_library(spotfp_shared SHARED ${public_sources})
target_link_libraries(spotfp_shared PRIVATE spot_library)
target_link_options(spotfp_shared PRIVATE LINKER:--version-script=${symbol_map},-z,defs)
target_include_directories(spotfp_shared INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
# SOVERSION changes only if a program built against the old header would break.
set_target_properties(spotfp_shared PROPERTIES OUTPUT_NAME spotfp EXPORT_NAME spotfp SOVERSION 0
                      VERSION ${PROJECT_VERSION} LINK_DEPENDS ${symbol_map})

set(share ${PROJECT_BINARY_DIR}/share)
file(MAKE_DIRECTORY ${share})
add_custom_command(OUTPUT ${share}/spotfp.1.gz ${share}/spotfp.bash DEPENDS spotfp
                   COMMAND spotfp --man-page > ${share}/spotfp.1
                   COMMAND gzip -9nf ${share}/spotfp.1
                   COMMAND spotfp --bash-completion > ${share}/spotfp.bash VERBATIM)
# Everything that is installed, without the tests.
add_custom_target(products ALL DEPENDS ${share}/spotfp.1.gz ${share}/spotfp.bash)
add_dependencies(products spotfp spotfp_shared)

file(RELATIVE_PATH include_from_pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(packaging/spotfp.pc.in ${share}/spotfp.pc @ONLY)
write_basic_package_version_file(${share}/spotfp-config-version.cmake
                                 COMPATIBILITY SameMajorVersion)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/spotfp)
install(TARGETS spotfp)
install(TARGETS spotfp_shared EXPORT spotfp)
install(EXPORT spotfp NAMESPACE spotfp:: FILE spotfp-config.cmake DESTINATION ${package_folder})
install(FILES ${share}/spotfp-config-version.cmake DESTINATION ${package_folder})
install(FILES ${share}/spotfp.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES include/spotfp.h TYPE INCLUDE)
install(FILES ${share}/spotfp.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${share}/spotfp.bash RENAME spotfp
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES README.md TYPE DOC OPTIONAL)
install(DIRECTORY docs examples netlists TYPE DOC)
