target_sources(rcg_core PRIVATE
  plan_text.cpp survey.cpp survey_json.cpp survey_text.cpp time_bound.cpp)
