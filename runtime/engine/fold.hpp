#pragma once

#include <array>
#include <span>
#include <unordered_map>
#include <vector>

#include "runtime/engine/layout.hpp"
#include "runtime/network/exposure.hpp"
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

/// Walks the DAG of a term with no recursion, and sums up each shared term once.
template <Algebra A>
class Fold {
 public:
  using Summary = typename A::Summary;
  using Multiport = typename A::Multiport;
  using Layout = weft::Layout<Summary, Multiport>;

  /// Unless it `closes_copies`, only ports are summed up on their own.
  Fold(A& algebra, bool closes_copies, const Budget& budget)
      : algebra_(algebra),
        most_ends_(!closes_copies   ? 0
                   : has_multiports ? most_closed_ends
                                    : 2),
        budget_(budget) {
    contexts_.push_back({std::nullopt, {most_ends_, budget_}});
  }

  Summary operator()(const Term& term, Scope scope) {
    visit(term, scope);
    run();
    return pop();
  }

  /// Gives `use(layout)` of a graph whose first nodes are the wanted ones, which must differ.
  auto at_nodes(const Term& term, std::span<const Position> wanted, auto use) {
    return with_parts(expose(term, wanted), use);
  }

  auto with_parts(const Exposure& graph, auto use) {
    for (std::uint32_t done = 0; visit_part(graph, done); ++done) run();
    return use(Layout{graph.topology, summaries_, multiports_});
  }

  /// Whether a fold that closes no copies would go another way through this term.
  [[nodiscard]] bool can_open_copies(const Term& term) const {
    return has_closed_a_copy_ && size_of(term).arcs <= max_expansion;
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

  struct Call {
    const Term* term;
    Scope scope;
    bool is_shared;
    bool is_multiport = false;
    std::uint32_t operands_done = 0;
  };

  /// A stretch of the walk in which every arc stands for one port. A term has one summary in each.
  struct Context {
    std::optional<Summary> arc;
    /// It keeps the terms that it makes, which the others refer to by address.
    Exposer exposer;
    std::array<std::unordered_map<const Term*, Summary>, 2> known{};
    std::unordered_map<const Term*, Multiport> known_multiports{};
  };

  void run() {
    while (!calls_.empty()) {
      budget_.poll();
      resume(calls_.back());
    }
  }

  Exposure expose(const Term& term, std::span<const Position> wanted) {
    Exposer& exposer = contexts_.back().exposer;
    Exposure graph = exposer.expose(term, wanted);
    has_closed_a_copy_ = has_closed_a_copy_ || exposer.has_closed_a_copy();
    return graph;
  }

  auto& known(Scope scope) { return contexts_.back().known[static_cast<std::size_t>(scope)]; }

  Summary pop() {
    Summary top = std::move(summaries_.back());
    summaries_.pop_back();
    return top;
  }

  Summary inherit(const Arc& host, const Summary& port) {
    if constexpr (takes_risks) {
      return algebra_.inherit(host, port);
    } else {
      return port;
    }
  }

  /// Pushes the summary of a term, or a call that will.
  void visit(const Term& term, Scope scope) {
    if (term.kind == Term::Kind::arc) {
      const auto& port = contexts_.back().arc;
      summaries_.push_back(port ? inherit(as<Arc>(term), *port) : algebra_.arc(as<Arc>(term)));
      return;
    }
    const bool is_shared = term.references.load(std::memory_order_relaxed) > 1;
    if (is_shared) {
      if (const auto entry = known(scope).find(&term); entry != known(scope).end()) {
        summaries_.push_back(entry->second);
        return;
      }
    }
    calls_.push_back({&term, scope, is_shared});
  }

  /// Ends the newest call, whose summary is on top.
  void finish() {
    if (const Call& call = calls_.back(); call.is_shared) {
      known(call.scope).emplace(call.term, summaries_.back());
    }
    calls_.pop_back();
  }

  template <class Combine>
  void finish_with(Combine combine) {
    Summary& first = summaries_[summaries_.size() - 2];
    first = combine(first, summaries_.back());
    summaries_.pop_back();
    finish();
  }

  void resume(Call& call) {
    const Term& term = *call.term;
    const std::uint32_t done = call.operands_done++;
    if (call.is_multiport) return resume_opened(call, done);
    switch (term.kind) {
      case Term::Kind::graph:
        if (const auto& graph = as<Graph>(term); done < graph.ports.size()) {
          return visit(*graph.ports[done], Scope::port);
        }
        return finish_graph(as<Graph>(term).shape->topology, call);
      case Term::Kind::substitution:
        return resume_substitution(as<Substitution>(term), call.scope, done);
      case Term::Kind::glue:
        if (const auto& glue = as<Glue>(term); glue.joints.size() == 1 && !opens_gluings) {
          return resume_attachment(*glue.first, *glue.second, call.scope, done);
        }
        return resume_opened(call, done);
      case Term::Kind::marked:
        if (takes_risks) return resume_opened(call, done);
        return done == 0 ? visit(*as<Marked>(term).unmarked, call.scope) : finish();
      case Term::Kind::reended:
        if (call.scope == Scope::port) {
          return resume_opened(call, done);
        }
        return done == 0 ? visit(*as<Reended>(term).first, Scope::whole) : finish();
      default: return resume_pair(as<Pair>(term), call.scope, done);
    }
  }

  void resume_pair(const Pair& pair, Scope scope, std::uint32_t done) {
    if (attaches && scope == Scope::whole && pair.kind == Term::Kind::series) {
      return resume_attachment(*pair.first, *pair.second, scope, done);
    }
    // An operand that is summed up at once needs no turn of the loop.
    for (const std::size_t depth = calls_.size(); done < 2; done = calls_.back().operands_done++) {
      visit(done == 0 ? *pair.first : *pair.second, Scope::port);
      if (calls_.size() > depth) return;
    }
    finish_with([&](const Summary& a, const Summary& b) {
      return pair.kind == Term::Kind::series ? algebra_.series(a, b) : algebra_.parallel(a, b);
    });
  }

  void resume_attachment(const Term& first, const Term& second, Scope scope, std::uint32_t done) {
    if (done == 0) {
      return visit(first, scope);
    }
    if constexpr (!attaches) {
      finish();
    } else if (done == 1) {
      visit(second, Scope::whole);
    } else {
      finish_with([&](const Summary& a, const Summary& b) { return algebra_.attach(a, b); });
    }
  }

  void resume_substitution(const Substitution& term, Scope scope, std::uint32_t done) {
    if (size_of(*term.first).arcs == 0) {
      return done == 0 ? visit(*term.first, scope) : finish();
    }
    if (done == 0) {
      return visit(*term.port, Scope::port);
    }
    if (done == 1) {
      contexts_.push_back({pop(), {most_ends_, budget_}});
      return visit(*term.first, scope);
    }
    contexts_.pop_back();
    finish();
  }

  void resume_opened(Call call, std::uint32_t done) {
    if (done == 0) {
      std::vector<Position> wanted;
      if (call.scope == Scope::port) wanted = all_ends(call.term);
      if (!call.is_multiport && wanted.size() > 2) wanted.resize(2);
      opened_.push_back(expose(*call.term, wanted));
    }
    if (visit_part(opened_.back(), done)) return;
    finish_graph(opened_.back().topology, call);
    opened_.pop_back();
  }

  /// Visits one of the ports and multiports of a graph; false if it has no more.
  bool visit_part(const Exposure& graph, std::size_t index) {
    if (index < graph.ports.size()) {
      visit(*graph.ports[index], Scope::port);
      return true;
    }
    if (index == graph.ports.size() + graph.multiports.size()) return false;
    const Term* term = graph.multiports[index - graph.ports.size()].get();
    const auto& known = contexts_.back().known_multiports;
    if (const auto entry = known.find(term); entry != known.end()) {
      multiports_.push_back(entry->second);
    } else {
      calls_.push_back({term, Scope::port, false, true});
    }
    return true;
  }

  /// The summaries of the graph's parts are on top.
  void finish_graph(const Topology& topology, Call call) {
    const auto ports = summaries_.end() - std::ssize(topology.edges);
    const auto multiports = multiports_.end() - std::ssize(topology.hyperedges);
    const Layout layout{topology, {ports, summaries_.end()}, {multiports, multiports_.end()}};
    const auto replace_parts = [&](auto& stack, auto summary) {
      summaries_.erase(ports, summaries_.end());
      multiports_.erase(multiports, multiports_.end());
      stack.push_back(std::move(summary));
    };
    if (!call.is_multiport) {
      replace_parts(summaries_, algebra_.graph(layout, call.scope));
    } else if constexpr (has_multiports) {
      replace_parts(multiports_,
                    algebra_.multiport(layout, indexes_below(all_ends(call.term).size())));
      contexts_.back().known_multiports.emplace(call.term, multiports_.back());
    }
    finish();
  }

  A& algebra_;
  std::size_t most_ends_;
  const Budget& budget_;
  std::vector<Call> calls_;
  std::vector<Summary> summaries_;
  std::vector<Multiport> multiports_;
  std::vector<Context> contexts_;
  std::vector<Exposure> opened_;
  bool has_closed_a_copy_ = false;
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
