target_sources(rcg_core PRIVATE clause_writer.cpp fences.cpp linker.cpp outlook.cpp rules.cpp script_writer.cpp)
