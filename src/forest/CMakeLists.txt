target_sources(rcg_core PRIVATE
  count.cpp explain.cpp forest.cpp loop.cpp order.cpp ranking.cpp steps.cpp total_weight.cpp tree.cpp
  trees.cpp viterbi.cpp wording.cpp)
