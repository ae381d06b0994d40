rcg_add_script_tests(layers manual)
