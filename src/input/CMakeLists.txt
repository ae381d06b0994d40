target_sources(rcg_core PRIVATE input.cpp line_index.cpp)
target_sources(rcg_core PRIVATE fst.cpp lattice_text.cpp slf.cpp)
