#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "runtime/network/graph.hpp"
#include "stdlib/files/arc_maker.hpp"

namespace weft::formats {

/// Whether other programs can read it as a number. A fraction, or a number outside a double's
/// range, is saved as text.
[[nodiscard]] bool is_portable(const Number& number);

/// Whether a double holds all its digits too, as in a spreadsheet.
[[nodiscard]] bool fits_a_cell(const Number& number);

/// Takes the first character off UTF-8 text that has one.
char32_t take_character(std::string_view& text);

/// What a file must say so that `load` gives a network back, whatever its format.
class Contents {
 public:
  /// What is printed gives every length and capacity, and refuses nothing. What is handed to a host
  /// in memory is as it would be saved, without the checks that only text needs.
  enum class Use : std::uint8_t { saved, printed, handed };

  /// Expands the network. Throws Error for one that no file can hold.
  Contents(const Network& network, Use use, const Budget& budget);

  [[nodiscard]] const Topology& topology() const { return graph_->shape->topology; }
  [[nodiscard]] const NodeTable& nodes() const { return graph_->shape->nodes; }
  [[nodiscard]] NodeId id(NodeIndex node) const { return graph_->shape->nodes.id(node); }

  [[nodiscard]] bool is_directed() const { return graph_->has(Feature::one_way_arcs); }
  [[nodiscard]] bool is_one_way(EdgeIndex edge) const { return arc(edge).traits().is_one_way; }

  /// Each with its role.
  [[nodiscard]] std::vector<std::pair<std::string, NodeIndex>> ends() const;

  /// Its labels, its attributes and its risks.
  [[nodiscard]] std::vector<Attribute> node(NodeIndex node) const;
  /// Its lifetime, or its probability as it was given; its length and capacity, unless every arc's
  /// is 1; its name, direction, risks and members; and its attributes.
  [[nodiscard]] std::vector<Attribute> edge(EdgeIndex edge) const;
  /// For formats whose edges all have a direction if one has: there, a two-way arc is two edges.
  void for_each_edge(const std::function<void(Edge, Attributes)>& visit) const;

  /// All the names that nodes or edges use, in the order of their first use.
  [[nodiscard]] const std::vector<std::string_view>& node_names() const { return node_names_; }
  [[nodiscard]] const std::vector<std::string_view>& edge_names() const { return edge_names_; }

  /// Throws Error, naming the format, if any id, name or text has such a character.
  void forbid_characters(bool (*is_forbidden)(char32_t), std::string_view format) const;

 private:
  [[nodiscard]] const Arc& arc(EdgeIndex edge) const { return as<Arc>(*graph_->ports[edge]); }
  [[nodiscard]] std::vector<Attribute> fields(EdgeIndex edge) const;
  void check_ids() const;
  void check_probabilities() const;
  void describe_models();
  void name_labels();
  void check_gaps() const;
  void name_attributes();
  [[nodiscard]] bool has_clashing_keys() const;
  [[nodiscard]] std::optional<std::string_view> misleading_attribute(EdgeIndex index) const;

  Ref<const Graph> graph_;
  Use use_;
  const Budget& budget_;
  bool has_lengths_ = use_ == Use::printed;
  bool has_capacities_ = use_ == Use::printed;
  std::unordered_map<const Arc*, std::string> arc_models_;
  std::unordered_map<NodeIndex, std::vector<Risk>> node_risks_;
  std::vector<std::string> label_names_{"label"};
  /// The name under which each key of the edges' attributes is saved.
  std::vector<std::string> saved_names_;
  std::vector<std::string_view> node_names_;
  std::vector<std::string_view> edge_names_;
};

}  // namespace weft::formats
