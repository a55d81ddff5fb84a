#include <algorithm>

#include "runtime/engine/fold.hpp"
#include "runtime/engine/graph/laplacian.hpp"
#include "runtime/engine/graph/parts.hpp"
#include "runtime/engine/weight/weight.hpp"
#include "runtime/network/traits.hpp"
#include "runtime/number/maths.hpp"
#include "runtime/questions/asymptotes/methods.hpp"
#include "runtime/support/sort.hpp"

namespace weft {
namespace {

struct Spans {
  Leading trees;
  /// Pairs of trees that span the port, with an end in each.
  Leading forests;
};

/// A graph whose spanning trees are the least spanning trees of another.
struct LeastTrees {
  Topology topology{1, {}, {}};
  /// What each edge is in the other graph.
  std::vector<EdgeIndex> edges;
  Number order = 0;
};

/// Kruskal's method, taking all edges of one order at a time. Each such level is a graph on the
/// parts that the lower ones have left, and its trees are chosen freely. So the levels are glued in
/// one node, 0, which stands for each part that swallows others.
std::optional<LeastTrees> least_trees(const Topology& topology, std::span<const Number> orders,
                                      Parts parts, const Budget& budget) {
  std::vector<EdgeIndex> sorted(orders.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::erase_if(sorted, [&](EdgeIndex edge) { return !orders[edge].is_finite(); });
  sort_stably(sorted, [&](EdgeIndex a, EdgeIndex b) { return orders[a] < orders[b]; });
  LeastTrees least;
  std::vector<Edge>& links = least.topology.edges;
  std::vector<NodeIndex> names(topology.node_count);
  const auto name = [&](NodeIndex part) {
    if (parts.root(part) != part && names[part] == 0) names[part] = least.topology.node_count++;
    return names[part];
  };
  for (auto edge = sorted.begin(); edge != sorted.end();) {
    budget.poll();
    const Number& order = orders[*edge];
    const std::size_t first = links.size();
    for (; edge != sorted.end() && orders[*edge] == order; ++edge) {
      const Edge link{parts.root(topology.edges[*edge].from), parts.root(topology.edges[*edge].to)};
      if (link.is_loop()) continue;
      links.push_back(link);
      least.edges.push_back(*edge);
    }
    const std::span level = std::span(links).subspan(first);
    std::int64_t joins = 0;
    for (const Edge link : level) joins += parts.join(link) ? 1 : 0;
    for (Edge& link : level) link = {name(link.from), name(link.to)};
    least.order = least.order + order * joins;
  }
  return parts.count() == 1 ? std::optional(std::move(least)) : std::nullopt;
}

struct Trees {
  using Summary = Spans;

  static Spans arc(const Arc& arc) { return {term_of(arc), Leading::one()}; }
  static Outcomes<Leading> outcomes(const Spans& port) { return {port.trees, port.forests}; }
  static Spans summary(const Outcomes<Leading>& port) { return {port.joined, port.apart}; }

  [[nodiscard]] Spans series(const Spans& a, const Spans& b) const {
    return rounded(a.trees * b.trees, sum(a.trees * b.forests, a.forests * b.trees));
  }
  [[nodiscard]] Spans parallel(const Spans& a, const Spans& b) const {
    return rounded(sum(a.trees * b.forests, a.forests * b.trees), a.forests * b.forests);
  }
  [[nodiscard]] Spans attach(const Spans& a, const Spans& b) const {
    return rounded(a.trees * b.trees, a.forests * b.trees);
  }

  [[nodiscard]] Spans graph(const Topology& topology, std::span<const Spans> ports,
                            Scope scope) const {
    Parts parts(topology.node_count);
    const Leading trees = span(topology, ports, parts);
    if (scope == Scope::whole) return rounded(trees, {});
    parts.join(topology.ends.value());
    return rounded(trees, span(topology, ports, parts));
  }

  /// The ways to join all the parts. Each port holds a forest, or where it is used a tree, so its
  /// weight as an edge is the ratio of the two.
  [[nodiscard]] Leading span(const Topology& topology, std::span<const Spans> ports,
                             const Parts& parts) const {
    Leading unused = Leading::one();
    std::vector<Number> orders;
    for (const auto& [trees, forests] : ports) {
      budget.poll();
      if (forests.is_zero()) return {};
      unused = {unused.coefficient.real() * forests.coefficient.real(),
                unused.order + forests.order};
      orders.push_back(trees.order - forests.order);
    }
    const auto least = least_trees(topology, orders, parts, budget);
    if (!least) return {};
    std::vector<Real> ratios;
    for (const EdgeIndex edge : least->edges) {
      ratios.push_back(ports[edge].trees.coefficient.real() /
                       ports[edge].forests.coefficient.real());
    }
    const Laplacian laplacian(least->topology, budget);
    const Real size = unused.coefficient.real() * laplacian.cofactor(ratios);
    const bool is_whole = std::all_of(ports.begin(), ports.end(), [](const Spans& port) {
      return port.trees.coefficient.is_integer() && port.forests.coefficient.is_integer();
    });
    return {
        is_whole && size < exact_below ? count(laplacian, ports, least->edges, log2(size)) : size,
        unused.order + least->order};
  }

  [[nodiscard]] Number count(const Laplacian& laplacian, std::span<const Spans> ports,
                             std::span<const EdgeIndex> edges, double bits) const {
    require_integer_bits(bits);
    std::vector<Fraction> ratios;
    for (const EdgeIndex edge : edges) {
      budget.poll();
      ratios.emplace_back(to_fraction(ports[edge].trees.coefficient) /
                          to_fraction(ports[edge].forests.coefficient));
    }
    Fraction product = laplacian.exact_cofactor(ratios, bits);
    for (const Spans& port : ports) {
      budget.poll();
      if (port.forests.coefficient != 1) product *= to_fraction(port.forests.coefficient);
    }
    return to_number(product.get_num());
  }

  [[nodiscard]] Spans rounded(const Leading& trees, const Leading& forests) const {
    return {trees.rounded(exact_below), forests.rounded(exact_below)};
  }

  Real exact_below;
  const Budget& budget;
};

}  // namespace

Leading leading_trees(const Network& network, Real exact_below, const Budget& budget) {
  const RoundedTerms model{StandIn(*network), exact_below};
  const OrTables<Trees, AllJoined<RoundedTerms>> algebra{{exact_below, budget}, {model, budget}};
  return fold(network, algebra, Scope::whole, budget).trees;
}

Number spanning_trees(const Network& network, const Budget& budget) {
  require_none(*network, Feature::one_way_arcs, "spanning_trees");
  const Network plain = substitute(network, make_arc());
  Number count = leading_trees(plain, Leading::exact_below, budget).coefficient;
  if (count.is_integer()) return count;
  require_integer_bits(log2(count.real()));
  return leading_trees(plain, Number::infinity().real(), budget).coefficient;
}

}  // namespace weft
