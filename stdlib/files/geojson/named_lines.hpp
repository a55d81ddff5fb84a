#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "runtime/network/node_table.hpp"
#include "stdlib/files/geojson/junctions.hpp"

namespace weft::formats::geojson {

/// Lines whose properties seem to name their ends. Years, or the source of the data, may look so.
class NamedLines {
 public:
  void add(const std::array<NodeId, 2>& ends, std::array<Point, 2> tips, Line line);
  /// Why the geometry speaks against the properties of these names, if it does.
  [[nodiscard]] std::optional<Doubt> doubt(const std::array<std::string, 2>& names) const;
  [[nodiscard]] bool empty() const { return lines_.empty(); }

 private:
  struct Named {
    std::array<NodeIndex, 2> ends;
    std::array<Point, 2> tips;
    Line line;
  };

  /// The first line that ends far from where the others have its node, and that node.
  [[nodiscard]] std::optional<std::pair<Line, NodeIndex>> find_stray(bool may_turn) const;
  /// Whether some node is the first of one line and the second of another.
  [[nodiscard]] bool do_names_chain() const;
  [[nodiscard]] bool do_tips_meet() const;

  NodeTable nodes_;
  std::vector<Named> lines_;
};

}  // namespace weft::formats::geojson
