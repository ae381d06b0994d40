target_sources(rcg_core PRIVATE
  automaton.cpp network.cpp pushdown.cpp stack_sets.cpp strides.cpp)
