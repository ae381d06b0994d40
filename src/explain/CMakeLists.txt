target_sources(rcg_core PRIVATE
  ambiguity.cpp explain.cpp loop.cpp phrases.cpp)
