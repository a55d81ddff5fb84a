#pragma once

#include <array>
#include <optional>
#include <string>

#include "stdlib/files/arc_maker.hpp"

namespace weft::formats {

/// As `load` takes them.
struct LoadOptions {
  /// With `merged`, an edge and its opposite are one arc.
  enum class Directions : std::uint8_t { as_given, undirected, merged };

  ArcSettings arcs = {};
  Directions directions = Directions::as_given;
  /// The name of one of all_formats().
  std::optional<std::string> format = {};
  std::optional<std::string> encoding = {};
  std::optional<bool> header = {};
  std::optional<std::array<std::string, 2>> ends = {};
  /// The attribute that tells which arcs are one-way.
  std::optional<std::string> one_way = {};
  /// These two are paths.
  std::optional<std::string> nodes = {};
  std::optional<std::string> risks = {};
  std::optional<std::string> sheet = {};
  std::optional<double> snap = {};
};

}  // namespace weft::formats
