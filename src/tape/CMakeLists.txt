target_sources(rcg_core PRIVATE evaluator.cpp notes.cpp scanner.cpp tape.cpp)
