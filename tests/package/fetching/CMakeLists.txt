# A project that takes Weft by FetchContent, from the commit WEFT_COMMIT of WEFT_URL.
cmake_minimum_required(VERSION 3.25)
project(fetching LANGUAGES C CXX)

include(FetchContent)
FetchContent_Declare(weft GIT_REPOSITORY ${WEFT_URL} GIT_TAG ${WEFT_COMMIT})
FetchContent_MakeAvailable(weft)

get_directory_property(tests DIRECTORY ${weft_SOURCE_DIR} SUBDIRECTORIES)
if(tests OR (TARGET weft AND NOT WEFT_PROGRAM))
  message(FATAL_ERROR "Weft builds more than it was asked to")
endif()

add_subdirectory(${weft_SOURCE_DIR}/examples/hosts hosts)

find_package(Catch2 2.13 REQUIRED)
add_executable(test_embed ${weft_SOURCE_DIR}/tests/main.cpp
                          ${weft_SOURCE_DIR}/tests/embed/engine_test.cpp)
target_link_libraries(test_embed PRIVATE weft::weft Catch2::Catch2)
