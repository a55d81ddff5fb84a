// Walks a network as a reliability question would, and makes its plans without running them.
#include <algorithm>

#include "runtime/questions/reliability/connection.hpp"

namespace weft {
namespace {

/// An algebra with empty summaries, which tallies the work on the side.
class Tally {
 public:
  struct Summary {};

  Tally(Explanation& explanation, const Budget& budget)
      : explanation_(explanation), budget_(budget) {}

  Summary arc(const Arc& /*arc*/) { return count(1, 0); }
  Summary series(Summary /*a*/, Summary /*b*/) { return count(operations_for_a_pair); }
  Summary parallel(Summary /*a*/, Summary /*b*/) { return count(operations_for_a_pair); }

  Summary between(const Topology& topology, std::span<const Summary> /*ports*/,
                  std::vector<NodeIndex> terminals) {
    return count(topology, connection_demand(topology, std::move(terminals), Scope::whole));
  }

  Summary graph(const Topology& topology, std::span<const Summary> ports, Scope /*scope*/) {
    return between(topology, ports, end_nodes(topology));
  }

 protected:
  static constexpr double operations_for_a_pair = 4;

  Summary count(double operations, int width = 2) {
    explanation_.operations += operations;
    explanation_.width = std::max(explanation_.width, width);
    return {};
  }

  Summary count(const Topology& topology, const Demand& demand) {
    const Prospect prospect = assess(topology, demand, budget_);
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

  Summary graph(const Topology& topology, std::span<const Summary> /*ports*/, Scope scope) {
    return count(topology, connection_demand(topology, {}, scope));
  }
};

}  // namespace

Explanation explain(const Network& network, const Terminals& terminals, const Budget& budget) {
  Explanation explanation{0, 0, "recursion"};
  if (const Terminals asked = simplest(network, terminals); asked.kind == Terminals::Kind::all) {
    fold(network, AllNodesTally(explanation, budget), Scope::whole, budget);
  } else {
    fold_between(network, asked, Tally(explanation, budget), budget);
  }
  return explanation;
}

}  // namespace weft
