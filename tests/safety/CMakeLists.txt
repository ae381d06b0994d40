add_library(rcg_test_host STATIC host.cpp)
target_include_directories(rcg_test_host PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(rcg_test_host PUBLIC rcg)

rcg_add_test(faults faults_test.cpp LINK rcg_test_host Threads::Threads)
rcg_add_test(allocation allocation_test.cpp faulty_heap.cpp LINK rcg_test_host)
if(RCG_SANITIZE)
  target_compile_definitions(test_allocation PRIVATE RCG_SANITIZED)
  set_source_files_properties(faulty_heap.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=all)
endif()

rcg_add_script_tests(hard_cases limits saved_files)
if(NOT RCG_SANITIZE)
  # A sanitized library cannot be loaded into Python.
  rcg_add_script_tests(misuse)
endif()
