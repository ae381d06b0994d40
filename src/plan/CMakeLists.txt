target_sources(rcg_core PRIVATE
  assembler.cpp automaton_store.cpp chain.cpp choice.cpp compile.cpp differences.cpp filters.cpp join.cpp
  knowledge.cpp pairing.cpp planner.cpp schedule.cpp tracing.cpp)
