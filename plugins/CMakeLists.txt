# The plugins that ship. Each sees plugin.h and common/, and links nothing of the engine.
add_custom_target(rcg_plugins)

# rcg_shipped_plugin(NAME SOURCES…) builds lib/rcg/plugins/NAME.so.
function(rcg_shipped_plugin name)
  add_library(rcg_plugin_${name} MODULE ${ARGN})
  target_include_directories(rcg_plugin_${name} PRIVATE ${PROJECT_SOURCE_DIR}/include ${CMAKE_CURRENT_SOURCE_DIR})
  # With no exceptions a plugin has no need of the C++ library, which is slow to load.
  target_compile_options(rcg_plugin_${name} PRIVATE -fno-exceptions)
  target_link_options(rcg_plugin_${name} PRIVATE LINKER:--as-needed)
  set_target_properties(rcg_plugin_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/rcg/plugins)
  add_dependencies(rcg_plugins rcg_plugin_${name})
endfunction()

rcg_shipped_plugin(lengths lengths/lengths.cpp)
rcg_shipped_plugin(strings strings/eq.cpp strings/hamming.cpp strings/permutation.cpp strings/reverse.cpp
                   strings/strings.cpp)
