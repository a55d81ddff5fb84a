#include "stdlib/files/contents.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "runtime/eval/network_records.hpp"
#include "runtime/network/traits.hpp"
#include "stdlib/files/builder.hpp"
#include "stdlib/files/model_text.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

/// `load` takes an attribute of one of these names, in any case, for the arc's own value.
constexpr std::array<std::string_view, 4> field_names{"p", "q", "length", "capacity"};

template <class Row>
std::vector<std::string_view> names_in_use(std::size_t count, const Row& row) {
  std::vector<std::string_view> names;
  std::set<std::string_view> seen;
  for (std::uint32_t i = 0; i < count; ++i) {
    for (const Attribute& attribute : row(i)) {
      if (seen.insert(attribute.name).second) names.push_back(attribute.name);
    }
  }
  return names;
}

/// Whether `load` would take the attribute for a value of the arc, which these fields do not have.
bool contradicts(const Attribute& attribute, Attributes fields, const Arc& arc) {
  const auto is_it = [&](std::string_view name) { return equal_in_any_case(name, attribute.name); };
  if (std::ranges::none_of(field_names, is_it)) return false;
  const std::string text = to_text(attribute.value);
  const auto field = std::ranges::find_if(fields, is_it, &Attribute::name);
  if (field != fields.end()) return read_share(text) != get<Number>(field->value);
  const bool is_gap =
      is_it("length") ? !arc.has_length() : is_it("capacity") && !arc.has_capacity();
  return !is_gap || read_amount(text);
}

bool has_probability(const Arc& arc) {
  return !arc.is_timed() && !arc.traits().is_fixed && arc.probability().is_known();
}

/// The arcs inside its vote, at any depth. Vote::arcs is only a bound on them.
double count_members(const Arc& arc, std::map<const Vote*, double>& known, const Budget& budget) {
  const Vote* vote = arc.traits().vote.get();
  if (vote == nullptr) return 0;
  const auto [entry, is_new] = known.try_emplace(vote);
  if (!is_new) return entry->second;
  for (const Network& member : vote->members) {
    entry->second += static_cast<double>(size_of(*member).arcs);
    if (!member->has(Feature::votes)) continue;
    const Ref<const Graph> graph = expand(member, budget);
    for (const Network& port : graph->ports) {
      entry->second += count_members(as<Arc>(*port), known, budget);
    }
  }
  return entry->second;
}

}  // namespace

bool is_portable(const Number& number) {
  if (number.kind() == Number::Kind::fraction) return false;
  return number == 0 || !number.is_finite() || std::isnormal(number.to_double());
}

bool fits_a_cell(const Number& number) {
  return is_portable(number) && number.is_finite() && Number(number.to_double()) == number;
}

char32_t take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const int ones = std::countl_one(lead);
  const std::string_view bytes = text.substr(0, std::max(ones, 1));
  text.remove_prefix(bytes.size());
  char32_t character = lead & (0x7FU >> ones);
  for (const unsigned char more : bytes.substr(1)) character = character << 6U | (more & 0x3FU);
  return character;
}

Contents::Contents(const Network& network, Use use, const Budget& budget)
    : graph_(expand(network, budget)), use_(use), budget_(budget) {
  for (const Network& port : graph_->ports) {
    const Arc& arc = as<Arc>(*port);
    const Number one = 1;
    has_lengths_ = has_lengths_ || !arc.has_length() || !arc.length().is_copy_of(one);
    has_capacities_ = has_capacities_ || !arc.has_capacity() || !arc.capacity().is_copy_of(one);
  }
  for (const std::string& name : graph_->shape->edge_attributes.names()) {
    has_lengths_ = has_lengths_ || equal_in_any_case(name, "length");
    has_capacities_ = has_capacities_ || equal_in_any_case(name, "capacity");
  }
  if (use == Use::saved) {
    check_ids();
    check_probabilities();
    // A name with two chances would not load.
    if (graph_->has(Feature::risks)) list_risks(*graph_, budget);
  }
  describe_models();
  name_labels();
  name_attributes();
  node_names_ = names_in_use(topology().node_count, [&](NodeIndex i) { return node(i); });
  edge_names_ = names_in_use(topology().edges.size(), [&](EdgeIndex i) { return edge(i); });
  if (use == Use::saved) check_gaps();
}

/// A gap shows in a file only beside an arc that has the attribute.
void Contents::check_gaps() const {
  const auto is_saved = [&](std::string_view field) {
    return std::ranges::any_of(edge_names_,
                               [&](auto name) { return equal_in_any_case(name, field); });
  };
  const bool has_lengths = is_saved("length");
  const bool has_capacities = is_saved("capacity");
  for (const Network& port : graph_->ports) {
    if (!has_lengths) std::ignore = as<Arc>(*port).length();
    if (!has_capacities) std::ignore = as<Arc>(*port).capacity();
  }
}

void Contents::check_ids() const {
  for (NodeIndex node = 0; node < topology().node_count; ++node) {
    const NodeId own = id(node);
    if (const auto* text = get_if<std::string>(&own); text != nullptr && read_id(*text) != own) {
      throw Error(
          fmt::format("a file cannot hold the id {}: it would load as an integer", describe(own)),
          "use the integer, or a string that spells none");
    }
  }
}

void Contents::check_probabilities() const {
  const auto& ports = graph_->ports;
  const auto lacking = std::ranges::count_if(ports, [](const Network& port) {
    return as<Arc>(*port).probability().given == Probability::Given::nothing;
  });
  const auto has_one = [](const Network& port) { return has_probability(as<Arc>(*port)); };
  if (lacking > 0 && std::ranges::any_of(ports, has_one)) {
    throw Error(
        fmt::format("a file gives a probability to every arc or to none, but it is missing on {} "
                    "of {} arcs",
                    lacking, ports.size()),
        R"(supply a default with replace(g, a => arc(q: get(a, "q", DEFAULT), length: a.length, capacity: a.capacity)))");
  }
}

void Contents::describe_models() {
  for (const auto& [node, risk] : graph_->node_risks) node_risks_[node].push_back(risk);
  std::map<const Vote*, double> counts;
  double members = 0;
  for (EdgeIndex edge = 0; edge < graph_->ports.size(); ++edge) {
    if (!arc(edge).has(Feature::arc_traits)) continue;
    members += count_members(arc(edge), counts, budget_);
    if (members > max_expansion) {
      throw OutOfReach(fmt::format("at_least has more than {} arcs to spell out", max_expansion));
    }
    constexpr double member_bytes = 400;
    budget_.require_memory(member_bytes * members, "this file");
    const auto [entry, is_new] = arc_models_.try_emplace(&arc(edge));
    if (is_new) entry->second = model_text(arc(edge), budget_);
  }
}

void Contents::name_labels() {
  for (NodeIndex node = 0; node < topology().node_count; ++node) {
    while (label_names_.size() < graph_->shape->nodes.labels(node).size()) {
      label_names_.push_back(fmt::format("{}{}", further_label, label_names_.size() + 1));
    }
  }
}

/// To NetworkX and Graphviz, two edges between the same nodes with one key are one edge.
bool Contents::has_clashing_keys() const {
  std::map<std::pair<NodeIndex, NodeIndex>, std::set<std::string>> keys;
  for (EdgeIndex index = 0; index < graph_->ports.size(); ++index) {
    budget_.poll();
    const auto [from, to] = topology().edges[index];
    const AttributeValue* key = graph_->shape->edge_attributes.find(index, "key");
    const auto [entry, is_first] = keys.try_emplace(std::minmax(from, to));
    std::set<std::string>& used = entry->second;
    // An edge without a key is given one, which may be another's.
    const bool is_new = used.insert(key != nullptr ? to_text(*key) : "").second;
    if (!is_first && (!is_new || used.contains(""))) return true;
  }
  return false;
}

/// Escapes each name that would mean something else in a file. A saved "Length" or "mttf" that is
/// no longer the arc's own is set aside for good.
void Contents::name_attributes() {
  saved_names_ = graph_->shape->edge_attributes.names();
  if (saved_names_.empty()) return;
  for (std::string& name : saved_names_) {
    const bool is_syntax = use_ != Use::handed && (name == "source" || name == "target" ||
                                                   (name == "dir" && is_directed()) ||
                                                   (name == "key" && has_clashing_keys()));
    if (is_syntax || name.starts_with(escape_prefix)) name.insert(0, escape_prefix);
  }
  for (EdgeIndex index = 0; index < graph_->ports.size(); ++index) {
    while (const auto misleading = misleading_attribute(index)) {
      std::string& name = *std::ranges::find(saved_names_, *misleading);
      const bool comes_back = use_ != Use::saved || name == "P" || name == "Q";
      do {
        name.insert(0, comes_back ? escape_prefix : "file_");
      } while (std::ranges::count(saved_names_, name) > 1);
    }
  }
}

std::optional<std::string_view> Contents::misleading_attribute(EdgeIndex index) const {
  const std::vector<Attribute> own = fields(index);
  const std::vector<Attribute> all = edge(index);
  for (const Attribute& attribute : Attributes(all).subspan(own.size())) {
    if (contradicts(attribute, own, arc(index))) return attribute.name;
  }
  if (has_probability(arc(index))) return std::nullopt;
  for (const Attribute* part : lifetime_attributes(all)) {
    if (find_attribute(own, part->name) == nullptr) return part->name;
  }
  return std::nullopt;
}

std::vector<std::pair<std::string, NodeIndex>> Contents::ends() const {
  std::vector<std::pair<std::string, NodeIndex>> list;
  if (!topology().ends) return list;
  for (const Position end : all_ends(graph_)) list.emplace_back(end_role(list.size()), end);
  return list;
}

std::vector<Attribute> Contents::node(NodeIndex node) const {
  budget_.poll();
  const NodeTable& nodes = graph_->shape->nodes;
  std::vector<Attribute> list;
  for (const std::string& label : nodes.labels(node)) {
    list.push_back({label_names_[list.size()], label});
  }
  for (const auto& [key, value] : nodes.attributes.row(node)) {
    list.push_back({nodes.attributes.names()[key], value});
  }
  if (const auto risks = node_risks_.find(node); risks != node_risks_.end()) {
    list.push_back({model_attribute, model_text(risks->second)});
  }
  return list;
}

std::vector<Attribute> Contents::fields(EdgeIndex edge) const {
  budget_.poll();
  std::vector<Attribute> list;
  std::size_t amounts = 0;
  const Traits& traits = arc(edge).traits();
  for (auto& [own_name, value] : stdlib::arc_fields(arc(edge))) {
    const std::string_view name = own_name;
    if ((name == "length" && !has_lengths_) || (name == "capacity" && !has_capacities_)) continue;
    if (name == "p" && traits.is_fixed) continue;
    if (name == "length" || name == "capacity") ++amounts;
    list.push_back({name, std::move(value)});
  }
  // Programs that go by the place of a column find the probability first.
  if (use_ == Use::saved) std::rotate(list.begin(), list.begin() + amounts, list.end());
  if (traits.name) list.push_back({"name", *traits.name});
  if (is_directed()) {
    list.push_back({way_attribute, std::string(traits.is_one_way ? "one" : "both")});
  }
  if (const auto model = arc_models_.find(&arc(edge));
      model != arc_models_.end() && !model->second.empty()) {
    list.push_back({model_attribute, model->second});
  }
  return list;
}

std::vector<Attribute> Contents::edge(EdgeIndex edge) const {
  std::vector<Attribute> list = fields(edge);
  const std::size_t own = list.size();
  const AttributeTable& table = graph_->shape->edge_attributes;
  for (const auto& [key, value] : table.row(edge)) {
    // As in its record, an arc's own lifetime or name hides an attribute of the same name.
    if (find_attribute(Attributes(list).first(own), table.names()[key]) == nullptr) {
      list.push_back({saved_names_[key], value});
    }
  }
  return list;
}

void Contents::for_each_edge(const std::function<void(Edge, Attributes)>& visit) const {
  for (EdgeIndex index = 0; index < graph_->ports.size(); ++index) {
    const auto [from, to] = topology().edges[index];
    std::vector<Attribute> attributes = edge(index);
    visit({from, to}, attributes);
    if (!is_directed() || is_one_way(index) || from == to) continue;
    std::ranges::find(attributes, way_attribute, &Attribute::name)->value = std::string("back");
    visit({to, from}, attributes);
  }
}

void Contents::forbid_characters(bool (*is_forbidden)(char32_t), std::string_view format) const {
  const auto check = [&](std::string_view text) {
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view before = text.substr(0, text.size() - rest.size());
      if (const char32_t character = take_character(rest); is_forbidden(character)) {
        throw Error(fmt::format("{} cannot hold the character U+{:04X} that follows {}", format,
                                static_cast<unsigned>(character), quote(before)),
                    "save as .json");
      }
    }
  };
  const auto check_all = [&](Attributes attributes) {
    for (const auto& [name, value] : attributes) {
      check(name);
      if (const auto* text = get_if<std::string>(&value)) check(*text);
    }
  };
  for (NodeIndex i = 0; i < topology().node_count; ++i) {
    check(to_text(id(i)));
    check_all(node(i));
  }
  if (graph_->shape->edge_attributes.empty() && arc_models_.empty()) return;
  for (EdgeIndex i = 0; i < topology().edges.size(); ++i) check_all(edge(i));
}

}  // namespace weft::formats
