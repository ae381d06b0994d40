# rcg_add_plugin(NAME SOURCES…) makes the target NAME, which builds the plugin NAME.so in the current
# binary directory. It gets the headers of librcg, and does not link the library.
function(rcg_add_plugin name)
  add_library(${name} MODULE ${ARGN})
  target_include_directories(${name} PRIVATE $<TARGET_PROPERTY:rcg::rcg,INTERFACE_INCLUDE_DIRECTORIES>)
  set_target_properties(${name} PROPERTIES PREFIX "" SUFFIX .so
                        C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden
                        LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endfunction()
