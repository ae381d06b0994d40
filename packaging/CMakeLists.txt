# Installing and packaging. Every path that is installed is relative, so the prefix can be moved.

# With PKG_CONFIG_PATH=build/lib/pkgconfig, programs and the bindings build against the build tree.
set(pc_includedir ${PROJECT_SOURCE_DIR}/include)
set(pc_datadir "\${libdir}/../share")
set(pc_options " -Wl,-rpath,\${libdir}")
configure_file(rcg.pc.in ${PROJECT_BINARY_DIR}/lib/pkgconfig/rcg.pc @ONLY)

if(NOT RCG_INSTALL)
  return()
endif()

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/rcg)
install(TARGETS rcg EXPORT rcg-targets)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/rcg TYPE INCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/grammars ${PROJECT_SOURCE_DIR}/examples
        DESTINATION ${CMAKE_INSTALL_DATADIR}/rcg REGEX "examples/CMakeLists.txt$" EXCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CHANGELOG.md ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC)

include(CMakePackageConfigHelpers)
# The ABI only grows, so any later version will do.
write_basic_package_version_file(rcg-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT rcg-targets NAMESPACE rcg:: DESTINATION ${package_dir})
install(FILES rcg-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/rcg-config-version.cmake
              ${PROJECT_SOURCE_DIR}/cmake/RcgPlugin.cmake DESTINATION ${package_dir})

foreach(kind INCLUDE DATA)
  string(TOLOWER pc_${kind}dir variable)
  file(RELATIVE_PATH path ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_${kind}DIR})
  set(${variable} "\${libdir}/${path}")
endforeach()
set(pc_options "")
configure_file(rcg.pc.in rcg.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/rcg.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(TARGET rcg_command)
  install(TARGETS rcg_command)
  install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME rcg)
  if(NOT CMAKE_CROSSCOMPILING)
    add_custom_command(OUTPUT rcg.1 DEPENDS rcg_command manual rcg.1.in VERBATIM
                       COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/manual $<TARGET_FILE:rcg_command> rcg.1)
    add_custom_target(rcg_manual ALL DEPENDS rcg.1)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/rcg.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  endif()
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB TGZ)
  set(CPACK_PACKAGE_CONTACT "The librcg project")
  set(CPACK_PACKAGE_DESCRIPTION "The library with its headers, the rcg command, the plugins and the grammar library.")
  set(CPACK_PACKAGE_FILE_NAME rcg-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
  set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION devel)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
  set(CPACK_SOURCE_IGNORE_FILES "^${PROJECT_SOURCE_DIR}/build" "/\\\\.git/" "/target/")
  include(CPack)
endif()
