#include "runtime/questions/approximations/spelled_out.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "runtime/network/opening.hpp"
#include "runtime/support/error.hpp"

namespace weft {

SpelledOut::SpelledOut(const Question& question) : terminals(question.terminal_nodes()) {
  Opening opening = open_fully(*question.network, question.budget);
  topology = std::move(opening.topology);
  for (const Network& arc : opening.ports) arcs.push_back(chance_of(as<Arc>(*arc).probability()));
  if (question.nodes.empty()) return;
  for (NodeIndex node = 0; node < topology.node_count; ++node) {
    nodes.push_back(chance_of(question.node(node).probability()));
  }
  const auto must_work = [&](Chance<Real>& node) {
    terminals_work = both(terminals_work, std::exchange(node, {1, 0}));
  };
  if (terminals.empty()) std::ranges::for_each(nodes, must_work);
  for (const NodeIndex terminal : terminals) must_work(nodes[terminal]);
}

void require_relative_error(double error) {
  if (!(error > 0 && error < 1)) {
    throw Error(fmt::format("error must be above 0 and below 1, but it is {}", error),
                "for 1%, write 0.01");
  }
}

}  // namespace weft
