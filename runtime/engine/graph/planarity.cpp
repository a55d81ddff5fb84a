#include "runtime/engine/graph/planarity.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boyer_myrvold_planar_test.hpp>

namespace weft {

bool is_planar(const Topology& topology) {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> graph(topology.node_count);
  for (const Edge edge : topology.edges) {
    boost::add_edge(edge.from, edge.to, graph);
  }
  for (const std::vector<NodeIndex>& nodes : topology.hyperedges) {
    const auto centre = boost::add_vertex(graph);
    for (const NodeIndex node : nodes) boost::add_edge(centre, node, graph);
  }
  return boost::boyer_myrvold_planarity_test(graph);
}

}  // namespace weft
