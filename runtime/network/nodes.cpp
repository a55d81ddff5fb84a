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

/// Whether the base's own table holds every label in the network.
bool base_has_all_labels(const Term& term) {
  if (is_extension(term)) {
    return !as<Extension>(term).adds_names && base_has_all_labels(*as<Extension>(term).base);
  }
  return term.kind == Term::Kind::graph ? !as<Graph>(term).ports_have_names : !term.has_names;
}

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

std::vector<NodeIndex> find_by_label(const Network& network, const std::string& label,
                                     const Budget& budget) {
  if (!base_has_all_labels(*network)) {
    return expand(network, budget)->shape->nodes.labelled(label);
  }
  const NodeTable* base = base_nodes(*network);
  return base != nullptr ? base->labelled(label) : std::vector<NodeIndex>();
}

[[noreturn]] void refuse_ambiguous(const Network& network, const NodeId& label,
                                   const std::vector<NodeIndex>& nodes) {
  constexpr std::size_t most_listed = 20;
  std::vector<std::string> ids;
  for (const NodeIndex node : nodes) {
    if (ids.size() == most_listed) {
      ids.emplace_back("...");
      break;
    }
    ids.push_back(describe(node_id(network, node)));
  }
  throw Error(fmt::format("{} nodes have the label {}: their ids are {}", nodes.size(),
                          describe(label), fmt::join(ids, ", ")),
              "name the one you mean by its id");
}

}  // namespace

std::string describe(const NodeId& id) {
  const auto* text = get_if<std::string>(&id);
  return text != nullptr ? fmt::format("\"{}\"", *text) : std::to_string(get<std::int64_t>(id));
}

Position find_node(const Network& network, const NodeId& name, const Budget& budget) {
  if (const auto position = find_by_id(*network, name)) {
    return *position;
  }
  const auto* label = get_if<std::string>(&name);
  const auto nodes =
      label != nullptr ? find_by_label(network, *label, budget) : std::vector<NodeIndex>();
  if (nodes.empty()) {
    throw Error(fmt::format("the network has no node {}", describe(name)),
                "nodes(g) lists its ids and labels");
  }
  if (nodes.size() > 1) {
    refuse_ambiguous(network, name, nodes);
  }
  return nodes.front();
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

Ends ends(const Network& network) {
  if (!network->has_ends) {
    throw Error("this network has no source and sink", "port(g, u, v) gives it some");
  }
  if (network->kind == Term::Kind::graph) {
    const Edge own = as<Graph>(*network).shape->topology.ends.value();
    return {own.from, own.to};
  }
  return is_extension(*network) ? as<Extension>(*network).ends : Ends{};
}

}  // namespace weft
