#pragma once

#include <limits>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "runtime/network/graph.hpp"
#include "stdlib/files/options.hpp"
#include "stdlib/files/reading.hpp"
#include "stdlib/files/table.hpp"

namespace weft::formats {

/// A node that was merged from several has their labels, which `save` numbers from weftLabel2 on.
constexpr std::string_view further_label = "weftLabel";
/// `save` puts this before the name of an arc's attribute that would mean something else.
constexpr std::string_view escape_prefix = "weft_";
/// In a network with one-way arcs, `save` gives each edge this: "one", "both", or "back" for the
/// second edge that stands for a two-way arc in a directed graph.
constexpr std::string_view way_attribute = "weftWay";
/// What the files that `save` writes give as their creator.
constexpr std::string_view creator = "Weft";

/// What a file calls the network's end at a place: source, sink, and then weftEnd3 and so on.
std::string end_role(std::size_t place);

/// Makes a network of what a reader finds in a file. All that formats have in common is here: the
/// meaning of attributes and options, and the checks. Nodes and edges may come in any order.
class Builder : public Reading {
 public:
  /// The first release marked no file, so one that is just like its own may be.
  enum class Origin : std::uint8_t { foreign, perhaps_saved, saved };

  /// Tables of which one may describe the nodes.
  struct Sites {
    /// An `offered` table is used if it looks right. A `partial` one need not have every node.
    enum class Need : std::uint8_t { offered, partial, required };

    std::vector<Table> tables;
    Need need = Need::offered;
  };

  Builder(std::string file, LoadOptions options, const Budget& budget);

  [[nodiscard]] const LoadOptions& options() const { return options_; }
  /// It must be set before the first edge.
  void set_origin(Origin origin) { origin_ = origin; }
  [[nodiscard]] bool is_saved() const { return origin_ == Origin::saved; }
  Sites& sites() { return sites_; }

  /// Declares a node, once. Its label is its attribute "label", or else "name", in any case.
  void add_node(const NodeId& id, Attributes attributes);
  /// A frame round a group of nodes is a node itself only if an edge ends at it.
  void add_frame(const NodeId& id, Attributes attributes);
  /// It gets an id that is free.
  void add_nameless_node(Attributes attributes);

  /// The number by which edges refer to a node, which must be declared by the end.
  NodeIndex mention(const NodeId& id);
  /// The same for formats that need no declarations.
  NodeIndex imply_node(const NodeId& id);
  /// For a file that declares no node. They must come in rising order.
  void describe_implied(NodeIndex node, Attributes attributes) {
    describe_node(mentions_, node, attributes);
  }
  [[nodiscard]] bool is_mentioned(const NodeId& id) const { return mentions_.find(id).has_value(); }

  void add_edge(const NodeId& from, const NodeId& to, Attributes attributes);
  /// By the numbers that `mention` gives.
  void add_edge(Edge edge, Attributes attributes);
  /// For a reader that learns their ends late.
  std::span<Edge> edges() { return shape_.topology.edges; }
  /// The kilometres along the line of the last edge, if wants_great_circles().
  void set_course(double kilometres);
  [[nodiscard]] bool wants_great_circles() const;
  /// The last edge goes only from its first node to its second.
  void mark_one_way() { ways_.back() = Way::one; }
  /// Every edge does.
  void mark_directed() { is_directed_ = true; }

  /// Takes an attribute of the graph, which counts if end_role gives its name. On its own, "source"
  /// says where the data came from.
  void name_end(std::string_view role, const NodeId& id);

  Network finish();

 private:
  enum class Way : bool { both, one };
  static constexpr EdgeIndex merged_away = std::numeric_limits<EdgeIndex>::max();

  /// A frame, or a node without an id.
  struct Spare {
    std::optional<NodeId> id;
    Table::Row row;
  };

  void keep(AttributeTable& table, std::size_t row, std::string_view name,
            const AttributeValue& value);
  void describe_node(NodeTable& nodes, NodeIndex node, Attributes attributes);
  void renumber(std::span<const NodeIndex> places);
  void add_spares();
  void resolve_mentions();
  void resolve_ends();
  /// False if there is no table of sites. It is in sites.cpp.
  bool join_sites();
  void measure_great_circles();
  /// About attributes of these names that may be meant otherwise than they are read.
  void doubt_attributes(const std::vector<std::string>& names);
  /// These five are in directions.cpp.
  void settle_directions();
  void read_one_way_column(const std::string& column);
  /// For each edge, the later one that it takes in, or else itself; or `merged_away`.
  std::vector<EdgeIndex> find_opposites();
  void merge(std::span<const EdgeIndex> twins);
  void doubt_opposites();
  /// These three are in saved_model.cpp. The first removes an attribute, and gives its text in each
  /// row; or no rows if none has it.
  std::vector<std::string> take_own(AttributeTable& table, std::size_t rows,
                                    std::string_view name) const;
  void read_saved_ways();
  NodeRisks read_saved_models();

  LoadOptions options_;
  Origin origin_ = Origin::foreign;
  Sites sites_;
  ArcMaker arcs_;
  Shape shape_;
  std::vector<Network> ports_;
  /// Until the end, edges refer to these.
  NodeTable mentions_;
  /// Most ids are small integers, and hashing them would take a third of a large load.
  std::vector<std::optional<NodeIndex>> by_small_id_;
  bool implies_nodes_ = false;
  /// Where each mention, each node and each edge first stands.
  std::vector<Line> mention_lines_;
  std::vector<Line> node_lines_;
  std::vector<Line> edge_lines_;
  std::vector<Spare> spares_;
  std::vector<std::optional<double>> courses_;
  std::vector<Way> ways_;
  bool is_directed_ = false;
  std::map<std::string, std::pair<NodeId, Line>> ends_;
};

}  // namespace weft::formats
