# libFuzzer targets, which scripts/fuzz runs. As tests, they only replay the cases that are kept.
# Any other build has them only so that the lint knows how they are compiled.
add_executable(fuzz_reader reader.cpp)
target_link_libraries(fuzz_reader PRIVATE rcg_test_host)
add_executable(fuzz_engine engine.cpp)
target_link_libraries(fuzz_engine PRIVATE rcg_test_support)
target_compile_definitions(fuzz_engine PRIVATE RCG_BUILT_PLUGINS="${PROJECT_BINARY_DIR}/lib/rcg/plugins")
set(cli ${PROJECT_SOURCE_DIR}/src/cli)
add_executable(fuzz_stream stream.cpp ${cli}/console.cpp ${cli}/fasta.cpp ${cli}/fastq.cpp
                           ${cli}/input_formats.cpp ${cli}/interrupt.cpp ${cli}/library.cpp ${cli}/stream.cpp)
target_link_libraries(fuzz_stream PRIVATE rcg rcg_common)

foreach(program fuzz_reader fuzz_engine fuzz_stream)
  target_link_options(${program} PRIVATE -fsanitize=fuzzer)
  set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests
                                              EXCLUDE_FROM_ALL $<NOT:$<BOOL:${RCG_SANITIZE}>>)
endforeach()

if(RCG_SANITIZE)
  add_test(NAME fuzz_cases COMMAND ${PROJECT_SOURCE_DIR}/scripts/fuzz 0)
endif()
