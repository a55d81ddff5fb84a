#include "routes.hpp"

#include <algorithm>

namespace brute {
namespace {

using NodeSet = std::uint32_t;

struct TourSearch {
  const Model& model;
  int goal;
  std::vector<ArcSet> found;

  /// `unvisited` never holds the goal, which is entered by the last step alone.
  void extend(int at, NodeSet unvisited, ArcSet used) {
    for (int i = 0; i < model.arc_count(); ++i) {
      const Arc& arc = model.arcs[i];
      if (((used >> i) & 1U) != 0 || (arc.from != at && arc.to != at)) {
        continue;
      }
      const int next = arc.from + arc.to - at;
      if (unvisited == 0 && next == goal) {
        found.push_back(used | 1U << i);
      } else if (((unvisited >> next) & 1U) != 0) {
        extend(next, unvisited & ~(1U << next), used | 1U << i);
      }
    }
  }
};

NodeSet every_node(const Model& model) { return (1U << model.nodes.size()) - 1; }

}  // namespace

std::vector<std::vector<double>> distances(const Model& model) {
  const int n = model.node_count();
  std::vector<std::vector<double>> d(n, std::vector<double>(n, infinity));
  for (int i = 0; i < n; ++i) {
    d[i][i] = 0;
  }
  for (const Arc& arc : model.arcs) {
    d[arc.from][arc.to] = d[arc.to][arc.from] = std::min(d[arc.from][arc.to], arc.length);
  }
  for (int via = 0; via < n; ++via) {
    for (int i = 0; i < n; ++i) {
      for (int j = 0; j < n; ++j) {
        d[i][j] = std::min(d[i][j], d[i][via] + d[via][j]);
      }
    }
  }
  return d;
}

double shortest_covering_walk(const Model& model, bool closed) {
  const int n = model.node_count();
  const auto [start, goal] = closed ? NodePair{0, 0} : model.ends.value();
  const auto d = distances(model);
  std::vector<std::vector<double>> best(every_node(model) + 1, std::vector<double>(n, infinity));
  best[1U << start][start] = 0;
  for (NodeSet seen = 1; seen < every_node(model); ++seen) {
    for (int at = 0; at < n; ++at) {
      for (int next = 0; best[seen][at] < infinity && next < n; ++next) {
        double& entry = best[seen | 1U << next][next];
        entry = std::min(entry, best[seen][at] + d[at][next]);
      }
    }
  }
  double shortest = infinity;
  for (int at = 0; at < n; ++at) {
    shortest = std::min(shortest, best.back()[at] + d[at][goal]);
  }
  return shortest;
}

std::vector<ArcSet> hamiltonian_tours(const Model& model, bool closed) {
  if (model.node_count() == 1) {
    return {0};
  }
  const auto [start, goal] = closed ? NodePair{0, 0} : model.ends.value();
  TourSearch search{model, goal, {}};
  search.extend(start, every_node(model) & ~(1U << start | 1U << goal), 0);
  return search.found;
}

double total(const Model& model, ArcSet arcs, double Arc::*field) {
  double sum = 0;
  for (int i = 0; i < model.arc_count(); ++i) {
    sum += ((arcs >> i) & 1U) != 0 ? model.arcs[i].*field : 0;
  }
  return sum;
}

}  // namespace brute
