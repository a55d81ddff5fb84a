// Sums over the least cuts of a whole graph, of which there are at most n(n-1)/2.
//
// The nodes become sources one by one, each next to an earlier one. Every cut is met once: when the
// first node on its far side is the sink. Two least cuts that part the sink from the sources cannot
// cross, for no edge runs between opposite corners of crossing least cuts. So they form a chain.
#include <algorithm>

#include "runtime/engine/graph/blocks.hpp"
#include "runtime/engine/graph/cut_chain.hpp"
#include "runtime/engine/graph/paths.hpp"
#include "runtime/questions/asymptotes/methods.hpp"
#include "runtime/support/sort.hpp"

namespace weft {
namespace {

/// Adds the cuts of a block to `total`. Those above the order `most` may be left out.
void add_cuts(const Topology& block, std::span<const Leading> terms, Number& most, Leading& total,
              const Budget& budget) {
  std::vector<Number> orders;
  for (const Leading& term : terms) orders.push_back(term.order);
  Flow flow(block, orders, budget);
  CutChain chain(block, flow);
  const auto add = [&](CutChain::Border border) {
    Leading product = Leading::one();
    for (const Incidence::Way way : border) product = product * terms[way.edge];
    total += product;
  };
  for (const NodeIndex node :
       shortest_paths(block, std::vector<Number>(terms.size(), 1), 0, budget).order) {
    if (node != 0) {
      const Number sent = flow.fill(node, most);
      most = std::min(most, sent);
      if (sent.is_finite()) chain.walk(node, add);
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
  sort_stably(blocks,
              [](const Block& a, const Block& b) { return a.edges.size() < b.edges.size(); });
  Number most = Number::infinity();
  Leading total;
  for (const Block& block : blocks) {
    add_cuts(block.topology, block.select(terms), most, total, budget);
  }
  return total;
}

}  // namespace weft
