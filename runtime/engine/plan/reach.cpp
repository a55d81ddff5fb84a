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

std::optional<std::string> obstacle(const std::optional<Plan>& plan, const Demand& demand,
                                    const Budget& budget) {
  if (!plan) {
    return fmt::format("its width is over {}, and the limit is {}", max_slots - 1, exact_slots - 1);
  }
  if (plan->slots > exact_slots) {
    return fmt::format("its width is {}, and the limit is {}", plan->width(), exact_slots - 1);
  }

  const double bytes = plan->states * tables_in_a_join * (exact_slots + demand.weight_bytes);
  if (bytes > static_cast<double>(budget.max_memory)) {
    return fmt::format("at width {} its tables need about {:.3g} GB, and the limit is {:.3g} GB",
                       plan->width(), bytes / 1e9, static_cast<double>(budget.max_memory) / 1e9);
  }
  if (const double operations = plan->operations * demand.weight_cost;
      operations > demand.most_operations) {
    return fmt::format("at width {} it needs about {:.0e} operations, and the limit is {:.0e}",
                       plan->width(), operations, demand.most_operations);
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
  } else if (plan->slots > exact_slots) {
    if (auto narrower = find_plan(topology, demand, exact_slots, budget)) {
      plan = std::move(narrower);
    }
  }
  auto reason = obstacle(plan, demand, budget);
  return {std::move(plan), std::move(reason)};
}

Plan exact_plan(const Topology& topology, const Demand& demand, const Budget& budget) {
  Prospect prospect = assess(topology, demand, budget);
  if (prospect.obstacle) {
    throw OutOfReach("this network is too wide to solve exactly: " + *prospect.obstacle,
                     demand.hint);
  }
  return std::move(prospect.plan).value();
}

}  // namespace weft
