target_sources(rcg_core PRIVATE grammar.cpp lcfrs.cpp name_table.cpp symbol_set.cpp)
