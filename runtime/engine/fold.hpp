#pragma once

#include <span>
#include <vector>

#include "runtime/engine/walk.hpp"
#include "runtime/support/error.hpp"

namespace weft {

/// A quantity: how to sum up a network from the summaries of its parts.
///
/// For a graph it has `graph(layout, scope)`. It may also have:
/// - `attach(a, b)`, for b glued on in one node, if its answer depends on more than what lies
///   between the ends. Then b is summed up as a whole.
/// - `multiport(layout, ends)`, for a part with more than two ends. Without it, those are opened.
/// - `inherit(arc, port)`, for a port that replaces an arc, if it takes risks.
template <class A, class Summary = typename A::Summary>
concept Algebra = requires(A algebra, const Arc& arc, const Summary& part) {
  typename A::Multiport;
  { algebra.arc(arc) } -> std::same_as<Summary>;
  { algebra.series(part, part) } -> std::same_as<Summary>;
  { algebra.parallel(part, part) } -> std::same_as<Summary>;
};

/// Sums up terms by an algebra.
template <Algebra A>
class Fold final : public Walk {
 public:
  using Summary = typename A::Summary;
  using Multiport = typename A::Multiport;
  using Layout = weft::Layout<Summary, Multiport>;

  /// Unless it `closes_copies`, only ports are summed up on their own.
  Fold(A& algebra, bool closes_copies, const Budget& budget)
      : Walk({closes_copies ? most_ends : 0, attaches, takes_risks, opens_gluings}, budget),
        algebra_(algebra) {}

  Summary operator()(const Term& term, Scope scope) {
    push(term, scope);
    Summary top = std::move(summaries_.back());
    summaries_.pop_back();
    return top;
  }

  /// Gives `use(layout)` of a graph whose first nodes are the wanted ones, which must differ.
  auto at_nodes(const Term& term, std::span<const Position> wanted, auto use) {
    return with_parts(expose(term, wanted), use);
  }

  auto with_parts(const Exposure& graph, auto use) {
    push_parts(graph);
    return use(on_top(graph.topology));
  }

 private:
  static constexpr bool attaches = requires(A algebra, Summary part) {
    algebra.attach(part, part);
  };
  static constexpr bool has_multiports = requires(A algebra, Layout layout) {
    algebra.multiport(layout, std::vector<NodeIndex>());
  };
  static constexpr bool takes_risks = requires(A algebra, const Arc& arc, Summary part) {
    algebra.inherit(arc, part);
  };
  static constexpr bool opens_gluings = requires { requires A::opens_gluings; };
  static constexpr std::size_t most_ends = has_multiports ? most_closed_ends : 2;

  void push_arc(const Arc& arc) override { summaries_.push_back(algebra_.arc(arc)); }

  void push_heir(const Arc& arc, std::size_t port) override {
    if constexpr (takes_risks) {
      summaries_.push_back(algebra_.inherit(arc, kept_[port]));
    } else {
      recall(port);
    }
  }

  void join_in_series() override { replace_two(algebra_.series(below_top(), summaries_.back())); }
  void join_in_parallel() override {
    replace_two(algebra_.parallel(below_top(), summaries_.back()));
  }
  void attach() override {
    if constexpr (attaches) replace_two(algebra_.attach(below_top(), summaries_.back()));
  }

  void close_port(const Topology& topology, Scope scope) override {
    Summary port = algebra_.graph(on_top(topology), scope);
    pop_parts(topology);
    summaries_.push_back(std::move(port));
  }

  void close_multiport(const Topology& topology, std::size_t ends) override {
    if constexpr (has_multiports) {
      kept_multiports_.push_back(algebra_.multiport(on_top(topology), indexes_below(ends)));
      pop_parts(topology);
      recall_multiport(kept_multiports_.size() - 1);
    }
  }

  void recall_multiport(std::size_t place) override {
    multiports_.push_back(Multiport(kept_multiports_[place]));
  }

  std::size_t keep(bool pops) override {
    kept_.push_back(Summary(summaries_.back()));
    if (pops) summaries_.pop_back();
    return kept_.size() - 1;
  }

  void recall(std::size_t place) override { summaries_.push_back(Summary(kept_[place])); }

  void forget_from(std::size_t summary, std::size_t multiport) override {
    while (kept_.size() > summary) kept_.pop_back();
    while (kept_multiports_.size() > multiport) kept_multiports_.pop_back();
  }

  Summary& below_top() { return summaries_[summaries_.size() - 2]; }

  void replace_two(Summary&& whole) {
    summaries_.pop_back();
    summaries_.back() = std::move(whole);
  }

  [[nodiscard]] Layout on_top(const Topology& topology) const {
    return {topology, std::span(summaries_).last(topology.edges.size()),
            std::span(multiports_).last(topology.hyperedges.size())};
  }

  void pop_parts(const Topology& topology) {
    for (std::size_t i = 0; i < topology.edges.size(); ++i) summaries_.pop_back();
    for (std::size_t i = 0; i < topology.hyperedges.size(); ++i) multiports_.pop_back();
  }

  A& algebra_;
  std::vector<Summary> summaries_;
  std::vector<Summary> kept_;
  std::vector<Multiport> multiports_;
  std::vector<Multiport> kept_multiports_;
};

/// Gives `ask(fold)`. To keep a part closed may widen its plan, so if that is out of reach, it asks
/// again with the copies opened.
template <Algebra A, class Ask>
auto with_fold(const Network& network, A& algebra, const Budget& budget, Ask ask) {
  for (bool closes_copies = true;; closes_copies = false) {
    Fold<A> fold(algebra, closes_copies, budget);
    try {
      return ask(fold);
    } catch (const OutOfReach&) {
      if (!fold.can_open_copies(*network)) throw;
    }
  }
}

template <Algebra A>
typename A::Summary fold(const Network& network, A algebra, Scope scope, const Budget& budget) {
  return with_fold(network, algebra, budget, [&](Fold<A>& fold) { return fold(*network, scope); });
}

}  // namespace weft
