target_sources(rcg_core PRIVATE
  binary.cpp coupled_chomsky.cpp draft.cpp epsilon_free.cpp factor.cpp forms.cpp gaps.cpp
  greibach.cpp inline.cpp mcfg_normal.cpp non_combinatorial.cpp non_erasing.cpp ordered_rules.cpp reduced.cpp
  simple.cpp split.cpp two_var.cpp)
