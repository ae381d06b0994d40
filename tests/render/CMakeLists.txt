rcg_add_test(write write_test.cpp LINK rcg)

rcg_add_script_tests(formats page streaming)
