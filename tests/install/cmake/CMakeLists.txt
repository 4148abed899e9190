cmake_minimum_required(VERSION 3.10)
project(program C)

find_package(Curses REQUIRED)
message(STATUS "headers: ${CURSES_INCLUDE_DIRS}")

add_executable(program ../program.c)
target_include_directories(program PRIVATE ${CURSES_INCLUDE_DIRS})
target_link_libraries(program ${CURSES_LIBRARIES})
