#include "runtime/engine/graph/planarity.hpp"

// Boost's own lists are freed by a recursion as deep as they are long.
#define BOOST_GRAPH_PREFER_STD_LIB
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boyer_myrvold_planar_test.hpp>
#include <limits>

#include "runtime/engine/graph/parts.hpp"
#include "runtime/support/random.hpp"

namespace weft {
namespace {

using BoostGraph =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                          boost::property<boost::edge_index_t, EdgeIndex>>;

/// The edges go in by a random order, without loops. In the order of its rows, a long lattice takes
/// Boost's test quadratic time.
BoostGraph scrambled(NodeIndex node_count, std::span<const Edge> edges) {
  Random random(1);
  std::vector<EdgeIndex> order;
  for (EdgeIndex i = 0; i < edges.size(); ++i) {
    order.push_back(i);
    std::swap(order.back(), order[random.below(i + 1)]);
  }
  BoostGraph graph(node_count);
  for (const EdgeIndex i : order) {
    if (!edges[i].is_loop()) boost::add_edge(edges[i].from, edges[i].to, i, graph);
  }
  return graph;
}

void trace_faces(Embedding& drawing, Dart first) {
  constexpr auto untraced = std::numeric_limits<std::uint32_t>::max();
  drawing.faces.resize(drawing.tails.size(), untraced);
  if (drawing.faces[first] != untraced) return;
  const auto face = static_cast<std::uint32_t>(drawing.face_sizes.size());
  std::uint32_t& size = drawing.face_sizes.emplace_back();
  for (Dart dart = first; drawing.faces[dart] == untraced; dart = drawing.next[dart ^ 1U], ++size) {
    drawing.faces[dart] = face;
  }
}

}  // namespace

bool is_planar(const Topology& topology) {
  BoostGraph graph = scrambled(topology.node_count, topology.edges);
  for (const std::vector<NodeIndex>& nodes : topology.hyperedges) {
    const auto centre = boost::add_vertex(graph);
    for (const NodeIndex node : nodes) boost::add_edge(centre, node, graph);
  }
  return boost::boyer_myrvold_planarity_test(graph);
}

std::optional<Embedding> embed(NodeIndex node_count, std::span<const Edge> edges) {
  BoostGraph graph = scrambled(node_count, edges);
  Embedding drawing;
  Parts parts(node_count);
  for (const Edge edge : edges) {
    drawing.tails.insert(drawing.tails.end(), {edge.from, edge.to});
    parts.join(edge);
  }
  std::vector<std::vector<BoostGraph::edge_descriptor>> around(node_count);
  namespace named = boost::boyer_myrvold_params;
  if (parts.count() > 1 || !boost::boyer_myrvold_planarity_test(named::graph = graph,
                                                                named::embedding = around.data())) {
    return std::nullopt;
  }
  drawing.next = drawing.previous = std::vector<Dart>(drawing.tails.size());
  for (NodeIndex node = 0; node < node_count; ++node) {
    const auto degree = drawing.degrees.emplace_back(around[node].size());
    const auto dart = [&](std::size_t i) {
      const EdgeIndex edge = boost::get(boost::edge_index, graph, around[node][i % degree]);
      return 2 * edge + (edges[edge].from == node ? 0 : 1);
    };
    for (std::size_t i = 0; i < degree; ++i) {
      drawing.previous[drawing.next[dart(i)] = dart(i + 1)] = dart(i);
    }
  }
  for (Dart dart = 0; dart < drawing.tails.size(); ++dart) {
    if (!edges[dart / 2].is_loop()) trace_faces(drawing, dart);
  }
  // Euler's formula guards against a drawing with crossings, which would give a wrong number.
  if (node_count + drawing.face_sizes.size() != boost::num_edges(graph) + 2) return std::nullopt;
  return drawing;
}

}  // namespace weft
