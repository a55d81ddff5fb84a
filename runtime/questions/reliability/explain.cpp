// Walks a network as a reliability question would, and makes its plans without running them.
#include <algorithm>

#include "runtime/questions/answering.hpp"
#include "runtime/questions/reliability.hpp"

namespace weft {
namespace {

/// An algebra with empty summaries, which tallies the work on the side.
class Tally {
 public:
  struct Summary {};
  using Multiport = Summary;
  using Graph = Layout<Summary, Multiport>;

  Tally(Explanation& explanation, const Budget& budget)
      : explanation_(explanation), budget_(budget) {}

  Summary arc(const Arc& /*arc*/) { return count(1, 0); }
  Summary series(Summary /*a*/, Summary /*b*/) { return count(operations_for_a_pair); }
  Summary parallel(Summary /*a*/, Summary /*b*/) { return count(operations_for_a_pair); }

  Summary between(const Graph& graph, std::vector<NodeIndex> terminals) {
    return count(graph, {.terminals = std::move(terminals)});
  }
  Summary graph(const Graph& graph, Scope /*scope*/) {
    return between(graph, end_nodes(graph.topology));
  }
  Summary multiport(const Graph& graph, std::vector<NodeIndex> ends) {
    return count(graph, {.kept = std::move(ends)});
  }

 protected:
  static constexpr double operations_for_a_pair = 4;

  Summary count(double operations, int width = 2) {
    explanation_.operations += operations;
    explanation_.width = std::max(explanation_.width, width);
    return {};
  }

  Summary count(const Graph& graph, const Demand& demand) {
    const Prospect prospect = assess(graph.topology, demand, budget_);
    if (prospect.obstacle) {
      explanation_.method = "out of reach: " + *prospect.obstacle;
    } else if (explanation_.method == "recursion") {
      explanation_.method = "tables";
    }
    return prospect.plan ? count(prospect.plan->operations, prospect.plan->width())
                         : count(std::numeric_limits<double>::infinity(), max_slots);
  }

 private:
  Explanation& explanation_;
  const Budget& budget_;
};

struct AllNodesTally : Tally {
  using Tally::Tally;

  Summary attach(Summary /*a*/, Summary /*b*/) { return count(operations_for_a_pair); }
  Summary graph(const Graph& graph, Scope scope) {
    return count(graph, {.kept = kept_ends(graph.topology, scope)});
  }
};

template <class Walk>
Explanation tally(const Question& question, const Terminals& terminals) {
  const Term& term = *question.network;
  Explanation explanation;
  Walk walk(explanation, question.budget);
  with_fold(question.network, walk, question.budget, [&](Fold<Walk>& fold) {
    explanation = {0, 0, "recursion"};
    const auto summary =
        terminals.kind == Terminals::Kind::listed
            ? fold.between(term, terminals.nodes)
            : fold(term, terminals.kind == Terminals::Kind::all ? Scope::whole : Scope::port);
    if (explanation.method.starts_with("out of reach") && fold.can_open_copies(term)) {
      throw OutOfReach(explanation.method);
    }
    return summary;
  });
  return explanation;
}

}  // namespace

Explanation explain(const Question& question) {
  const Terminals terminals = question.simplest_terminals();
  return terminals.kind == Terminals::Kind::all ? tally<AllNodesTally>(question, terminals)
                                                : tally<Tally>(question, terminals);
}

}  // namespace weft
