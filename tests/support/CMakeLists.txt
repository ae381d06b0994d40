# What several tests share. Unlike the tests themselves it does real work, so it is optimised.
add_library(rcg_test_support STATIC
  first_tree.cpp loading.cpp questions.cpp random_clauses.cpp random_grammar.cpp random_inputs.cpp spelling.cpp trees.cpp tunings.cpp)
target_include_directories(rcg_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(rcg_test_support PUBLIC rcg_core)
target_compile_definitions(rcg_test_support PRIVATE RCG_BUILT_PLUGINS="${PROJECT_BINARY_DIR}/lib/rcg/plugins")
target_compile_options(rcg_test_support PRIVATE -O2)
add_dependencies(rcg_test_support rcg_plugins)
