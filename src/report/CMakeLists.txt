target_sources(rcg_core PRIVATE survey.cpp survey_json.cpp survey_text.cpp)
