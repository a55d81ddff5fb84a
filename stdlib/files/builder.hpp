#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/network/graph.hpp"
#include "stdlib/files/arc_maker.hpp"

namespace weft::formats {

/// A node that was merged from several has their labels, which `save` numbers from weftLabel2 on.
constexpr std::string_view further_label = "weftLabel";

struct LoadOptions {
  ArcSettings arcs;
  /// Whether a directed graph is read as undirected. Otherwise it is refused.
  bool undirected = false;
};

/// Makes a network of what a reader finds in a file. All that formats have in common is here: the
/// meaning of attributes and options, and the checks. Nodes and edges may come in any order.
class Builder {
 public:
  Builder(std::string file, const LoadOptions& options, const Budget& budget);

  /// The line that the reader has reached. Any Error from here on is reported at it.
  void at_line(Line line) {
    budget_.poll();
    line_ = line;
  }

  /// Counts memory that is about to be taken. Throws once the sum is past the budget's limit.
  void spend(std::size_t bytes) {
    budget_.poll();
    bytes_ += bytes;
    budget_.require_memory(static_cast<double>(bytes_), "reading this file");
  }
  void poll() const { budget_.poll(); }

  /// Declares a node, once. Its label is its attribute "label", or else "name", in any case.
  void add_node(const NodeId& id, Attributes attributes);
  /// Adds a node unless it is known, for formats that need no declarations.
  NodeIndex imply_node(const NodeId& id);
  [[nodiscard]] bool has_node(const NodeId& id) const { return shape_.nodes.find(id).has_value(); }
  /// Its nodes must be declared or implied by the end of the file.
  void add_edge(const NodeId& from, const NodeId& to, Attributes attributes);
  /// For nodes that are known, by their places in the order of the file.
  void add_edge(Edge edge, Attributes attributes);
  void set_ends(const NodeId& source, const NodeId& sink);
  /// Throws Error unless the options allow that.
  void mark_directed() const;

  /// Runs a reader, which calls the functions above, and gives the network. Each Error, the
  /// reader's own too, then starts with the file and the line.
  Network build(void (*read)(std::string_view, Builder&), std::string_view text) &&;

 private:
  /// Two nodes by their ids, to be looked up once all nodes are known.
  struct Mention {
    NodeId from;
    NodeId to;
    Line line;
  };

  void keep(AttributeTable& table, std::size_t row, std::string_view name,
            const AttributeValue& value);
  Edge resolve(const Mention& mention, std::string_view role);
  Network finish();

  std::string file_;
  bool undirected_;
  const Budget& budget_;
  Line line_ = 1;
  std::size_t bytes_ = 0;
  ArcMaker arcs_;
  Shape shape_;
  std::vector<Network> ports_;
  std::vector<std::pair<std::size_t, Mention>> early_edges_;
  std::optional<Mention> ends_;
};

}  // namespace weft::formats
