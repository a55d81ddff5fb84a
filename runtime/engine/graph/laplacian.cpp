#include "runtime/engine/graph/laplacian.hpp"

#include <fmt/core.h>

#include <Eigen/SparseCholesky>
#include <algorithm>

#include "runtime/network/incidence.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

using Matrix = Eigen::SparseMatrix<double>;

/// About an hour's work.
constexpr double max_operations = 1e12;
/// Eigen cannot be interrupted, so it gets no more than a second's work or so.
constexpr double max_cholesky_operations = 1e9;
constexpr double max_cholesky_error = 1e-11;

void require_operations(double operations, const char* hint) {
  if (operations <= max_operations) return;
  throw OutOfReach(fmt::format("counting the spanning trees needs about {:.0e} operations, and the "
                               "limit is {:.0e}",
                               operations, max_operations),
                   hint);
}

/// The upper half of the Laplacian, as far as the first `size` nodes.
Matrix upper_half(const Topology& topology, std::span<const double> weights, NodeIndex size) {
  std::vector<Eigen::Triplet<double, NodeIndex>> entries;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const auto [first, last] = std::minmax(topology.edges[i].from, topology.edges[i].to);
    entries.emplace_back(first, first, weights[i]);
    if (last == size) continue;
    entries.emplace_back(last, last, weights[i]);
    entries.emplace_back(first, last, -weights[i]);
  }
  Matrix matrix(size, size);
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

Topology in_elimination_order(Topology topology) {
  Eigen::AMDOrdering<int>::PermutationType order;
  const std::vector<double> ones(topology.edges.size(), 1);
  Eigen::AMDOrdering<int>()(upper_half(topology, ones, topology.node_count), order);
  std::vector<NodeIndex> places(topology.node_count);
  for (NodeIndex place = 0; place < places.size(); ++place) places[order.indices()[place]] = place;
  for (Edge& edge : topology.edges) {
    const auto [first, last] = std::minmax(places[edge.from], places[edge.to]);
    edge = {first, last};
  }
  return topology;
}

/// Nothing if the subtractions on the diagonal have cost too many digits. That shows as a gap
/// between a pivot and the sum of its node's remaining weights, which it should equal.
std::optional<Real> cholesky_cofactor(const Topology& topology, std::span<const Real> weights) {
  const auto [least, unit] = std::ranges::minmax(weights);
  if (least < unit * 1e-100) return std::nullopt;
  const NodeIndex size = topology.node_count - 1;
  std::vector<double> scaled;
  std::vector<double> to_last(size);
  for (std::size_t i = 0; i < weights.size(); ++i) {
    scaled.push_back((weights[i] / unit).to_double());
    if (topology.edges[i].to == size) to_last[topology.edges[i].from] += scaled.back();
  }
  const Eigen::SimplicialLDLT<Matrix, Eigen::Upper, Eigen::NaturalOrdering<int>> factors(
      upper_half(topology, scaled, size));
  if (factors.info() != Eigen::Success) return std::nullopt;
  const Eigen::VectorXd pivots = factors.vectorD();
  const Matrix& lower = factors.matrixL().nestedExpression();
  Real product = 1;
  double error = 0;
  for (NodeIndex node = 0; node < size; ++node) {
    double shares = to_last[node] / pivots[node];
    for (Matrix::InnerIterator entry(lower, node); entry; ++entry) {
      shares -= entry.value();
      to_last[entry.row()] -= entry.value() * to_last[node];
    }
    error += std::abs(shares - 1);
    product *= unit * pivots[node];
  }
  return error < max_cholesky_error ? std::optional(product) : std::nullopt;
}

/// Takes the nodes out one by one. Each leaves an edge between every two of its neighbours, and
/// its pivot is the sum of its weights, so that nothing is ever subtracted.
template <class T>
T eliminate(const Topology& topology, std::span<const T> weights, const Budget& budget) {
  const Incidence incidence(topology);
  std::vector<std::vector<std::pair<NodeIndex, T>>> rows(topology.node_count);
  // For each node, the earlier rows that hold it, and where.
  std::vector<std::vector<std::pair<NodeIndex, std::uint32_t>>> mentions(topology.node_count);
  std::vector<T> pivots(topology.node_count);
  std::vector<T> sums(topology.node_count);
  std::vector<NodeIndex> neighbours;
  const auto add = [&](NodeIndex next, const T& weight) {
    if (sums[next] == 0) neighbours.push_back(next);
    sums[next] += weight;
  };
  T product = 1;
  for (NodeIndex node = 0; node + 1 < topology.node_count; ++node) {
    for (const auto [next, edge] : incidence[node]) {
      if (next > node) add(next, weights[edge]);
    }
    for (const auto& [earlier, place] : std::exchange(mentions[node], {})) {
      budget.poll();
      auto& row = rows[earlier];
      const T share = row[place].second / pivots[earlier];
      for (const auto& [next, weight] : std::span(row).subspan(place + 1)) {
        add(next, share * weight);
      }
      if (place + 1 == row.size()) row.clear();
    }
    std::sort(neighbours.begin(), neighbours.end());
    for (const NodeIndex next : neighbours) {
      mentions[next].emplace_back(node, rows[node].size());
      pivots[node] += sums[next];
      rows[node].emplace_back(next, std::exchange(sums[next], T()));
    }
    neighbours.clear();
    product *= pivots[node];
  }
  return product;
}

}  // namespace

Laplacian::Laplacian(Topology topology, const Budget& budget)
    : topology_(topology.edges.empty() ? topology : in_elimination_order(std::move(topology))),
      budget_(budget) {
  // Each node enters the rows on the ways to it from its earlier neighbours, up the elimination
  // tree.
  const Incidence incidence(topology_);
  std::vector<NodeIndex> parents(topology_.node_count);
  std::vector<NodeIndex> latest(topology_.node_count);
  std::vector<NodeIndex> lengths(topology_.node_count);
  double entries = 0;
  for (NodeIndex node = 1; node < topology_.node_count; ++node) {
    budget.poll();
    for (const Incidence::Way way : incidence[node]) {
      for (NodeIndex row = way.to; row < node && latest[row] != node; row = parents[row]) {
        if (lengths[row] == 0) parents[row] = node;
        latest[row] = node;
        operations_ += ++lengths[row];
        ++entries;
      }
    }
    budget.require_memory(48 * entries, "the Laplacian of this network");
  }
  require_operations(operations_, "");
}

Real Laplacian::cofactor(std::span<const Real> weights) const {
  if (!weights.empty() && operations_ < max_cholesky_operations) {
    if (const auto quick = cholesky_cofactor(topology_, weights)) return *quick;
  }
  return eliminate(topology_, weights, budget_);
}

Fraction Laplacian::exact_cofactor(std::span<const Fraction> weights, double bits) const {
  // Greatest common divisors take most of the time.
  require_operations(operations_ * 30 * std::pow(1 + bits / 64, 1.4),
                     R"(reliability_asymptote(g, terminals: "all") gives the count as a real)");
  return eliminate(topology_, weights, budget_);
}

}  // namespace weft
