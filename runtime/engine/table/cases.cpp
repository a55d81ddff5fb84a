#include "runtime/engine/table/cases.hpp"

#include <algorithm>
#include <numeric>

namespace weft {

void Cases::list(std::span<const Seat> causes, const IsWanted& is_wanted) {
  cases_.clear();
  cases_.emplace_back();
  for (std::size_t i = 0; i < causes.size(); ++i) {
    for (std::size_t old = 0, count = cases_.size(); old < count; ++old) {
      const Causes down = cases_[old].down | Causes{1} << causes[i].slot;
      if (!is_wanted || is_wanted(down, i + 1)) cases_.push_back({down});
    }
  }
}

void Cases::pair_on(Causes shared, const Choose& choose) {
  const auto shared_part = [&](std::uint32_t partner) { return seconds_[partner] & shared; };
  partners_.resize(seconds_.size());
  std::iota(partners_.begin(), partners_.end(), 0);
  if (shared != 0) std::ranges::stable_sort(partners_, {}, shared_part);
  cases_.clear();
  for (std::uint32_t branch = 0; branch < firsts_.size(); ++branch) {
    const Causes down = firsts_[branch];
    const std::span all(std::ranges::lower_bound(partners_, down & shared, {}, shared_part),
                        std::ranges::upper_bound(partners_, down & shared, {}, shared_part));
    for (const std::uint32_t partner : choose ? all.first(choose(branch, all)) : all) {
      cases_.push_back({down | seconds_[partner], branch, partner});
    }
  }
}

Causes Cases::group_by(std::span<const Seat> causes) {
  Causes live = 0;
  for (const Seat cause : causes) live |= Causes{1} << cause.slot;
  const auto left = [live](const Case& one) { return one.down & live; };
  groups_.clear();
  if (cases_.size() == 1) {
    groups_.emplace_back(cases_);
    return live;
  }
  if (live != 0) std::ranges::stable_sort(cases_, {}, left);
  for (auto first = cases_.begin(); first != cases_.end(); first += std::ssize(groups_.back())) {
    groups_.emplace_back(first,
                         std::ranges::upper_bound(first, cases_.end(), left(*first), {}, left));
  }
  return live;
}

}  // namespace weft
