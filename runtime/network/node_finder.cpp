#include "runtime/network/node_finder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "runtime/network/graph.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

/// The table that holds every name in a term, if there is one that needs no expanding.
const NodeTable* table_of_names(const Term& term) {
  if (is_extension(term)) {
    return as<Extension>(term).adds_names ? nullptr : table_of_names(*as<Extension>(term).base);
  }
  const bool has_table = term.kind == Term::Kind::graph && !as<Graph>(term).ports_have_names;
  return has_table ? &as<Graph>(term).shape->nodes : nullptr;
}

/// Adds the names in a term, whose nodes stand at `place(position)`.
template <class Place>
void add_names(const Term& term, Place place, LabelIndex& index, const Budget& budget) {
  if (!term.has(Feature::node_names)) return;
  const NodeTable* own = table_of_names(term);
  const Ref<const Graph> expanded = own == nullptr ? expand(&term, budget) : nullptr;
  const NodeTable& nodes = own != nullptr ? *own : expanded->shape->nodes;
  for (NodeIndex node = 0; node < nodes.size(); ++node) {
    budget.poll();
    for (const std::string& label : nodes.labels(node)) index[label].push_back(place(node));
    if (const NodeId id = nodes.id(node); const auto* text = get_if<std::string>(&id)) {
      index[*text].push_back(place(node));
    }
  }
}

/// Where a node of the second network stands in a gluing.
Position glued_position(const Glue& glue, Position position) {
  const auto joint = std::ranges::lower_bound(glue.joints, position, {}, &Joint::second);
  return joint != glue.joints.end() && joint->second == position
             ? joint->first
             : size_of(*glue.first).nodes + position - (joint - glue.joints.begin());
}

/// Goes down the first operands to an index that is kept, and adds what was glued on since.
std::unique_ptr<LabelIndex> gather_labels(const Term& top, const Budget& budget) {
  std::unique_ptr<LabelIndex> index;
  std::vector<const Glue*> since;
  const Term* term = &top;
  for (; is_extension(*term); term = as<Extension>(*term).first.get()) {
    index.reset(as<Extension>(*term).labels.exchange(nullptr));
    const bool names_its_arcs = term->kind == Term::Kind::substitution &&
                                as<Substitution>(*term).port->has(Feature::node_names);
    if (index || names_its_arcs) break;
    if (term->kind == Term::Kind::glue) since.push_back(&as<Glue>(*term));
  }
  if (!index) {
    index = std::make_unique<LabelIndex>();
    add_names(*term, std::identity(), *index, budget);
  }
  for (const Glue* glue : since) {
    const auto place = [&](Position position) { return glued_position(*glue, position); };
    add_names(*glue->second, place, *index, budget);
  }
  return index;
}

[[noreturn]] void refuse_ambiguous(const Network& network, const NodeId& label,
                                   const std::vector<Position>& nodes) {
  constexpr std::size_t most_listed = 20;
  std::vector<std::string> ids;
  for (const Position node : nodes) {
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

NodeFinder::~NodeFinder() {
  if (labels_ && is_extension(*network_)) {
    delete as<Extension>(*network_).labels.exchange(labels_.release());
  }
}

std::vector<Position> NodeFinder::labelled(const std::string& label) {
  if (const NodeTable* table = table_of_names(*network_)) {
    const std::vector<NodeIndex> nodes = table->labelled(label);
    return {nodes.begin(), nodes.end()};
  }
  if (!labels_) labels_ = gather_labels(*network_, budget_);
  std::vector<Position>& nodes = (*labels_)[label];
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return nodes;
}

Position NodeFinder::find(const NodeId& name) {
  if (const auto position = find_by_id(*network_, name)) return *position;
  const auto* label = get_if<std::string>(&name);
  const auto nodes = label != nullptr ? labelled(*label) : std::vector<Position>();
  if (nodes.empty()) {
    throw Error(fmt::format("the network has no node {}", describe(name)),
                "nodes(g) lists its ids and labels");
  }
  if (nodes.size() > 1) refuse_ambiguous(network_, name, nodes);
  return nodes.front();
}

}  // namespace weft
