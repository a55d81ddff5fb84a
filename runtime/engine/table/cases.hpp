#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

#include "runtime/engine/table/table.hpp"
#include "runtime/engine/weight/chance.hpp"

namespace weft {

inline Causes bits_of(std::span<const Seat> causes) {
  Causes bits = 0;
  for (const Seat cause : causes) bits |= Causes{1} << cause.slot;
  return bits;
}

/// Multiplies by the chances that the causes are as `down` says. `chances` go by vertex.
template <class Weight>
Weight weighed(Weight weight, std::span<const Seat> causes, Causes down,
               std::span<const Chance<Weight>> chances) {
  for (const auto [node, bit] : causes) {
    weight = weight * ((down >> bit & 1U) != 0 ? chances[node].q : chances[node].p);
  }
  return weight;
}

/// The places of some items in the order of their causes. It stands apart from the templates that
/// use it, since a stable sort is slow to compile.
std::vector<std::size_t> order_by(std::span<const Causes> causes);

template <class Item>
void sort_by_causes(std::vector<Item>& items, Causes mask) {
  std::vector<Causes> keys(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) keys[i] = items[i].down & mask;
  std::vector<Item> sorted(items.size());
  for (std::size_t i = 0; const std::size_t place : order_by(keys)) {
    sorted[i++] = std::move(items[place]);
  }
  items = std::move(sorted);
}

/// The ways in which the causes of a step can have struck. Each makes a part of one branch of the
/// step's table: those that differ only in causes that the step settles make the same one.
template <class Branch>
class Cases {
 public:
  struct Case {
    Causes down;
    /// What it joins; null in a leaf.
    const Branch* first = nullptr;
    const Branch* second = nullptr;
  };

  /// The cases of a leaf. `is_wanted(down, decided)` may leave out all that go on from the first
  /// so many causes, the last of which has struck.
  template <class IsWanted>
  void list(std::span<const Seat> causes, IsWanted is_wanted) {
    cases_.resize(1);
    cases_.front() = {0};
    for (std::size_t i = 0; i < causes.size(); ++i) {
      for (std::size_t old = 0, count = cases_.size(); old < count; ++old) {
        const Causes down = cases_[old].down | Causes{1} << causes[i].slot;
        if (is_wanted(down, i + 1)) cases_.push_back({down});
      }
    }
  }

  /// The pairs of branches that agree on the causes that they share. `choose(branch, partners)`
  /// may leave out some of the partners, which come in their order so far.
  template <class Choose>
  void pair(const Table<Branch>& first, Table<Branch>& second, Choose choose) {
    const Causes shared = first.live & second.live;
    const auto shared_part = [shared](const Branch& branch) { return branch.down & shared; };
    if (shared != 0) sort_by_causes(second.branches, shared);
    cases_.clear();
    for (const Branch& branch : first.branches) {
      const std::span<Branch> all(
          std::ranges::lower_bound(second.branches, shared_part(branch), {}, shared_part),
          std::ranges::upper_bound(second.branches, shared_part(branch), {}, shared_part));
      for (const Branch& partner : choose(branch, all)) {
        cases_.push_back({branch.down | partner.down, &branch, &partner});
      }
    }
  }

  /// Fills a table with the live causes that are left, by `make(branch, cases)` for each branch.
  template <class Make>
  void make_branches(Table<Branch>& table, Causes live, Make make) {
    const auto left = [live](const Case& one) { return one.down & live; };
    if (cases_.size() > 1) sort_by_causes(cases_, live);
    table.live = live;
    std::size_t count = 0;
    for (auto first = cases_.begin(); first != cases_.end(); ++count) {
      const auto end = std::ranges::upper_bound(first, cases_.end(), left(*first), {}, left);
      // Branches that are there already lend their memory.
      if (count == table.branches.size()) table.branches.emplace_back();
      table.branches[count].down = left(*first);
      make(table.branches[count], std::span<const Case>(first, end));
      first = end;
    }
    table.branches.resize(count);
  }

 private:
  std::vector<Case> cases_;
};

}  // namespace weft
