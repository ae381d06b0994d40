target_sources(rcg_core PRIVATE anchors.cpp clause_writer.cpp fences.cpp linker.cpp one_way.cpp row_writer.cpp outlook.cpp rules.cpp script_writer.cpp)
