find_package(Catch2 2.13 REQUIRED)

add_library(weft_test_main STATIC main.cpp)
target_link_libraries(weft_test_main PUBLIC Catch2::Catch2)
target_include_directories(weft_test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(weft_test_main PUBLIC WEFT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# Optimising Catch2's macros takes longer than running them.
target_compile_options(weft_test_main PUBLIC -O0)

# One test program from every source in a folder, linked to the given libraries.
function(weft_tests folder)
  add_executable(test_${folder})
  weft_sources(test_${folder} ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  target_link_libraries(test_${folder} PRIVATE weft_test_main ${ARGN})
  add_test(NAME ${folder} COMMAND test_${folder} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()

weft_tests(number weft_number)
weft_tests(questions weft_questions)
weft_tests(lang weft_lang taocpp::pegtl)
weft_tests(eval weft_topics)
weft_tests(embed weft::weft Threads::Threads)
add_test(NAME cli COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/cli/cli_test.sh $<TARGET_FILE:weft>)

# Tests that are written in Weft: one for each folder of tests/scripts, then the library's own
# examples, then examples/ and the snippets of the manual.
add_executable(run_scripts)
weft_sources(run_scripts ${CMAKE_CURRENT_SOURCE_DIR}/scripts/runner)
target_link_libraries(run_scripts PRIVATE weft_topics)
target_compile_options(run_scripts PRIVATE -O0)
function(weft_script_test name)
  add_test(NAME ${name} COMMAND run_scripts ${ARGN} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()

file(GLOB topics CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} scripts/*)
list(REMOVE_ITEM topics tests/scripts/runner)
foreach(topic IN LISTS topics)
  weft_script_test(${topic} ${topic})
endforeach()
weft_script_test(reference library)
add_subdirectory(reference)
file(GLOB manual CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ../README.md ../docs/*.md
     ../examples/*.weft)
weft_script_test(manual ${manual})

add_subdirectory(../examples/hosts hosts)
add_test(NAME hosts COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/embed/hosts_test.sh $<TARGET_FILE_DIR:host_c>)
add_subdirectory(release)
add_test(NAME symbols COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/embed/symbols_test.sh
         $<TARGET_FILE:weft_shared>)

# Tests of the program from outside: one for each *_test.py, which is given its path.
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
file(GLOB file_tests CONFIGURE_DEPENDS */*_test.py)
list(FILTER file_tests EXCLUDE REGEX "/python/[^/]*$")
foreach(script IN LISTS file_tests)
  cmake_path(GET script STEM name)
  add_test(NAME ${name} COMMAND Python3::Interpreter ${script} $<TARGET_FILE:weft>)
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()

if(WEFT_PYTHON)
  add_test(NAME python COMMAND Python::Interpreter -m pytest tests/python
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(python PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
endif()

add_executable(tree_loop EXCLUDE_FROM_ALL bench/tree_loop.cpp)
add_executable(call_loop EXCLUDE_FROM_ALL bench/call_loop.cpp)
target_link_libraries(call_loop PRIVATE weft::weft)
add_subdirectory(fuzz EXCLUDE_FROM_ALL)
