// Decides, before any table is filled, whether a question is within reach.
#include <fmt/core.h>

#include <algorithm>

#include "runtime/engine/plan/plan.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

/// The search for a plan that only serves to tell the width.
constexpr double hasty_search = 2e7;
/// A quick plan with this many slots may still come within reach by a longer search.
constexpr int hopeful_slots = exact_slots + 6;

/// Directed states keep a bit to mark what is reached.
int most_slots(const Demand& demand) { return exact_slots - (demand.is_directed() ? 1 : 0); }

bool is_too_wide(const Plan& plan, const Demand& demand) {
  return plan.moves.empty() && plan.slots > most_slots(demand);
}

std::optional<std::string> obstacle(const std::optional<Plan>& plan, const Topology& topology,
                                    const Demand& demand, const Budget& budget) {
  const int widest = most_slots(demand) - 1;
  if (!plan && topology.risk_count > 0) {
    return fmt::format("more than {} risks are live at once, or its width is over {}", max_causes,
                       max_slots - 1);
  }
  if (!plan) {
    const int over = (demand.can_fail.empty() ? max_slots : max_causes) - 1;
    return fmt::format("its width is over {}, and the limit is {}", over, widest);
  }
  if (is_too_wide(*plan, demand)) {
    return fmt::format("its width is {}, and the limit is {}", plan->width(), widest);
  }
  const std::string where =
      fmt::format("at width {}", plan->width()) +
      (plan->risks > 0 ? fmt::format(", with {} risks live at once,", plan->risks) : "");
  if (plan->bytes > static_cast<double>(budget.max_memory)) {
    return fmt::format("{} its tables need about {:.3g} GB, and the limit is {:.3g} GB", where,
                       plan->bytes / 1e9, static_cast<double>(budget.max_memory) / 1e9);
  }
  if (const double operations = plan->operations * demand.weight_cost;
      operations > demand.most_operations) {
    return fmt::format("{} it needs about {:.0e} operations, and the limit is {:.0e}", where,
                       operations, demand.most_operations);
  }
  return std::nullopt;
}

}  // namespace

Prospect assess(const Topology& topology, const Demand& demand, const Budget& budget) {
  std::optional<Plan> plan = find_plan(topology, demand, hopeful_slots, budget);
  if (!plan) {
    Demand hasty = demand;
    hasty.search_limit = hasty_search;
    plan = find_plan(topology, hasty, max_slots, budget);
  } else if (is_too_wide(*plan, demand)) {
    if (auto narrower = find_plan(topology, demand, most_slots(demand), budget)) {
      plan = std::move(narrower);
    }
  }
  auto reason = obstacle(plan, topology, demand, budget);
  return {std::move(plan), std::move(reason)};
}

Plan exact_plan(const Topology& topology, const Demand& demand, const Budget& budget) {
  return exact_plan(assess(topology, demand, budget), demand);
}

Plan exact_plan(Prospect prospect, const Demand& demand) {
  if (prospect.obstacle) {
    throw OutOfReach("this network is too wide to solve exactly: " + *prospect.obstacle,
                     demand.hint);
  }
  return std::move(prospect.plan).value();
}

}  // namespace weft
