# The libFuzzer programs, which need Clang and the build type Fuzz: see `./dev fuzz`. The readers and
# writers are compiled here once more, since their layer would bring in the solvers.
file(GLOB format_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/stdlib/formats/*.cpp
     ${PROJECT_SOURCE_DIR}/stdlib/writers/*.cpp)
list(FILTER format_sources EXCLUDE REGEX "/table.cpp$")
add_executable(fuzz_reader reader.cpp ${format_sources} ${PROJECT_SOURCE_DIR}/runtime/eval/value.cpp
               ${PROJECT_SOURCE_DIR}/runtime/eval/writer.cpp)
target_include_directories(fuzz_reader PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(fuzz_reader PRIVATE weft_lang weft_network nlohmann_json::nlohmann_json
                                          pugixml::pugixml -fsanitize=fuzzer)

add_executable(fuzz_parser parser.cpp)
target_link_libraries(fuzz_parser PRIVATE weft_lang weft_support -fsanitize=fuzzer)
