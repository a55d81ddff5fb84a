#pragma once

#include <string>
#include <vector>

#include "stdlib/report/findings.hpp"

namespace weft::report {

/// Findings in words, so that the screen and the page say the same.
struct Outline {
  /// A number that stands out.
  struct Headline {
    std::string value;
    std::string caption;
  };
  struct Cell {
    std::string text;
    /// What it is sorted by.
    Real key;
  };
  struct Row {
    std::string name;
    std::string detail{};
    /// One for each heading after the first.
    std::vector<Cell> cells{};
    /// What it is about, on the map.
    std::vector<NodeIndex> nodes{};
    std::vector<EdgeIndex> arcs{};
  };
  struct Section {
    std::string title;
    std::string summary;
    /// That of the names, and those of the cells. None unless the rows are a list of like things.
    std::vector<std::string> headings{};
    std::vector<Row> rows{};
    /// How many more rows there are; and whether there may be yet others.
    std::size_t more = 0;
    bool is_open = false;

    /// "16 more" or "at least 996 more", of the rows past so many; empty if there is none.
    [[nodiscard]] std::string rest(std::size_t shown) const;
  };

  std::string title;
  /// "20 sites and 28 links".
  std::string size{};
  std::vector<Headline> headlines{};
  /// These three are sentences.
  std::vector<std::string> summary{};
  std::vector<std::string> assumptions{};
  std::vector<std::string> notes{};
  std::vector<Section> sections{};
};

Outline outline(const Findings& findings);

}  // namespace weft::report
