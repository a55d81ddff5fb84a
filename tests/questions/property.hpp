#pragma once

#include <functional>
#include <vector>

#include "brute/routes.hpp"
#include "generator.hpp"
#include "runtime/questions/approximations.hpp"
#include "runtime/questions/components.hpp"
#include "runtime/questions/cuts.hpp"
#include "runtime/questions/paths.hpp"
#include "runtime/questions/reliability.hpp"
#include "runtime/questions/tours.hpp"

namespace weft {

/// Terminals, as the solver and as the model know them.
struct Choice {
  Terminals terminals;
  std::vector<int> nodes;
  std::string text;
};

/// One random network under test.
struct Trial : Sample {
  Budget budget;
  /// Its ends if it has any, all its nodes, and some lists: of one, two and more, and with a
  /// repeat.
  std::vector<Choice> choices;
};

/// How many seeds to try. WEFT_TRIALS in the environment sets it.
int trial_count();

/// Runs `check` on seeded random networks, and shows the network where an assertion fails.
void for_random_networks(const std::function<void(const Trial&)>& check);

/// Asserts equality to eleven digits. Zero and infinity must be met exactly.
void require_close(Real actual, double expected);

}  // namespace weft
