rcg_add_test(syntax syntax_test.cpp LINK rcg_core)
add_dependencies(test_syntax rcg_plugins)
rcg_add_script_tests(abnf notation)
