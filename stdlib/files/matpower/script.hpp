#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "stdlib/files/reading.hpp"

namespace weft::formats::matpower {

struct Row {
  Line line;
  /// A string is without its quotes.
  std::vector<std::string_view> cells;
};

/// What a script in MATLAB's language says about the tables of a case. None of it is run.
struct Script {
  /// Those that are spelled out, by their names: bus, gen, branch, dcline and bus_name.
  std::map<std::string_view, std::vector<Row>> tables;
  /// The statements that would change one.
  std::vector<Line> changes;
};

Script read_script(std::string_view text, Reading& reading);

}  // namespace weft::formats::matpower
