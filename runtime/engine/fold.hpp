#pragma once

#include <array>
#include <span>
#include <unordered_map>
#include <vector>

#include "runtime/network/exposure.hpp"

namespace weft {

/// How a summary will be used.
enum class Scope : std::uint8_t {
  /// As a part that meets the rest at its source and sink.
  port,
  /// On its own. The algebra may then ignore the ends, which is often much less work.
  whole,
};

/// A quantity: how to sum up a network from the summaries of its parts.
///
/// An algebra whose answer depends on more than what lies between the ends also has
/// `attach(a, b)`, for b glued on in one node. Then b is summed up as a whole.
template <class A, class Summary = typename A::Summary>
concept Algebra = requires(A algebra, const Arc& arc, const Summary& part, const Topology& topology,
                           std::span<const Summary> ports, Scope scope) {
  { algebra.arc(arc) } -> std::same_as<Summary>;
  { algebra.series(part, part) } -> std::same_as<Summary>;
  { algebra.parallel(part, part) } -> std::same_as<Summary>;
  { algebra.graph(topology, ports, scope) } -> std::same_as<Summary>;
};

/// Walks the DAG of a term with no recursion, and sums up each shared term once.
template <Algebra A>
class Fold {
 public:
  using Summary = typename A::Summary;

  Fold(A& algebra, const Budget& budget) : algebra_(algebra), budget_(budget) {}

  Summary operator()(const Term& term, Scope scope) {
    visit(term, scope);
    while (!calls_.empty()) {
      budget_.poll();
      resume(calls_.back());
    }
    return pop();
  }

  /// The summary of each port.
  std::vector<Summary> operator()(std::span<const Network> ports) {
    std::vector<Summary> summaries;
    summaries.reserve(ports.size());
    for (const Network& port : ports) {
      summaries.push_back((*this)(*port, Scope::port));
    }
    return summaries;
  }

 private:
  static constexpr bool attaches = requires(A algebra, Summary part) {
    algebra.attach(part, part);
  };

  struct Call {
    const Term* term;
    Scope scope;
    bool is_shared;
    std::uint32_t operands_done = 0;
  };

  /// A stretch of the walk in which every arc stands for one port. A term has one summary in each.
  struct Context {
    std::optional<Summary> arc;
    std::array<std::unordered_map<const Term*, Summary>, 2> known;
    /// Keeps the terms that opening made, since `known` refers to them by address.
    std::vector<std::vector<Network>> opened_ports;
  };

  auto& known(Scope scope) { return contexts_.back().known[static_cast<std::size_t>(scope)]; }

  Summary pop() {
    Summary top = std::move(summaries_.back());
    summaries_.pop_back();
    return top;
  }

  /// Pushes the summary of a term, or a call that will.
  void visit(const Term& term, Scope scope) {
    if (term.kind == Term::Kind::arc) {
      const auto& port = contexts_.back().arc;
      summaries_.push_back(port ? *port : algebra_.arc(as<Arc>(term)));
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
    switch (term.kind) {
      case Term::Kind::graph:
        return resume_graph(as<Graph>(term).shape->topology, as<Graph>(term).ports, call.scope,
                            done);
      case Term::Kind::substitution:
        return resume_substitution(as<Substitution>(term), call.scope, done);
      case Term::Kind::glue:
        if (const auto& glue = as<Glue>(term); glue.joints.size() == 1) {
          return resume_attachment(*glue.first, *glue.second, call.scope, done);
        }
        return resume_opened(term, call.scope, done);
      case Term::Kind::reended:
        if (call.scope == Scope::port) {
          return resume_opened(term, call.scope, done);
        }
        return done == 0 ? visit(*as<Reended>(term).first, Scope::whole) : finish();
      default: return resume_pair(as<Pair>(term), call.scope, done);
    }
  }

  void resume_pair(const Pair& pair, Scope scope, std::uint32_t done) {
    if (attaches && scope == Scope::whole && pair.kind == Term::Kind::series) {
      return resume_attachment(*pair.first, *pair.second, scope, done);
    }
    if (done < 2) {
      return visit(done == 0 ? *pair.first : *pair.second, Scope::port);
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
      contexts_.push_back({pop(), {}, {}});
      return visit(*term.first, scope);
    }
    contexts_.pop_back();
    finish();
  }

  void resume_opened(const Term& term, Scope scope, std::uint32_t done) {
    if (done == 0) {
      const Ends own = term.has_ends ? ends(&term) : Ends{};

      const std::array<Position, 2> wanted{own.source, own.sink};
      Exposure opening =
          expose(term, std::span(wanted).first(scope == Scope::port ? 2 : 0), budget_);
      const auto& ports = contexts_.back().opened_ports.emplace_back(std::move(opening.ports));
      opened_.push_back({std::move(opening.topology), ports});
    }
    const bool is_last = done == opened_.back().ports.size();
    resume_graph(opened_.back().topology, opened_.back().ports, scope, done);
    if (is_last) {
      opened_.pop_back();
    }
  }

  void resume_graph(const Topology& topology, std::span<const Network> ports, Scope scope,
                    std::uint32_t done) {
    if (done < ports.size()) {
      return visit(*ports[done], Scope::port);
    }
    const auto first = summaries_.end() - std::ssize(ports);
    Summary summary = algebra_.graph(topology, {first, summaries_.end()}, scope);
    summaries_.erase(first, summaries_.end());
    summaries_.push_back(std::move(summary));
    finish();
  }

  struct Opened {
    Topology topology;
    std::span<const Network> ports;
  };

  A& algebra_;
  const Budget& budget_;
  std::vector<Call> calls_;
  std::vector<Summary> summaries_;
  std::vector<Context> contexts_{1};
  std::vector<Opened> opened_;
};

template <Algebra A>
typename A::Summary fold(const Network& network, A algebra, Scope scope, const Budget& budget) {
  return Fold(algebra, budget)(*network, scope);
}

}  // namespace weft
