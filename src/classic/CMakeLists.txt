target_sources(rcg_core PRIVATE boullier.cpp ground_program.cpp instances.cpp well_founded.cpp)
