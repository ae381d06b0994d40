# Programs that bench/run builds when it needs them.
add_executable(bench_tuned EXCLUDE_FROM_ALL tuned.cpp)
target_link_libraries(bench_tuned PRIVATE rcg_core)

add_executable(bench_re2 EXCLUDE_FROM_ALL peers/re2.cpp)
target_link_libraries(bench_re2 PRIVATE re2)

add_executable(bench_crc EXCLUDE_FROM_ALL peers/crc.c)
target_link_libraries(bench_crc PRIVATE z)

set_target_properties(bench_tuned bench_re2 bench_crc PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

add_subdirectory(calls)
