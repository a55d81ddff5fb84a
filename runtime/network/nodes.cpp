#include "runtime/network/nodes.hpp"

#include <fmt/format.h>

#include "runtime/network/graph.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

/// The nodes that carry their own ids. The ids of all others count on from these.
/// Null if there are none, as in series and parallel.
const NodeTable* base_nodes(const Term& term) {
  const Term& base = is_extension(term) ? *as<Extension>(term).base : term;
  return base.kind == Term::Kind::graph ? &as<Graph>(base).shape->nodes : nullptr;
}

}  // namespace

std::optional<Position> find_by_id(const Term& term, const NodeId& id) {
  const NodeTable* base = base_nodes(term);
  if (const auto found = base != nullptr ? base->find(id) : std::nullopt) {
    return *found;
  }
  const auto* number = get_if<std::int64_t>(&id);
  const std::int64_t first_new = base != nullptr ? base->next_id() : 0;
  if (number == nullptr || *number < first_new || *number >= node_id_limit) {
    return std::nullopt;
  }
  const Position position =
      (base != nullptr ? base->size() : 0) + static_cast<Position>(*number - first_new);
  return position < size_of(term).nodes ? std::optional(position) : std::nullopt;
}

std::string describe(const NodeId& id) {
  const auto* text = get_if<std::string>(&id);
  return text != nullptr ? fmt::format("\"{}\"", *text) : std::to_string(get<std::int64_t>(id));
}

NodeId node_id(const Network& network, Position position) {
  const NodeTable* base = base_nodes(*network);
  if (base == nullptr) {
    return static_cast<std::int64_t>(position);
  }
  return position < base->size()
             ? base->id(static_cast<NodeIndex>(position))
             : base->next_id() + static_cast<std::int64_t>(position - base->size());
}

Ends ends(const Term& term) {
  if (!term.has_ends) {
    throw Error("this network has no source and sink", "port(g, u, v) gives it some");
  }
  if (term.kind == Term::Kind::graph) {
    const Edge own = as<Graph>(term).shape->topology.ends.value();
    return {own.from, own.to};
  }
  return is_extension(term) ? as<Extension>(term).ends : Ends{};
}

const std::vector<Position>* more_ends(const Term& term) {
  if (term.kind == Term::Kind::graph) return &as<Graph>(term).shape->more_ends;
  return is_extension(term) ? as<Extension>(term).more_ends : nullptr;
}

std::vector<Position> all_ends(const Network& network) {
  std::vector<Position> all;
  if (const auto* more = more_ends(*network)) all = *more;
  const auto [source, sink] = ends(network);
  all.insert(all.begin(), {source, sink});
  return all;
}

}  // namespace weft
