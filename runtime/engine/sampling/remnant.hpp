#pragma once

#include <limits>
#include <span>
#include <vector>

#include "runtime/network/topology.hpp"
#include "runtime/support/random.hpp"

namespace weft {

/// An arc, a node or a risk, as a thing that fails.
using Element = std::uint32_t;

/// Sampling starts with all elements down, and mends each after an exponential wait. At the rate
/// -ln q, an element is still down at time 1 with probability q.
///
/// This is what is left to mend at some time. Nodes that are joined have become one, so it soon is
/// far smaller than the network.
struct Remnant {
  /// Stands in place of an element that works.
  static constexpr Element mended = std::numeric_limits<Element>::max();

  struct Vertex {
    Element element;
    bool is_terminal;
  };
  struct Link {
    Edge ends;
    Element element;
  };

  /// Its element may be that of others too. If any is one-way, the terminals must be reached from
  /// vertex 0, and a vertex that is reached becomes one with it.
  struct SpecialLink : Link {
    bool is_one_way;
  };

  [[nodiscard]] std::size_t link_count() const { return links.size() + special_links.size(); }
  /// Whether it is a bundle of links, which keeps the terminals apart only if all stay down.
  [[nodiscard]] bool is_one_cut() const {
    return vertices.size() == 2 && special_links.empty() &&
           (vertices[0].element & vertices[1].element) == mended;
  }

  std::vector<Vertex> vertices;
  std::vector<Link> links;
  std::vector<SpecialLink> special_links;
  NodeIndex terminal_count = 0;
};

/// For each element, the chance that it stays down for this long.
std::vector<double> chances_of_staying(std::span<const double> rates, double duration);

/// Moves remnants on in time. One serves one thread.
class Mender {
 public:
  /// Mends each element unless it stays. Says whether the terminals are still apart, and only then
  /// leaves a valid remnant in `after`.
  bool advance(const Remnant& before, std::span<const double> stays, Random& random,
               Remnant& after);

 private:
  NodeIndex root(NodeIndex node);
  /// False once all terminals are one.
  bool merge(Edge ends, Remnant& remnant);
  [[nodiscard]] bool is_open(Edge ends, Element element) const {
    return (element & vertices_[ends.from].element & vertices_[ends.to].element) == Remnant::mended;
  }
  bool advance_special_links(const Remnant& before, std::span<const double> stays, Random& random,
                             Remnant& after);
  /// Drops the links inside merged nodes, and numbers what is left afresh.
  void compact(Remnant& remnant);

  std::vector<Remnant::Vertex> vertices_;
  std::vector<NodeIndex> parents_;
  std::vector<NodeIndex> places_;
  /// For each element of a special link, the last advance that drew it, and what it became.
  std::vector<std::pair<std::uint64_t, Element>> drawn_;
  std::uint64_t advances_ = 0;
  std::vector<Edge> open_ways_;
  std::vector<NodeIndex> reached_;
};

}  // namespace weft
