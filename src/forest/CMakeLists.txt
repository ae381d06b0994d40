target_sources(rcg_core PRIVATE
  count.cpp first_in_forest.cpp first_then_rest.cpp forest.cpp instance.cpp layout.cpp one_tree.cpp ranking.cpp
  steps.cpp topological_sort.cpp total_weight.cpp tree.cpp trees.cpp
  viterbi.cpp)
