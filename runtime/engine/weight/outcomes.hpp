#pragma once

#include <array>
#include <functional>

#include "runtime/engine/weight/chance.hpp"

namespace weft {

/// The weights of the outcomes inside a port.
template <class Weight>
struct Outcomes {
  /// Its ends are joined, or apart, and nothing that matters is cut off from them both.
  Weight joined{};
  Weight apart{};
  /// Something that matters is cut off.
  Weight lost{};

  std::array<Weight*, 3> weights() { return {&joined, &apart, &lost}; }
  /// Of a single arc.
  [[nodiscard]] Chance<Weight> chance() const { return {joined, apart}; }
};

/// The same port with `convert(weight)` for each of its weights.
template <class To, template <class> class Port, class From>
Port<To> converted(Port<From> port, auto convert) {
  Port<To> other;
  const auto targets = other.weights();
  for (std::size_t i = 0; const From* weight : port.weights()) {
    *targets[i++] = std::invoke(convert, *weight);
  }
  return other;
}

}  // namespace weft
