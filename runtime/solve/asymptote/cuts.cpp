// Sums over the least cuts of a whole graph, of which there are at most n(n-1)/2.
//
// The nodes become sources one by one, each next to an earlier one. Every cut is met once: when the
// first node on its far side is the sink. Two least cuts that part the sink from the sources cannot
// cross, for no edge runs between opposite corners of crossing least cuts. So they form a chain.
#include <algorithm>

#include "runtime/solve/asymptote/methods.hpp"
#include "runtime/solve/graph/blocks.hpp"
#include "runtime/solve/graph/flow.hpp"
#include "runtime/solve/graph/paths.hpp"

namespace weft {
namespace {

/// The cuts that a flow has filled. The far side of one is a set that no more flow can enter.
class Chain {
 public:
  Chain(const Topology& topology, std::span<const Leading> terms, const Flow& flow)
      : incidence_(topology), terms_(terms), flow_(flow), sides_(topology.node_count) {}

  void add_source(NodeIndex node) { sides_[node] = Side::source; }

  /// The sum over the chain; zero if more could flow to the sink.
  Leading sum(NodeIndex sink) {
    if (!close(sink, Side::free, Side::far)) return {};
    const std::size_t smallest = marked_.size();
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
    for (std::size_t i = 0; i < marked_.size(); ++i) {
      for (const auto [next, edge] : incidence_[marked_[i]]) {
        if (sides_[next] == Side::free) close(next, Side::free, Side::between);
      }
    }
    const std::vector<NodeIndex> order = peeling_order();
    marked_.resize(smallest);
    border_.clear();
    Leading total = move_border(0);
    for (const NodeIndex node : order) {
      const std::size_t first = marked_.size();
      if (sides_[node] == Side::far) continue;
      close(node, Side::ordered, Side::far);
      total += move_border(first);
    }
    unmark(0);
    return total;
  }

 private:
  /// A node is `between` if it is on the far side of the last cut, but not of the first.
  enum class Side : std::uint8_t { free, source, far, between, ordered };

  /// Marks `start`, and the `open` nodes that can send flow to it. Fails if a source can.
  bool close(NodeIndex start, Side open, Side mark) {
    const std::size_t first = marked_.size();
    marked_.push_back(start);
    sides_[start] = mark;
    for (std::size_t i = first; i < marked_.size(); ++i) {
      const NodeIndex node = marked_[i];
      for (const auto [before, edge] : incidence_[node]) {
        if (!flow_.has_room({node, edge})) continue;
        if (sides_[before] == Side::source) {
          unmark(first);
          return false;
        }
        if (sides_[before] != open) continue;
        sides_[before] = mark;
        marked_.push_back(before);
      }
    }
    return true;
  }

  void unmark(std::size_t first) {
    for (; marked_.size() > first; marked_.pop_back()) sides_[marked_.back()] = Side::free;
  }

  /// The first half of Kosaraju's method: closing the nodes in this order passes no cut by.
  std::vector<NodeIndex> peeling_order() {
    std::vector<NodeIndex> finished;
    std::vector<std::pair<NodeIndex, std::size_t>> path;
    const auto enter = [&](NodeIndex node) {
      if (sides_[node] != Side::between) return;
      sides_[node] = Side::ordered;
      path.emplace_back(node, 0);
    };
    for (const NodeIndex start : marked_) {
      for (enter(start); !path.empty();) {
        auto& [node, tried] = path.back();
        if (tried == incidence_[node].size()) {
          finished.push_back(node);
          path.pop_back();
        } else if (const Incidence::Way way = incidence_[node][tried++]; flow_.has_room(way)) {
          enter(way.to);
        }
      }
    }
    std::reverse(finished.begin(), finished.end());
    return finished;
  }

  /// Moves the cut past the marked nodes from `first` on, and gives the product of its terms.
  Leading move_border(std::size_t first) {
    for (const NodeIndex node : std::span(marked_).subspan(first)) {
      border_.insert(border_.end(), incidence_[node].begin(), incidence_[node].end());
    }
    std::erase_if(border_, [&](Incidence::Way way) { return sides_[way.to] == Side::far; });
    Leading product = Leading::one();
    for (const Incidence::Way way : border_) product = product * terms_[way.edge];
    return product;
  }

  Incidence incidence_;
  std::span<const Leading> terms_;
  const Flow& flow_;
  std::vector<Side> sides_;
  std::vector<NodeIndex> marked_;
  std::vector<Incidence::Way> border_;
};

/// Adds the cuts of a block to `total`. Those above the order `most` may be left out.
void add_cuts(const Topology& block, std::span<const Leading> terms, Number& most, Leading& total,
              const Budget& budget) {
  std::vector<Number> orders;
  for (const Leading& term : terms) orders.push_back(term.order);
  Flow flow(block, orders, budget);
  Chain chain(block, terms, flow);
  for (const NodeIndex node :
       shortest_paths(block, std::vector<Number>(terms.size(), 1), 0, budget).order) {
    if (node != 0) {
      const Number sent = flow.fill(node, most);
      most = std::min(most, sent);
      if (sent.is_finite()) total += chain.sum(node);
    }
    flow.add_source(node);
    chain.add_source(node);
  }
}

}  // namespace

Leading leading_cuts(const Topology& topology, const std::vector<Leading>& terms,
                     const Budget& budget) {
  std::vector<Block> blocks = blocks_of(topology, budget);
  // A bridge, if there is one, then spares the large blocks most of their work.
  std::stable_sort(blocks.begin(), blocks.end(),
                   [](const Block& a, const Block& b) { return a.edges.size() < b.edges.size(); });
  Number most = Number::infinity();
  Leading total;
  for (const Block& block : blocks) {
    add_cuts(block.topology, block.select(terms), most, total, budget);
  }
  return total;
}

}  // namespace weft
