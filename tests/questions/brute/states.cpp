#include "states.hpp"

#include <algorithm>

namespace brute {

bool State::joins(const std::vector<int>& nodes) const {
  return std::all_of(nodes.begin(), nodes.end(),
                     [&](int node) { return component[node] == component[nodes.front()]; });
}

States all_states(const Model& model) {
  States states{{0, 1, model.all_nodes(), model.node_count()}};
  states.reserve(std::size_t{1} << model.arcs.size());
  for (const Arc& arc : model.arcs) {
    const std::size_t count = states.size();
    for (std::size_t i = 0; i < count; ++i) {
      State up = states[i];
      up.working |= count;
      up.probability *= arc.p;
      states[i].probability *= arc.q;
      const int kept = up.component[arc.from];
      const int merged = up.component[arc.to];
      std::replace(up.component.begin(), up.component.end(), merged, kept);
      up.component_count -= kept != merged ? 1 : 0;
      states.push_back(std::move(up));
    }
  }
  return states;
}

double probability(const States& states, const Event& event) {
  double sum = 0;
  for (const State& state : states) {
    sum += event(state) ? state.probability : 0;
  }
  return sum;
}

double expectation(const States& states, const std::function<double(const State&)>& value,
                   const Event& given) {
  long double sum = 0;
  long double mass = 0;
  for (const State& state : states) {
    if (given(state)) {
      sum += static_cast<long double>(state.probability) * value(state);
      mass += state.probability;
    }
  }
  return static_cast<double>(sum / mass);
}

}  // namespace brute
