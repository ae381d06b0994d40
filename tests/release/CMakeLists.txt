add_test(NAME release COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${PROJECT_BINARY_DIR})

# Never built: it tells the lint how these are compiled.
add_library(release_sources OBJECT EXCLUDE_FROM_ALL digits.c host.c host.cpp)
target_link_libraries(release_sources PRIVATE rcg)
