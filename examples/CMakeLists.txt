# A project of its own, which builds against an installed spotfp.
cmake_minimum_required(VERSION 3.20)
project(escapes LANGUAGES C)

find_package(spotfp 0.1 REQUIRED)
add_executable(escapes escapes.c)
target_link_libraries(escapes PRIVATE spotfp::spotfp)
