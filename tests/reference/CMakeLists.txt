# The target `reference` rewrites docs/library.md, and a test fails while that page is stale.
add_executable(print_reference main.cpp)
target_link_libraries(print_reference PRIVATE weft_topics)
set(page ${PROJECT_SOURCE_DIR}/docs/library.md)
add_custom_target(reference COMMAND print_reference > ${page})
add_test(NAME reference_page COMMAND sh -c [["$0" | diff "$1" - ||
  { echo "The page is stale. Run: cmake --build build --target reference"; false; }]]
  $<TARGET_FILE:print_reference> ${page})
