target_sources(rcg_core PRIVATE anchors.cpp clause_writer.cpp fences.cpp frameless.cpp linker.cpp one_way.cpp
                                outlook.cpp row_writer.cpp rules.cpp script_writer.cpp)
