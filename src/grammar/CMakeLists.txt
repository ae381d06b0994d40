target_sources(rcg_core PRIVATE grammar.cpp name_table.cpp symbol_set.cpp)
