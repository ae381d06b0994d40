rcg_add_test(rewriting rewriting_test.cpp LINK rcg_test_support)
rcg_add_test(theory_api theory_api_test.cpp LINK rcg)

rcg_add_script_tests(figures formalisms grammar_commands)
