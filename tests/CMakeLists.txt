find_package(Boost 1.81 REQUIRED COMPONENTS unit_test_framework)

add_library(rcg_test_main STATIC main.cpp)
target_include_directories(rcg_test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(rcg_test_main PUBLIC Boost::unit_test_framework)
target_compile_definitions(rcg_test_main PUBLIC RCG_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                RCG_BINARY_DIR="${PROJECT_BINARY_DIR}")

# rcg_add_test(NAME SOURCES… [LINK TARGETS…]): one Boost.Test program, run by CTest.
function(rcg_add_test name)
  cmake_parse_arguments(ARG "" "" "LINK" ${ARGN})
  add_executable(test_${name} ${ARG_UNPARSED_ARGUMENTS})
  target_link_libraries(test_${name} PRIVATE rcg_test_main ${ARG_LINK})
  # Test code is long and runs once, so compiling it quickly matters more.
  target_compile_options(test_${name} PRIVATE -O0)
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

find_package(Python3 REQUIRED COMPONENTS Interpreter)

# rcg_add_script_tests(NAME…): for each name, the Python tests in NAME_test.py, which run the command.
function(rcg_add_script_tests)
  set(environment RCG=$<TARGET_FILE:rcg_command> RCG_LIBRARY=$<TARGET_FILE:rcg>
                  RCG_SANITIZED=$<BOOL:${RCG_SANITIZE}>
                  PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support:${PROJECT_SOURCE_DIR}/bindings/tools)
  foreach(name ${ARGN})
    add_test(NAME ${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.py)
    set_tests_properties(${name} PROPERTIES TIMEOUT 900 ENVIRONMENT "${environment}")
  endforeach()
endfunction()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(folder ${folders})
  get_filename_component(folder ${folder} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
