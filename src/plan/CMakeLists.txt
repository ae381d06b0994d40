target_sources(rcg_core PRIVATE
  assembler.cpp automaton.cpp chain.cpp choice.cpp compile.cpp differences.cpp join.cpp knowledge.cpp
  planner.cpp planner_symbols.cpp schedule.cpp tracing.cpp)
