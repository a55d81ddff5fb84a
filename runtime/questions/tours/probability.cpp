#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "runtime/network/incidence.hpp"
#include "runtime/network/traits.hpp"
#include "runtime/questions/reliability.hpp"
#include "runtime/questions/tours/recursion.hpp"

namespace weft {
namespace {

/// Tours overlap, so a graph's law comes from all states of its links: 2^24 at most.
constexpr std::size_t max_links = 24;

/// What a port has, as bits: a path from end to end through all its nodes, and a cycle through all.
using Has = std::uint8_t;
constexpr Has has_path = 1;
constexpr Has has_cycle = 2;

struct Law {
  /// The probability of each combination of Has.
  std::array<Real, 4> of{1};
  bool has_inner_nodes = true;

  [[nodiscard]] Chance<Real> chance(Has wanted) const {
    return {of[wanted] + of[has_path | has_cycle], of[0] + of[wanted ^ (has_path | has_cycle)]};
  }

  Law& renormalised() {
    renormalise(std::array{of.data(), &of[1], &of[2], &of[3]});
    return *this;
  }
};

using LinkSet = std::uint32_t;

/// For each set of working links, the tours that it has.
class TourSets {
 public:
  /// A tour counts only if it uses all the `required` links.
  TourSets(const Topology& links, LinkSet required, const Budget& budget)
      : links_(links),
        incidence_(links),
        required_(required),
        budget_(budget),
        has_(std::size_t{1} << links.edges.size()) {
    if (links.node_count <= links.edges.size() + 1) {
      start_ = links.ends ? links.ends->from : 0;
      extend(start_, 1U << start_, 0);
    }
    for (std::size_t bit = 1; bit < has_.size(); bit *= 2) {
      for (std::size_t without = 0; without < has_.size(); without += 2 * bit) {
        for (std::size_t set = without; set < without + bit; ++set) {
          has_[set + bit] |= has_[set];
        }
      }
    }
  }

  Has operator[](std::size_t set) const { return has_[set]; }

 private:
  void extend(NodeIndex node, std::uint32_t visited, LinkSet used) {
    budget_.poll();
    const bool is_complete = std::popcount(visited) == static_cast<int>(links_.node_count);
    if (is_complete && links_.ends && node == links_.ends->to) {
      note(used, has_path);
    }
    for (const auto [next, link] : incidence_[node]) {
      if (is_complete && next == start_) {
        note(used | 1U << link, has_cycle);
      } else if ((visited & 1U << next) == 0) {
        extend(next, visited | 1U << next, used | 1U << link);
      }
    }
  }

  void note(LinkSet used, Has tour) { has_[used] |= (used & required_) == required_ ? tour : 0; }

  const Topology& links_;
  Incidence incidence_;
  LinkSet required_;
  const Budget& budget_;
  NodeIndex start_ = 0;
  std::vector<Has> has_;
};

/// The probability of each state of some links, by their set.
std::vector<Real> state_probabilities(std::span<const Chance<Real>> links) {
  std::vector<Real> states{1};
  for (const auto& [p, q] : links) {
    for (std::size_t set = 0, count = states.size(); set < count; ++set) {
      states.push_back(states[set] * p);
      states[set] *= q;
    }
  }
  return states;
}

struct TourLaws {
  using Summary = Law;
  struct Multiport {};

  static Law one_node() { return {{0, 0, 1, 0}}; }
  static bool has_inner_nodes(const Law& port) { return port.has_inner_nodes; }

  static Law arc(const Arc& arc) {
    const auto [p, q] = chance_of(arc.probability());
    return {{q, p}, false};
  }

  static Law series(const Law& a, const Law& b) {
    const Chance<Real> first = a.chance(has_path);
    const Chance<Real> second = b.chance(has_path);
    return Law{{first.q + first.p * second.q, first.p * second.p}}.renormalised();
  }

  static Law parallel(const Law& a, const Law& b) {
    Law law{{}, a.has_inner_nodes || b.has_inner_nodes};
    for (Has x = 0; x < 4; ++x) {
      for (Has y = 0; y < 4; ++y) {
        // One port's tour serves if the other can be left out. Two paths make a cycle.
        const int has = (b.has_inner_nodes ? 0 : x) | (a.has_inner_nodes ? 0 : y) |
                        ((x & y & has_path) != 0 ? has_cycle : 0);
        law.of[has] += a.of[x] * b.of[y];
      }
    }
    return law.renormalised();
  }

  [[nodiscard]] Law graph(const Layout<Law, Multiport>& graph, Scope /*scope*/) const {
    const Topology& topology = graph.topology;
    const auto ports = graph.ports;
    std::map<std::pair<NodeIndex, NodeIndex>, Law> merged;
    for (std::size_t i = 0; i < ports.size(); ++i) {
      if (const Edge edge = topology.edges[i]; !edge.is_loop()) {
        const auto [entry, is_new] = merged.try_emplace(std::minmax(edge.from, edge.to), ports[i]);
        entry->second = is_new ? ports[i] : parallel(entry->second, ports[i]);
      } else if (ports[i].has_inner_nodes) {
        return {};
      }
    }
    if (topology.node_count == 2) {
      return merged.empty() ? Law{{1}, false} : merged.begin()->second;
    }
    if (merged.size() > max_links) {
      throw OutOfReach(fmt::format("the probability of a tour without revisits takes graphs of at "
                                   "most {} links, and this one has {}",
                                   max_links, merged.size()),
                       "a larger network can be built from such graphs with ->, | and replace");
    }
    Topology links{topology.node_count, {}, topology.ends};
    std::vector<Chance<Real>> crossings;
    LinkSet required = 0;
    for (const auto& [nodes, port] : merged) {
      required |= port.has_inner_nodes ? 1U << links.edges.size() : 0;
      links.edges.push_back({nodes.first, nodes.second});
      crossings.push_back(port.chance(has_path));
    }
    return sum_states(TourSets(links, required, budget), crossings);
  }

  [[nodiscard]] Law sum_states(const TourSets& tours, std::span<const Chance<Real>> links) const {
    const std::vector<Real> low = state_probabilities(links.first(links.size() / 2));
    const std::vector<Real> high = state_probabilities(links.subspan(links.size() / 2));
    Law law{{}};
    for (std::size_t i = 0; i < high.size(); ++i) {
      budget.poll();
      std::array<Real, 4> row;
      for (std::size_t j = 0; j < low.size(); ++j) {
        row[tours[i * low.size() + j]] += low[j];
      }
      for (Has has = 0; has < 4; ++has) {
        law.of[has] += high[i] * row[has];
      }
    }
    return law.renormalised();
  }

  const Budget& budget;
};

}  // namespace

Real tour_probability(const Network& network, TourKind kind, const Budget& budget) {
  require_none(*network, Feature::one_way_arcs, "tour_probability");
  const Scope scope = scope_of(network, kind);
  if (kind.revisit) {
    return reliability({network, Terminals::all(), budget}).p;
  }
  require_none(*network, Feature::dependence, "tour_probability without revisits");
  return fold_without_revisits(network, TourLaws{budget}, scope, budget)
      .chance(kind.closed ? has_cycle : has_path)
      .p;
}

}  // namespace weft
