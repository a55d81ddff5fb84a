#pragma once

#include <boost/variant2/variant.hpp>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "runtime/network/network.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// A node's id, or as a way to name a node, also its label.
using NodeId = boost::variant2::variant<std::int64_t, std::string>;

/// Integer ids are smaller than this in size, which leaves room for new nodes to follow them.
constexpr std::int64_t node_id_limit = std::int64_t{1} << 62U;

/// A node's place in the list of a network's nodes.
using Position = std::uint64_t;

/// 7, or "Gdansk" with its quotes.
[[nodiscard]] std::string describe(const NodeId& id);

[[nodiscard]] std::optional<Position> find_by_id(const Term& term, const NodeId& id);
[[nodiscard]] NodeId node_id(const Network& network, Position position);

struct Ends {
  Position source = 0;
  Position sink = 1;
};

/// Throws Error if the network has no source and sink.
[[nodiscard]] Ends ends(const Term& term);
[[nodiscard]] inline Ends ends(const Network& network) { return ends(*network); }
/// The source, the sink and any further ends. It throws likewise.
[[nodiscard]] std::vector<Position> all_ends(const Network& network);

/// Exact at any size.
[[nodiscard]] Number node_count(const Network& network, const Budget& budget);
[[nodiscard]] Number arc_count(const Network& network, const Budget& budget);

}  // namespace weft
