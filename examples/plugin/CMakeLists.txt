# Builds words.so against an installed librcg: cmake -S . -B build && cmake --build build
cmake_minimum_required(VERSION 3.21)
project(words LANGUAGES C)

if(NOT TARGET rcg::rcg)
  find_package(rcg REQUIRED)
endif()
rcg_add_plugin(words words.c)
