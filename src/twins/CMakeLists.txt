target_sources(rcg_core PRIVATE
  cutting.cpp folding.cpp twin_draft.cpp twins.cpp)
