#include "runtime/engine/conditional.hpp"

#include "runtime/support/sort.hpp"

namespace weft {

Stakes merged(Stakes stakes) {
  std::ranges::sort(stakes, {}, &Stake::group);
  Stakes sums;
  for (Stake& stake : stakes) {
    if (sums.empty() || sums.back().group != stake.group) {
      sums.push_back(std::move(stake));
    } else {
      sums.back().count = sums.back().count + stake.count;
    }
  }
  return sums;
}

Stakes merged(Stakes first, const Stakes& second) {
  if (second.empty()) return first;
  first.insert(first.end(), second.begin(), second.end());
  return merged(std::move(first));
}

std::vector<std::size_t> order_by_risks(std::span<const Stakes* const> parts) {
  return stable_order(parts.size(), [&](std::size_t a, std::size_t b) {
    return std::ranges::lexicographical_compare(*parts[a], *parts[b], {}, &Stake::group,
                                                &Stake::group);
  });
}

}  // namespace weft
