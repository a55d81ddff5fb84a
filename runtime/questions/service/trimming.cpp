#include "runtime/questions/service/trimming.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "runtime/engine/graph/blocks.hpp"
#include "runtime/engine/graph/paths.hpp"

namespace weft {
namespace {

/// Those that lie on a cycle with one more edge between the ends.
std::vector<EdgeIndex> between_ends(const Topology& topology, const std::vector<EdgeIndex>& edges,
                                    const Budget& budget) {
  Topology closed{topology.node_count, {}, {}};
  for (const EdgeIndex edge : edges) closed.edges.push_back(topology.edges[edge]);
  closed.edges.push_back(topology.ends.value());
  for (Block& block : blocks_of(closed, budget)) {
    if (std::erase(block.edges, edges.size()) == 0) continue;
    std::ranges::sort(block.edges);
    return block.select(edges);
  }
  return {};
}

class EdgeJoiner {
 public:
  EdgeJoiner(Topology& topology, const Joinery& joinery)
      : topology_(topology), joinery_(joinery), edges_at_(topology.node_count) {}

  std::vector<EdgeIndex> run(std::span<const EdgeIndex> edges, const Budget& budget) {
    for (const EdgeIndex edge : edges) insert(edge);
    // First come, first served: so a long chain is joined in halves.
    for (; !pending_.empty(); pending_.pop_front()) {
      budget.poll();
      bypass(pending_.front());
    }
    std::set<EdgeIndex> left;
    for (const std::set<EdgeIndex>& own : edges_at_) left.insert(own.begin(), own.end());
    return {left.begin(), left.end()};
  }

 private:
  void insert(EdgeIndex edge) {
    const auto [from, to] = topology_.edges[edge];
    pending_.insert(pending_.end(), {from, to});
    if (joinery_.parallel && joinery_.can_join(edge)) {
      const auto [twin, is_new] = between_.try_emplace(std::minmax(from, to), edge);
      if (!is_new) {
        start_at(topology_.edges[twin->second].from, edge);
        return joinery_.parallel(twin->second, edge);
      }
    }
    edges_at_[from].insert(edge);
    edges_at_[to].insert(edge);
  }

  void bypass(NodeIndex node) {
    const auto [source, sink] = topology_.ends.value();
    if (node == source || node == sink || edges_at_[node].size() != 2) return;
    const EdgeIndex first = *edges_at_[node].begin();
    const EdgeIndex second = *edges_at_[node].rbegin();
    const Edge whole{topology_.edges[first].opposite(node), topology_.edges[second].opposite(node)};
    if (whole.is_loop() || !joinery_.can_join(first) || !joinery_.can_join(second)) return;
    start_at(whole.from, first);
    start_at(node, second);
    joinery_.series(first, second, node);
    edges_at_[node].clear();
    edges_at_[whole.from].erase(first);
    edges_at_[whole.to].erase(second);
    topology_.edges[first] = whole;
    insert(first);
  }

  void start_at(NodeIndex node, EdgeIndex edge) {
    Edge& ends = topology_.edges[edge];
    if (ends.from == node) return;
    std::swap(ends.from, ends.to);
    joinery_.flip(edge);
  }

  Topology& topology_;
  const Joinery& joinery_;
  std::vector<std::set<EdgeIndex>> edges_at_;
  std::map<std::pair<NodeIndex, NodeIndex>, EdgeIndex> between_;
  std::deque<NodeIndex> pending_;
};

}  // namespace

Reaches::Reaches(const Topology& topology, std::span<const Offer> lengths, const Budget& budget) {
  std::vector<Number> along;
  std::vector<Number> against;
  for (const Offer& length : lengths) {
    along.push_back(number_of(length.along));
    against.push_back(number_of(length.against));
  }
  const auto [source, sink] = topology.ends.value();
  for (const Number& length : shortest_paths(topology, along, source, budget, against).distances) {
    before.push_back(ticks_of(length));
  }
  for (const Number& length : shortest_paths(topology, against, sink, budget, along).distances) {
    after.push_back(ticks_of(length));
  }
}

std::vector<EdgeIndex> useful_edges(const Topology& topology, std::span<const Offer> best,
                                    bool looks_back, const Scale& scale, const Budget& budget) {
  std::vector<bool> is_useful(best.size());
  std::vector<Offer> lengths(best.begin(), best.end());
  if (scale.is_flow()) {
    for (Offer& way : lengths) way = {way.along > 0 ? 0 : endless, way.against > 0 ? 0 : endless};
  }
  for (int pass = 0; pass < (looks_back ? 2 : 1); ++pass) {
    const Reaches reaches(topology, lengths, budget);
    const Ticks longest =
        scale.is_flow() ? 0 : scale.longest_use(reaches.after[topology.ends->from]);
    for (EdgeIndex edge = 0; edge < best.size(); ++edge) {
      const auto [from, to] = topology.edges[edge];
      const Ticks through =
          std::min(reaches.before[from] + lengths[edge].along + reaches.after[to],
                   reaches.before[to] + lengths[edge].against + reaches.after[from]);
      if (through <= longest) is_useful[edge] = true;
      lengths[edge] = lengths[edge].flipped();
    }
  }
  std::vector<EdgeIndex> edges;
  for (EdgeIndex edge = 0; edge < best.size(); ++edge) {
    if (is_useful[edge]) edges.push_back(edge);
  }
  return between_ends(topology, edges, budget);
}

std::vector<EdgeIndex> join_edges(Topology& topology, std::span<const EdgeIndex> edges,
                                  const Joinery& joinery, const Budget& budget) {
  return EdgeJoiner(topology, joinery).run(edges, budget);
}

}  // namespace weft
