#include "runtime/engine/table/cases.hpp"

#include <numeric>

namespace weft {

std::vector<std::size_t> order_by(std::span<const Causes> causes) {
  std::vector<std::size_t> order(causes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return causes[i]; });
  return order;
}

}  // namespace weft
