# Compiler settings for every target of the project.
set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
if(RCG_WERROR)
  add_compile_options(-Werror)
endif()
add_compile_options(-ffunction-sections -fdata-sections)

option(RCG_SANITIZE "Build with Clang's address and undefined-behaviour sanitizers, and the fuzz targets" OFF)
if(RCG_SANITIZE)
  string(APPEND CMAKE_C_FLAGS " -fsanitize=address,undefined")
  string(APPEND CMAKE_CXX_FLAGS " -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all"
                                " -fno-sanitize=vptr,function -fno-sanitize-coverage=stack-depth,trace-cmp")
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS -DRCG_CHECK_INVARIANTS")
endif()
