target_sources(rcg_core PRIVATE clause_edits.cpp grammar.cpp lcfrs.cpp name_table.cpp symbol_set.cpp)
