target_sources(rcg_core PRIVATE
  assembler.cpp automaton.cpp chain.cpp choice.cpp compile.cpp differences.cpp join.cpp knowledge.cpp leaps.cpp
  listing.cpp network.cpp planner.cpp planner_symbols.cpp pushdown.cpp schedule.cpp stack_sets.cpp
  time_bound.cpp tracing.cpp twins.cpp walk.cpp)
