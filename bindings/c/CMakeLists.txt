# The C API over the engine. Both libraries hold it, each with its own find_installation.
add_library(rcg_api OBJECT
  best.cpp classic.cpp context.cpp convert.cpp error.cpp explain.cpp find.cpp first_tree.cpp forest.cpp generate.cpp
  grammar.cpp lattice.cpp library_list.cpp modules.cpp node.cpp parser.cpp plugin_list.cpp profile.cpp report.cpp
  tree.cpp verify.cpp write.cpp)
target_link_libraries(rcg_api PUBLIC rcg_core)
set_target_properties(rcg_api PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_definitions(rcg_api PRIVATE RCG_VERSION="${PROJECT_VERSION}")

add_library(rcg SHARED installation.cpp)
add_library(rcg::rcg ALIAS rcg)
target_include_directories(rcg PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                      $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(rcg PRIVATE rcg_api)
set_target_properties(rcg PROPERTIES SOVERSION 1 VERSION 1.${PROJECT_VERSION_MINOR}.${PROJECT_VERSION_PATCH})
rcg_use_version_script(rcg ${CMAKE_CURRENT_SOURCE_DIR}/rcg.map)
rcg_link_for_quick_start(rcg)
add_dependencies(rcg rcg_plugins)

# The build tree has the shape of an install, so the library finds its files the same way in both.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/rcg)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/grammars ${PROJECT_BINARY_DIR}/share/rcg/grammars SYMBOLIC)
# An install whose library lies deeper, as in lib/x86_64-linux-gnu, has another way to its data.
file(RELATIVE_PATH data_from_library ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_DATADIR})
set_source_files_properties(installation.cpp PROPERTIES
                            COMPILE_DEFINITIONS RCG_DATA_FROM_LIBRARY="${data_from_library}")
