#pragma once

#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "runtime/network/node_table.hpp"
#include "stdlib/files/arc_maker.hpp"
#include "stdlib/files/reading.hpp"

/// One node may be spelled in several ways.
namespace weft::formats {

/// 100000 for that, and for "1e+05", "100000.0" or "0100000".
[[nodiscard]] std::optional<std::int64_t> whole_number(const NodeId& id);
/// A value as the name of a node. GIS programs write the number 7 as 7.0.
[[nodiscard]] std::string id_text(const AttributeValue& value);

/// Finds the node with an id, or else the one whose id is the same whole number.
class IdFinder {
 public:
  explicit IdFinder(const NodeTable& nodes);

  [[nodiscard]] std::optional<NodeIndex> find(const NodeId& id) const;
  /// "did you mean ...?", or empty.
  [[nodiscard]] std::string suggest(const NodeId& id) const;

 private:
  const NodeTable& nodes_;
  /// Of the ids that are texts. Nothing where several spell one number.
  std::unordered_map<std::int64_t, std::optional<NodeIndex>> by_number_;
};

/// About nodes that only edges name, where a slip makes a new one. `lines` has the first of each.
/// A file that Weft may have saved must load, so it gets a warning for what else is refused.
[[nodiscard]] std::vector<Doubt> doubt_ids(const NodeTable& nodes, std::span<const Line> lines,
                                           bool may_be_saved, const Reading& reading);

}  // namespace weft::formats
