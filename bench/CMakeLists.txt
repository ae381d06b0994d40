# Programs that bench/run builds when it needs them.
foreach(name switches tuned)
  add_executable(bench_${name} EXCLUDE_FROM_ALL ${name}.cpp)
  target_link_libraries(bench_${name} PRIVATE rcg_core)
endforeach()

add_executable(bench_re2 EXCLUDE_FROM_ALL peers/re2.cpp)
target_link_libraries(bench_re2 PRIVATE re2)

add_executable(bench_crc EXCLUDE_FROM_ALL peers/crc.c)
target_link_libraries(bench_crc PRIVATE z)

add_executable(bench_rapidjson EXCLUDE_FROM_ALL peers/rapidjson.cpp)

add_executable(bench_expat EXCLUDE_FROM_ALL peers/expat.c)
target_link_libraries(bench_expat PRIVATE expat)

set_target_properties(bench_switches bench_tuned bench_re2 bench_crc bench_rapidjson bench_expat
                      PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

add_subdirectory(calls)
