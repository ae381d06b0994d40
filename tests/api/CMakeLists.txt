rcg_add_test(api api_test.cpp LINK rcg)
target_compile_definitions(test_api PRIVATE RCG_TEST_PLUGINS="${CMAKE_CURRENT_BINARY_DIR}/plugins")

# One source makes a good plugin and several bad ones, each named after its kind.
foreach(kind good future misnamed entryless)
  rcg_add_plugin(test_plugin_${kind} sample_plugin.c)
  target_compile_definitions(test_plugin_${kind} PRIVATE KIND_${kind})
  set_target_properties(test_plugin_${kind} PROPERTIES OUTPUT_NAME ${kind}
                        LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/plugins)
  add_dependencies(test_api test_plugin_${kind})
endforeach()
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/plugins/prose.so "not a shared object\n")
