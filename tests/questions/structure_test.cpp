#include <catch2/catch.hpp>
#include <map>

#include "property.hpp"
#include "runtime/network/graph.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

void require_same_arc(const Arc& arc, const brute::Arc& expected) {
  require_close(arc.probability().p().real(), expected.p);
  require_close(arc.probability().q().real(), expected.q);
  require_close(arc.length().real(), expected.length);
  require_close(arc.capacity().real(), expected.capacity);
}

TEST_CASE("counts, ids and ends are known without expanding") {
  for_random_networks([](const Trial& trial) {
    const brute::Model& model = trial.model;
    REQUIRE(node_count(trial.network, trial.budget).to_double() == model.node_count());
    REQUIRE(arc_count(trial.network, trial.budget).to_double() == model.arc_count());
    for (const Position node : model.all_nodes()) {
      REQUIRE(get<std::int64_t>(node_id(trial.network, node)) == model.nodes[node].id);
      REQUIRE(NodeFinder(trial.network, trial.budget).find(model.nodes[node].id) == node);
    }
    REQUIRE_THROWS_AS(NodeFinder(trial.network, trial.budget).find(model.nodes.back().id + 1),
                      Error);
    if (model.ends) {
      const auto [source, sink] = ends(trial.network);
      REQUIRE(brute::NodePair(source, sink) == *model.ends);
      const std::vector<Position> all = all_ends(trial.network);
      REQUIRE(std::vector<int>(all.begin() + 2, all.end()) == model.more_ends);
      REQUIRE(all_ends(expand(trial.network, trial.budget)) == all);
    } else {
      REQUIRE_THROWS_AS(ends(trial.network), Error);
    }
  });
}

TEST_CASE("an expansion has the nodes and the arcs in their order") {
  for_random_networks([](const Trial& trial) {
    const brute::Model& model = trial.model;
    const auto graph = expand(trial.network, trial.budget);
    const Topology& topology = graph->shape->topology;
    REQUIRE(topology.node_count == model.nodes.size());
    REQUIRE(topology.edges.size() == model.arcs.size());
    REQUIRE(topology.ends.has_value() == model.ends.has_value());
    if (model.ends) {
      REQUIRE(brute::NodePair(topology.ends->from, topology.ends->to) == *model.ends);
    }
    for (const int node : model.all_nodes()) {
      REQUIRE(get<std::int64_t>(graph->shape->nodes.id(node)) == model.nodes[node].id);
    }
    for (int i = 0; i < model.arc_count(); ++i) {
      const auto [from, to] = topology.edges[i];
      REQUIRE(brute::NodePair(from, to) == brute::NodePair(model.arcs[i].from, model.arcs[i].to));
      REQUIRE(graph->ports[i]->kind == Term::Kind::arc);
      require_same_arc(as<Arc>(*graph->ports[i]), model.arcs[i]);
    }
  });
}

TEST_CASE("labels survive every operator, and name a node unless several have them") {
  for_random_networks([](const Trial& trial) {
    std::map<std::string, std::vector<NodeIndex>> holders;
    const auto graph = expand(trial.network, trial.budget);
    const NodeTable& nodes = graph->shape->nodes;
    for (const NodeIndex node : trial.model.all_nodes()) {
      const auto& labels = trial.model.nodes[node].labels;
      const std::string* shown = nodes.label(node);
      REQUIRE((shown == nullptr ? labels.empty() : labels.contains(*shown)));
      for (const std::string& label : labels) holders[label].push_back(node);
    }
    for (const auto& [label, expected] : holders) {
      REQUIRE(nodes.labelled(label) == expected);
      if (expected.size() == 1) {
        REQUIRE(NodeFinder(trial.network, trial.budget).find(label) == expected[0]);
      } else {
        REQUIRE_THROWS_AS(NodeFinder(trial.network, trial.budget).find(label), Error);
      }
    }
  });
}

}  // namespace
}  // namespace weft
