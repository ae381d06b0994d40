target_sources(rcg_core PRIVATE anchors.cpp clause_writer.cpp fences.cpp linker.cpp outlook.cpp rules.cpp script_writer.cpp)
