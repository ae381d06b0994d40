target_sources(rcg_core PRIVATE
  agenda.cpp best_first.cpp derivations.cpp guide.cpp binarised.cpp leaves.cpp min_plus.cpp projection.cpp
  search.cpp sharing.cpp)
