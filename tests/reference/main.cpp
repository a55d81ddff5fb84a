// Prints docs/library.md, from the declarations that register the library's functions.
#include <fmt/core.h>

#include "stdlib/topics/standard_library.hpp"

int main() try {
  fmt::print(
      "# The library\n\n"
      "Every name that a script can use without defining it. A parameter that is followed by `:` "
      "is\n"
      "given by name alone. Each example is followed by what `weft -e` shows for it.\n\n"
      "This page is made from the declarations in stdlib/, by "
      "`cmake --build build --target reference`.\n");
  std::string topic;
  for (const weft::ReferenceEntry& entry : weft::standard_library().reference()) {
    if (entry.topic != topic) fmt::print("\n## {}\n", topic = entry.topic);
    fmt::print("\n### {}\n\n`{}`\n\n{}\n\nCost: {}\n\n```text\n> {}\n{}\n```\n", entry.name,
               entry.signature, entry.description, entry.cost, entry.example, entry.result);
  }
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
