// Prints docs/library.md, from the declarations that register the library's functions.
#include <fmt/core.h>

#include <cctype>
#include <map>
#include <span>
#include <string>

#include "stdlib/topics/standard_library.hpp"

namespace {

using Entries = std::span<const weft::ReferenceEntry>;

/// Gives each heading, in the order of the page, a link to the anchor that GitHub makes for it.
class Links {
 public:
  std::string to(const std::string& heading) {
    std::string anchor;
    for (const unsigned char c : heading) {
      if (c == ' ') anchor += '-';
      if (std::isalnum(c) != 0 || c == '_' || c == '-') {
        anchor += static_cast<char>(std::tolower(c));
      }
    }
    // A function may have the name of its topic.
    if (const int earlier = uses_[anchor]++; earlier > 0) anchor += fmt::format("-{}", earlier);
    return fmt::format("[{}](#{})", heading, anchor);
  }

 private:
  std::map<std::string, int> uses_;
};

void print_index(Entries entries) {
  Links links;
  std::map<std::string, std::string> by_name;
  std::string topic;
  fmt::print("\n## Index\n");
  for (const weft::ReferenceEntry& entry : entries) {
    const bool is_new = entry.topic != topic;
    if (is_new) fmt::print("\n- **{}**:", links.to(topic = entry.topic));
    fmt::print("{} {}", is_new ? "" : ",", by_name[entry.name] = links.to(entry.name));
  }
  fmt::print("\n\nBy name:\n");
  char initial = 0;
  for (const auto& [name, link] : by_name) {
    fmt::print("{} {}", name.front() == initial ? "," : "\n-", link);
    initial = name.front();
  }
  fmt::print("\n");
}

void print_entries(Entries entries) {
  std::string topic;
  for (const weft::ReferenceEntry& entry : entries) {
    if (entry.topic != topic) fmt::print("\n## {}\n", topic = entry.topic);
    fmt::print("\n### {}\n\n`{}`\n\n{}\n\nCost: {}\n\n```text\n> {}\n{}\n```\n", entry.name,
               entry.signature, entry.description, entry.cost, entry.example, entry.result);
  }
}

}  // namespace

int main() try {
  fmt::print(
      "<!-- Made from the declarations in stdlib/, by `./dev build reference`. -->\n\n"
      "# The library\n\n"
      "Every name that a script can use without defining it. A parameter that is followed by `:`\n"
      "is given by name alone. Each example is followed by what `weft -e` shows for it.\n"
      "[Limits](limits.md) says how large each input may be.\n");
  const auto entries = weft::standard_library().reference();
  print_index(entries);
  print_entries(entries);
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
