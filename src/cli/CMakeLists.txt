# The `rcg` command. It reaches the engine only through the public headers.
add_executable(rcg_command
  advice.cpp arguments.cpp check.cpp console.cpp convert.cpp count.cpp explain.cpp extract.cpp fasta.cpp fastq.cpp
  faults.cpp find.cpp generate.cpp input_formats.cpp interrupt.cpp library.cpp library_list.cpp main.cpp match.cpp options.cpp
  parallel.cpp parse.cpp pipeline.cpp plugins.cpp profile.cpp searching.cpp stream.cpp timed_parser.cpp verify.cpp)
find_package(CLI11 REQUIRED)
target_link_libraries(rcg_command PRIVATE rcg rcg_common CLI11::CLI11 Threads::Threads)
set_target_properties(rcg_command PROPERTIES OUTPUT_NAME rcg BUILD_RPATH_USE_ORIGIN ON UNITY_BUILD ON
                                             UNITY_BUILD_BATCH_SIZE 0)
rcg_link_for_quick_start(rcg_command)
# Most of this file is CLI11, which runs once.
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_OPTIONS -Os)
file(RELATIVE_PATH library_from_command ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(rcg_command PROPERTIES INSTALL_RPATH ${RCG_ORIGIN}/${library_from_command})
