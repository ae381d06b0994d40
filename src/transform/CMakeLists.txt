target_sources(rcg_core PRIVATE factor.cpp inline.cpp)
target_sources(rcg_core PRIVATE draft.cpp gaps.cpp simple.cpp order.cpp split.cpp forms.cpp)
target_sources(rcg_core PRIVATE binary.cpp coupled_chomsky.cpp epsilon_free.cpp greibach.cpp mcfg_normal.cpp
                                non_combinatorial.cpp non_erasing.cpp reduced.cpp two_var.cpp)
