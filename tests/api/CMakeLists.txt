rcg_add_test(api api_test.cpp LINK rcg)
target_compile_definitions(test_api PRIVATE RCG_TEST_PLUGINS="${CMAKE_CURRENT_BINARY_DIR}/plugins")

# One source makes a good plugin and several bad ones, each named after its kind.
foreach(kind good future misnamed entryless)
  add_library(test_plugin_${kind} MODULE sample_plugin.c)
  target_include_directories(test_plugin_${kind} PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_compile_definitions(test_plugin_${kind} PRIVATE KIND_${kind})
  set_target_properties(test_plugin_${kind} PROPERTIES PREFIX "" OUTPUT_NAME ${kind}
                        LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/plugins)
  add_dependencies(test_api test_plugin_${kind})
endforeach()
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/plugins/prose.so "not a shared object\n")

add_test(NAME exports COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/exports $<TARGET_FILE:rcg>
                              ${PROJECT_SOURCE_DIR}/include/rcg/rcg.h)
