# find_package(rcg) gives the target rcg::rcg and the function rcg_add_plugin().
include("${CMAKE_CURRENT_LIST_DIR}/rcg-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/RcgPlugin.cmake")
