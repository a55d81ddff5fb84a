#include "stdlib/files/builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "stdlib/files/columns.hpp"
#include "stdlib/files/coordinates.hpp"
#include "stdlib/files/ids.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

// With their share of the tables that find them.
constexpr std::size_t node_bytes = 80;
constexpr std::size_t label_bytes = 200;
constexpr std::size_t edge_bytes = 72;
constexpr std::size_t field_bytes = 100;

const Attribute* stand_in_for_label(Attributes attributes) {
  for (const std::string_view name : {"label", "name"}) {
    for (const Attribute& attribute : attributes) {
      if (equal_in_any_case(attribute.name, name)) return &attribute;
    }
  }
  return nullptr;
}

}  // namespace

std::string end_role(std::size_t place) {
  return place == 0 ? "source" : place == 1 ? "sink" : fmt::format("weftEnd{}", place + 1);
}

Builder::Builder(std::string file, LoadOptions options, const Budget& budget)
    : Reading(std::move(file), budget), options_(std::move(options)), arcs_(options_.arcs) {}

void Builder::add_node(const NodeId& id, Attributes attributes) {
  spend(node_bytes);
  const NodeIndex node = shape_.nodes.size();
  if (shape_.nodes.insert(id) != node) {
    throw Error(fmt::format("two nodes have the id {}", describe(id)));
  }
  node_lines_.push_back(line());
  describe_node(shape_.nodes, node, attributes);
}

void Builder::describe_node(NodeTable& nodes, NodeIndex node, Attributes attributes) {
  for (const auto& [name, value] : attributes) {
    if (name == "label" || name.starts_with(further_label)) {
      std::string label = to_text(value);
      spend(label_bytes + 2 * label.size());
      nodes.add_label(node, std::move(label));
    } else {
      keep(nodes.attributes, node, name == "id" ? "file_id" : name, value);
    }
  }
  const Attribute* name = stand_in_for_label(attributes);
  if (name != nullptr && nodes.label(node) == nullptr) nodes.add_label(node, to_text(name->value));
}

void Builder::add_frame(const NodeId& id, Attributes attributes) {
  add_nameless_node(attributes);
  spares_.back().id = id;
}

void Builder::add_nameless_node(Attributes attributes) {
  spend(node_bytes + field_bytes * attributes.size());
  spares_.push_back({std::nullopt, {line(), record_of(attributes)}});
}

NodeIndex Builder::mention(const NodeId& id) {
  const auto* number = get_if<std::int64_t>(&id);
  const bool is_small = number != nullptr && *number >= 0 && *number < std::ssize(by_small_id_);
  if (is_small && by_small_id_[*number]) return *by_small_id_[*number];
  const NodeIndex node = mentions_.insert(id);
  if (is_small) by_small_id_[*number] = node;
  if (node == mention_lines_.size()) {
    spend(node_bytes);
    mention_lines_.push_back(line());
    if (number != nullptr) by_small_id_.resize(by_small_id_.size() + 2);
  }
  return node;
}

NodeIndex Builder::imply_node(const NodeId& id) {
  implies_nodes_ = true;
  return mention(id);
}

void Builder::keep(AttributeTable& table, std::size_t row, std::string_view name,
                   const AttributeValue& value) {
  const auto* text = get_if<std::string>(&value);
  spend(sizeof(AttributeTable::Cell) + (text != nullptr ? text->size() : 0));
  table.set(row, name, value);
}

void Builder::add_edge(const NodeId& from, const NodeId& to, Attributes attributes) {
  add_edge({mention(from), mention(to)}, attributes);
}

void Builder::add_edge(Edge edge, Attributes attributes) {
  spend(edge_bytes);
  const std::size_t row = ports_.size();
  shape_.topology.edges.push_back(edge);
  edge_lines_.push_back(line());
  ways_.push_back(Way::both);
  ports_.push_back(arcs_.make(attributes, line()));
  std::vector<const Attribute*> used;
  if (as<Arc>(*ports_.back()).is_timed()) used = lifetime_attributes(attributes);
  for (const Attribute& attribute : attributes) {
    const bool is_escaped = is_saved() && attribute.name.starts_with(escape_prefix);
    const auto kept = arcs_.kept_name(attribute.name.substr(is_escaped ? escape_prefix.size() : 0));
    if (kept && std::ranges::count(used, &attribute) == 0) {
      keep(shape_.edge_attributes, row, *kept, attribute.value);
    }
  }
}

bool Builder::wants_great_circles() const {
  return options_.arcs.length.attribute == "great_circle" && !arcs_.has_lengths();
}

void Builder::set_course(double kilometres) {
  courses_.resize(ports_.size());
  courses_.back() = kilometres;
}

void Builder::name_end(std::string_view role, const NodeId& id) {
  if (role == end_role(0) || role == end_role(1) || role.starts_with("weftEnd")) {
    ends_.insert_or_assign(std::string(role), std::pair(id, line()));
  }
}

void Builder::renumber(std::span<const NodeIndex> places) {
  for (Edge& edge : shape_.topology.edges) edge = {places[edge.from], places[edge.to]};
  if (auto& ends = shape_.topology.ends) ends = {places[ends->from], places[ends->to]};
  for (Position& end : shape_.more_ends) end = places[end];
}

void Builder::add_spares() {
  bool has_warned = false;
  for (const auto& [id, row] : spares_) {
    if (!id || !is_mentioned(*id)) continue;
    at_line(row.line);
    add_node(*id, row.attributes());
    if (std::exchange(has_warned, true)) continue;
    warn(fmt::format("an edge ends at the group {}, so it is read as a node beside its members",
                     describe(*id)),
         "let the edge end at a member");
  }
  for (const auto& [id, row] : spares_) {
    at_line(row.line);
    // An edge to a node that is not declared must not find this one.
    if (!id) add_node(std::max(shape_.nodes.next_id(), mentions_.next_id()), row.attributes());
  }
}

void Builder::resolve_mentions() {
  if (implies_nodes_ && shape_.nodes.size() == 0) {
    shape_.nodes = std::move(mentions_);
    node_lines_ = std::move(mention_lines_);
  } else {
    const IdFinder finder(shape_.nodes);
    std::vector<NodeIndex> places;
    for (NodeIndex mention = 0; mention < mentions_.size(); ++mention) {
      at_line(mention_lines_[mention]);
      const NodeId id = mentions_.id(mention);
      const auto node = implies_nodes_ ? shape_.nodes.find(id) : finder.find(id);
      if (!node && !implies_nodes_) {
        throw Error(fmt::format("this edge meets the node {}, which the file does not declare",
                                describe(id)),
                    finder.suggest(id));
      }
      places.push_back(node.value_or(shape_.nodes.size()));
      if (!node) add_node(id, {});
    }
    renumber(places);
  }
}

void Builder::resolve_ends() {
  if (!ends_.contains(end_role(0)) || !ends_.contains(end_role(1))) return;
  std::vector<NodeIndex> ends;
  std::set<NodeIndex> seen;
  while (ends_.contains(end_role(ends.size()))) {
    const auto& [id, line] = ends_.at(end_role(ends.size()));
    at_line(line);
    const auto node = shape_.nodes.find(id);
    if (!node) {
      throw Error(fmt::format("the {} is the node {}, which the file does not declare",
                              end_role(ends.size()), describe(id)));
    }
    if (!seen.insert(*node).second) throw Error("the network's ends must be different nodes");
    ends.push_back(*node);
  }
  shape_.topology.ends = {ends[0], ends[1]};
  shape_.more_ends.assign(ends.begin() + 2, ends.end());
}

void Builder::measure_great_circles() {
  std::vector<std::optional<Location>> locations(shape_.nodes.size());
  const auto location = [&](NodeIndex node) {
    if (!locations[node]) locations[node] = location_of(shape_.nodes, node);
    if (locations[node]) return *locations[node];
    bool has_any = false;
    for (NodeIndex other = 0; other < shape_.nodes.size() && !has_any; ++other) {
      has_any = location_of(shape_.nodes, other).has_value();
    }
    if (!has_any) {
      throw Error("no node has a latitude and a longitude to measure the arcs by",
                  "give the sites columns called lat and lon, in a table for nodes: PATH");
    }
    throw Error(fmt::format("the node {} has no latitude and longitude to measure this arc by",
                            describe(shape_.nodes.id(node))),
                "give it both, as numbers of degrees");
  };
  courses_.resize(ports_.size());
  for (std::size_t edge = 0; edge < ports_.size(); ++edge) {
    at_line(edge_lines_[edge]);
    const auto [from, to] = shape_.topology.edges[edge];
    if (!courses_[edge]) courses_[edge] = great_circle(location(from), location(to));
    ports_[edge] = arcs_.with_length(ports_[edge], *courses_[edge]);
  }
}

void Builder::doubt_attributes(const std::vector<std::string>& names) {
  const auto chance = [](const Network& port) { return as<Arc>(*port).probability(); };
  const std::string advice = advice_on_probabilities(names, is_of_file());
  if (!advice.empty() && !chance(ports_[0]).is_known()) {
    warn("the arcs have no probabilities, though some attributes look like them", advice);
  }
  const auto& p = options_.arcs.p.attribute;
  const auto is_tiny = [&](const Network& port) { return chance(port).value <= 0.01; };
  if (p && names_percent(*p) && std::ranges::all_of(ports_, is_tiny)) {
    warn(fmt::format("{} is read as percentages, so no arc works more than 1% of the time",
                     quote(*p)),
         "if 1 stands for always, rename the column");
  }
  // With its unit, as in "Length (km)".
  const auto starts_length = [](const std::string& name) {
    const std::string lower = lower_case(name);
    return lower.starts_with("length") && lower.find_first_of(" ([") == 6;
  };
  const auto length = std::ranges::find_if(names, starts_length);
  if (length != names.end() && is_of_file() && !options_.arcs.length.is_given() &&
      !arcs_.has_lengths()) {
    warn(fmt::format("each arc has the length 1, though {} looks like its length", quote(*length)),
         fmt::format("add length: {}, or length: 1", quote(*length)));
  }
}

Network Builder::finish() {
  add_spares();
  const bool is_guess = implies_nodes_ && shape_.nodes.size() == 0 && !is_saved();
  resolve_mentions();
  resolve_ends();
  if (!join_sites() && is_guess) {
    const bool may_be_saved = origin_ == Origin::perhaps_saved;
    for (const Doubt& doubt : doubt_ids(shape_.nodes, node_lines_, may_be_saved, *this)) {
      raise(doubt);
    }
  }
  if (wants_great_circles()) measure_great_circles();
  const std::vector<std::string> names = shape_.edge_attributes.names();
  arcs_.settle_gaps(ports_, names, is_saved(), *this);
  settle_directions();
  NodeRisks risks = read_saved_models();
  at_line(1);
  if (!is_saved() && !ports_.empty()) doubt_attributes(names);
  return make_graph(std::move(shape_), std::move(ports_), std::move(risks));
}

}  // namespace weft::formats
