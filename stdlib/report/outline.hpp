#pragma once

#include <string>
#include <vector>

#include "stdlib/report/findings.hpp"

namespace weft::report {

constexpr const char* too_wide = "Left out, as the network is too wide to solve quickly.";

/// Findings in words, so that the screen and the page say the same.
struct Outline {
  struct Row {
    std::string name;
    std::string value{};
    /// The length of a bar beside the value, from 0 to 1; or negative for none.
    double bar = -1;
  };
  struct Section {
    std::string title;
    std::string summary;
    std::vector<Row> rows{};
  };

  /// The file's name, without its folder.
  std::string title;
  /// The size of the network, and the chances of its links.
  std::string setting{};
  /// "Chance that some site is cut off".
  std::string question{};
  std::string chance{};
  std::string nines{};
  std::string downtime{};
  /// Whether the chance is exact, or else its interval.
  std::string method{};
  std::vector<std::string> notes{};
  std::vector<Section> sections{};
};

/// Each section has up to `most_rows`.
Outline outline(const Findings& findings, std::size_t most_rows);

}  // namespace weft::report
