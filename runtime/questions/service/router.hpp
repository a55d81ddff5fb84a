#pragma once

#include <array>
#include <vector>

#include "runtime/questions/service/knowledge.hpp"

namespace weft {

/// Twice the index of a link, and one more against its direction.
using Way = std::uint32_t;

struct Use {
  Way way;
  /// How much flows. A path has none.
  Ticks amount = 0;
};

/// What gives the service: a flow, or the ways of a path in order.
using Route = std::vector<Use>;

/// Finds routes on the links that work.
class Router {
 public:
  Router(const Links& links, const Knowledge& known);

  /// Looks for one with little doubt, which takes a search of the whole graph. Each of these two
  /// gives false just if there is no route.
  bool plan(Route& route);
  /// Leads an older route round what has broken since, which as a rule takes a search nearby.
  bool mend(const Route& old, Route& route);
  /// Where there is a flow, one nearby that crosses every cut which a broken way crosses forwards.
  void bypass(Way way, Route& route);

  /// The links looked at so far.
  [[nodiscard]] double steps() const { return static_cast<double>(steps_); }

 private:
  static constexpr std::uint32_t nowhere = ~std::uint32_t{0};

  /// What a search knows of a node.
  struct Label {
    std::uint64_t search = 0;
    /// By which it was found.
    Way way = nowhere;
    double cost = 0;
  };

  [[nodiscard]] bool works(Way way) const { return known_.works(way / 2); }
  [[nodiscard]] NodeIndex tail(Way way) const { return heads_[way ^ 1U]; }

  NodeIndex search(NodeIndex start, const auto& extend, const auto& is_goal);
  void trace(NodeIndex node);

  void pour(Edge nodes, Ticks amount);
  bool find_flow(const Route& old, Ticks enough, bool minds_doubt, Route& route);
  void send(Way way, Ticks amount);
  bool find_surest_room(NodeIndex start);
  bool find_nearest_room(NodeIndex start);
  bool find_path(const Route& old, bool minds_doubt, Route& route);

  const Links& links_;
  const Knowledge& known_;
  std::vector<std::vector<Way>> exits_;
  std::vector<NodeIndex> heads_;
  std::vector<Ticks> offers_;
  std::uint64_t steps_ = 0;

  std::vector<Label> labels_;
  std::uint64_t searches_ = 0;
  std::vector<std::pair<double, NodeIndex>> heap_;
  std::array<std::vector<NodeIndex>, 2> queues_;
  /// What a search has found, in order.
  std::vector<Way> ways_;

  /// Between calls nothing flows. A node has an excess while more flows in than out.
  std::vector<Ticks> rooms_;
  std::vector<Ticks> excesses_;
  std::vector<NodeIndex> unbalanced_;

  /// For each node: the length of the path found to it, the least from it to the terminal, and that
  /// along the sound end of the old path, which is endless between calls.
  std::vector<Ticks> behind_;
  std::vector<Ticks> least_ahead_;
  std::vector<Ticks> old_ahead_;
};

}  // namespace weft
