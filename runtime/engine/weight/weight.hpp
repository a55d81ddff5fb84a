#pragma once

namespace weft {

/// A weight is a semiring: it has += and *, and its default value is zero.

template <class Weight>
bool is_zero(const Weight& weight) {
  if constexpr (requires { weight.is_zero(); }) {
    return weight.is_zero();
  } else {
    return weight == 0;
  }
}

template <class Weight>
Weight one() {
  if constexpr (requires { Weight::one(); }) {
    return Weight::one();
  } else {
    return Weight{1};
  }
}

template <class Weight, class... More>
Weight sum(Weight first, const More&... more) {
  ((first += more), ...);
  return first;
}

}  // namespace weft
