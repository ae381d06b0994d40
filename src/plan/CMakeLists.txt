target_sources(rcg_core PRIVATE
  assembler.cpp automaton.cpp chain.cpp choice.cpp compile.cpp cutting.cpp differences.cpp folding.cpp
  join.cpp knowledge.cpp leaps.cpp listing.cpp network.cpp open_list.cpp planner.cpp planner_symbols.cpp
  pushdown.cpp schedule.cpp stack_sets.cpp time_bound.cpp tracing.cpp twin_draft.cpp twins.cpp walk.cpp)
