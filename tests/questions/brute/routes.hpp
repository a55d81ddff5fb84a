#pragma once

#include <limits>
#include <vector>

#include "states.hpp"

namespace brute {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// Between every two nodes, by Floyd and Warshall's method.
std::vector<std::vector<double>> distances(const Model& model);

/// The shortest walk through every node, by Held and Karp's method over the distances.
double shortest_covering_walk(const Model& model, bool closed);

/// Every cycle, or every path from source to sink, that visits each node once.
std::vector<ArcSet> hamiltonian_tours(const Model& model, bool closed);

/// The sum of one field, such as &Arc::length, over some arcs.
double total(const Model& model, ArcSet arcs, double Arc::*field);

}  // namespace brute
