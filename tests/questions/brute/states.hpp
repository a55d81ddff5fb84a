#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "model.hpp"

namespace brute {

/// Bit i stands for arc i.
using ArcSet = std::uint32_t;

/// One way for the arcs to work and fail.
struct State {
  ArcSet working = 0;
  double probability = 1;
  /// Two nodes are joined if their entries are equal.
  std::vector<int> component;
  int component_count = 0;

  [[nodiscard]] bool works(int arc) const { return ((working >> arc) & 1U) != 0; }
  [[nodiscard]] bool joins(const std::vector<int>& nodes) const;
};

using States = std::vector<State>;
using Event = std::function<bool(const State&)>;

/// All 2^arcs of them, the impossible ones too.
States all_states(const Model& model);

double probability(const States& states, const Event& event);

/// The mean of a value over the states in which `given` holds.
double expectation(const States& states, const std::function<double(const State&)>& value,
                   const Event& given);

}  // namespace brute
