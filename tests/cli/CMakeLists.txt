rcg_add_script_tests(command explain extract find order profile readers)
