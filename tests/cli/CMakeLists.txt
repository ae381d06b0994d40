rcg_add_script_tests(command explain find order)
