#include "runtime/questions/approximations/pruning.hpp"

#include <fmt/core.h>

namespace weft {

Plan plan_for_bounds(const Topology& topology, Demand demand, const Budget& budget) {
  demand.drops_states = true;
  demand.weight_cost = 5;
  const int slots = demand.is_directed()                            ? directed_slots - 1
                    : std::ranges::count(demand.can_fail, true) > 0 ? max_causes
                                                                    : max_slots;
  if (auto plan = find_plan(topology, demand, slots, budget)) return std::move(*plan);
  const std::string risks =
      topology.risk_count > 0 ? fmt::format(", or more than {} risks are live at once", max_causes)
                              : "";
  throw OutOfReach(
      fmt::format("this network is too wide for bounds: its width is over {}{}", slots - 1, risks),
      "estimate works at any width");
}

void require_relative_error(double error) {
  if (!(error > 0 && error < 1)) {
    throw Error(fmt::format("error must be above 0 and below 1, but it is {}", error),
                "for 1%, write 0.01");
  }
}

}  // namespace weft
