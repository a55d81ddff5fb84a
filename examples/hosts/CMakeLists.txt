# A project of its own, which builds the hosts against an installed Weft.
cmake_minimum_required(VERSION 3.25)
project(weft_hosts LANGUAGES C CXX)

if(NOT TARGET weft::weft)
  find_package(weft 0.1 REQUIRED)
endif()

add_executable(host_cpp host.cpp)
target_link_libraries(host_cpp PRIVATE weft::weft)

add_executable(host_c host.c)
target_link_libraries(host_c PRIVATE weft::weft)

add_executable(host_static host.cpp)
target_link_libraries(host_static PRIVATE weft::static)
