target_sources(rcg_core PRIVATE
  count.cpp forest.cpp ranking.cpp steps.cpp total_weight.cpp tree.cpp trees.cpp viterbi.cpp)
