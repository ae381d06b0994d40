# find_package(rcg) gives the targets rcg::rcg and rcg::static, and the function rcg_add_plugin().
include("${CMAKE_CURRENT_LIST_DIR}/rcg-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/RcgPlugin.cmake")
