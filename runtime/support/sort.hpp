#pragma once

#include <functional>
#include <utility>
#include <vector>

namespace weft {

/// The places from 0 to `count` - 1, in a stable order by `is_before`.
std::vector<std::size_t> stable_order(
    std::size_t count, const std::function<bool(std::size_t, std::size_t)>& is_before);

/// A stable sort that is compiled once for all its uses. std::ranges::stable_sort runs faster.
template <class Items, class Compare = std::less<>, class Project = std::identity>
void sort_stably(Items&& items, Compare is_before = {}, Project project = {}) {
  if (items.size() < 2) return;
  std::vector<std::size_t> order = stable_order(items.size(), [&](std::size_t a, std::size_t b) {
    return is_before(std::invoke(project, items[a]), std::invoke(project, items[b]));
  });
  for (std::size_t start = 0; start < order.size(); ++start) {
    std::size_t place = start;
    for (; order[place] != start; place = std::exchange(order[place], place)) {
      std::swap(items[place], items[order[place]]);
    }
    order[place] = place;
  }
}

}  // namespace weft
