#include "model.hpp"

#include <algorithm>
#include <numeric>

namespace brute {
namespace {

/// Numbers the nodes afresh: source, sink, then as the arcs meet them, then the rest.
Model renumbered(const Model& g) {
  std::vector<int> place(g.nodes.size(), -1);
  Model result{{}, g.arcs, NodePair{0, 1}};
  const auto meet = [&](int node) {
    if (place[node] < 0) {
      place[node] = result.node_count();
      result.nodes.push_back({place[node], g.nodes[node].labels});
    }
    return place[node];
  };
  meet(g.source());
  meet(g.sink());
  for (Arc& arc : result.arcs) {
    arc.from = meet(arc.from);
    arc.to = meet(arc.to);
  }
  for (const int node : g.all_nodes()) {
    meet(node);
  }
  return result;
}

}  // namespace

std::vector<int> Model::all_nodes() const {
  std::vector<int> all(nodes.size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

Model single(const Arc& arc) { return {{{0, {}}, {1, {}}}, {arc}, NodePair{0, 1}}; }

Model glue(const Model& a, const Model& b, const std::vector<NodePair>& joints) {
  Model result = a;
  std::int64_t largest_id = a.nodes.front().id;
  for (const Node& node : a.nodes) {
    largest_id = std::max(largest_id, node.id);
  }
  std::vector<int> place(b.nodes.size(), -1);
  for (const auto& [in_a, in_b] : joints) {
    place[in_b] = in_a;
  }
  for (const int node : b.all_nodes()) {
    if (place[node] < 0) {
      place[node] = result.node_count();
      result.nodes.push_back({++largest_id, {}});
    }
    const auto& labels = b.nodes[node].labels;
    result.nodes[place[node]].labels.insert(labels.begin(), labels.end());
  }
  for (Arc arc : b.arcs) {
    arc.from = place[arc.from];
    arc.to = place[arc.to];
    result.arcs.push_back(arc);
  }
  return result;
}

Model series(const Model& a, const Model& b) {
  Model result = glue(a, b, {{a.sink(), b.source()}});
  result.ends->second = a.node_count() + b.sink() - (b.sink() > b.source() ? 1 : 0);
  return renumbered(result);
}

Model parallel(const Model& a, const Model& b) {
  return renumbered(glue(a, b, {{a.source(), b.source()}, {a.sink(), b.sink()}}));
}

Model replace(const Model& g, const std::vector<Model>& ports) {
  Model result{g.nodes, {}, g.ends, g.more_ends};
  for (int i = 0; i < g.arc_count(); ++i) {
    const Model& port = ports.at(i);
    result = glue(result, port, {{g.arcs[i].from, port.source()}, {g.arcs[i].to, port.sink()}});
  }
  return result;
}

}  // namespace brute
