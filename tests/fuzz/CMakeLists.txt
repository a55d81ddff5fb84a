# The libFuzzer programs, which need Clang and the build type Fuzz: see `./dev fuzz`.
add_executable(fuzz_reader reader.cpp)
target_link_libraries(fuzz_reader PRIVATE weft_files -fsanitize=fuzzer)

add_executable(fuzz_parser parser.cpp)
target_link_libraries(fuzz_parser PRIVATE weft_lang weft_support -fsanitize=fuzzer)
