#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "runtime/network/attributes.hpp"
#include "runtime/network/nodes.hpp"
#include "runtime/network/topology.hpp"

namespace weft {

/// The nodes of a graph, in order: their ids, labels and attributes.
class NodeTable {
 public:
  /// The node with this id, which is appended if it is new.
  NodeIndex insert(const NodeId& id);
  /// A node that was merged from several answers to the labels of all.
  void add_label(NodeIndex node, std::string label);

  [[nodiscard]] NodeIndex size() const { return static_cast<NodeIndex>(ids_.size()); }
  [[nodiscard]] NodeId id(NodeIndex node) const;
  [[nodiscard]] std::span<const std::string> labels(NodeIndex node) const;
  /// The first label; null if the node has none.
  [[nodiscard]] const std::string* label(NodeIndex node) const;
  [[nodiscard]] std::optional<NodeIndex> find(const NodeId& id) const;
  [[nodiscard]] std::vector<NodeIndex> labelled(const std::string& label) const;

  /// Whether any node has a label or a string id.
  [[nodiscard]] bool has_names() const { return !labels_.empty() || !strings_.empty(); }
  /// The id that follows the largest integer id; 0 if there is none.
  [[nodiscard]] std::int64_t next_id() const { return next_id_.value_or(0); }

  /// A row for each node. The id and the label are not among them.
  AttributeTable attributes;

 private:
  struct Entry {
    std::uint32_t hash = 0;
    /// Plus one, or 0 if the entry is free.
    NodeIndex node = 0;
  };

  /// The place in `by_string_` that has this id, or would.
  [[nodiscard]] std::size_t place_of(const std::string& text, std::uint32_t hash) const;
  void index_string(NodeIndex node);

  /// An integer id as it is; a string id as node_id_limit plus its place in `strings_`.
  std::vector<std::int64_t> ids_;
  std::vector<std::string> strings_;
  /// Holds only the integer ids that differ from their node's index, which is most often none.
  std::unordered_map<std::int64_t, NodeIndex> by_integer_;
  /// Open addressing, since to load a large file is mostly to look here.
  std::vector<Entry> by_string_;
  std::unordered_map<NodeIndex, std::vector<std::string>> labels_;
  std::unordered_multimap<std::string, NodeIndex> by_label_;
  std::optional<std::int64_t> next_id_;
};

}  // namespace weft
