#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/number/real.hpp"

namespace weft::pictures {

struct Chart {
  struct Sample {
    Real x;
    Real y;
  };
  struct Series {
    std::string name;
    std::vector<Sample> samples;
  };
  struct Scale {
    std::string title{};
    bool is_log = false;
  };
  struct Note {
    Sample at;
    std::string text;
  };

  static constexpr std::size_t most_series = 6;

  std::vector<Series> series{};
  Scale x{};
  Scale y{};
  /// Bars in place of a line, for one series.
  bool has_bars = false;
  /// Levels to name, if they are within the axis. Their x is not read.
  std::vector<Note> guides{};
  /// A point to single out.
  std::optional<Note> mark{};
  /// Above it all, unless it is empty.
  std::string title{};
  /// Below it all, likewise.
  std::string footnote{};
};

/// An SVG of this width. A footnote counts the samples that the axes have no place for: infinite
/// ones, and on a log axis those up to 0. Throws Error if that is all of them.
std::string draw_chart(Chart chart, double width);

}  // namespace weft::pictures
