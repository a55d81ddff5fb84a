#include "cases.hpp"

#include <sstream>

namespace weft::testing {
namespace {

Case case_at(const std::string& path, int line) {
  Case fresh;
  fresh.origin = path + ":" + std::to_string(line);
  return fresh;
}

void add_line(Case& test, const std::string& line) {
  const auto after = [&line](std::size_t at) { return line.substr(std::min(at, line.size())); };
  std::size_t mark = line.find("#>");
  if (mark != std::string::npos) {
    test.expected += after(mark + 3) + '\n';
  } else if (mark = line.find("#! "); mark != std::string::npos) {
    test.expected += "error: " + after(mark + 3) + '\n';
    test.brief_error = true;
  } else if (const std::string needs = "# needs: "; line.starts_with(needs)) {
    test.needs = after(needs.size());
  }
  // Without its expectation, a line cannot come to quote itself in an error.
  const std::string code = line.substr(0, mark);
  test.code += code.substr(0, code.find_last_not_of(' ') + 1) + '\n';
}

}  // namespace

std::vector<Case> script_cases(const std::string& path, const std::string& text) {
  std::vector<Case> cases;
  std::istringstream lines(text);
  int number = 1;
  for (std::string line; std::getline(lines, line); ++number) {
    const bool divides = line.starts_with("# ---");
    if (divides || cases.empty()) cases.push_back(case_at(path, number));
    if (!divides) add_line(cases.back(), line);
  }
  return cases;
}

std::vector<Case> page_cases(const std::string& path, const std::string& text) {
  std::vector<Case> cases;
  std::istringstream lines(text);
  std::string fence;
  int number = 1;
  for (std::string line; std::getline(lines, line); ++number) {
    if (line.starts_with("```")) {
      fence = fence.empty() ? line : "";
      if (fence == "```weft") cases.push_back(case_at(path, number));
    } else if (fence == "```weft") {
      add_line(cases.back(), line);
    } else if (fence == "```output" && !cases.empty()) {
      cases.back().expected += line + '\n';
    }
  }
  return cases;
}

}  // namespace weft::testing
