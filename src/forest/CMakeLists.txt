target_sources(rcg_core PRIVATE
  count.cpp forest.cpp ranking.cpp steps.cpp topological_sort.cpp total_weight.cpp tree.cpp trees.cpp
  viterbi.cpp)
