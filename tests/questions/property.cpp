#include "property.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cstdlib>

namespace weft {
namespace {

Choice listed(const brute::Model& model, const std::vector<int>& nodes) {
  std::string text;
  for (const int node : nodes) {
    text += std::to_string(model.nodes[node].id) + ",";
  }
  return {Terminals::listed({nodes.begin(), nodes.end()}), nodes, "terminals: [" + text + "]"};
}

std::vector<Choice> choices(const brute::Model& model, Generator& generator) {
  const int count = model.node_count();
  std::vector<Choice> result{{Terminals::all(), model.all_nodes(), "terminals: \"all\""}};
  if (model.ends) {
    result.push_back({Terminals::ends(), {model.source(), model.sink()}, "between the ends"});
  }
  for (const int size : {1, 2, 2, 3, 1 + generator.below(count)}) {
    result.push_back(listed(model, generator.distinct(std::min(size, count), count)));
  }
  std::vector<int> with_repeat = result.back().nodes;
  with_repeat.push_back(with_repeat.front());
  result.push_back(listed(model, with_repeat));
  return result;
}

}  // namespace

int trial_count() {
  const char* setting = std::getenv("WEFT_TRIALS");
  return setting != nullptr ? std::stoi(setting) : 600;
}

void for_random_networks(const std::function<void(const Trial&)>& check) {
  for (int seed = 0; seed < trial_count(); ++seed) {
    Generator generator(seed);
    Trial trial{generator.network(seed % 20 == 0 ? 14 : 10, 11), {}, {}};
    trial.choices = choices(trial.model, generator);
    INFO("seed " << seed << ": " << trial.text);
    check(trial);
  }
}

void require_close(Real actual, double expected) {
  if (expected == 0 || std::isinf(expected)) {
    REQUIRE(actual.to_double() == expected);
  } else {
    REQUIRE_THAT(actual.to_double(), Catch::WithinRel(expected, 1e-11));
  }
}

}  // namespace weft
