#pragma once

#include <functional>
#include <span>
#include <vector>

#include "runtime/engine/table/table.hpp"
#include "runtime/engine/weight/chance.hpp"

namespace weft {

/// Multiplies by the chances that the causes are as `down` says. `chances` go by vertex.
template <class Weight>
Weight weighed(Weight weight, std::span<const Seat> causes, Causes down,
               std::span<const Chance<Weight>> chances) {
  for (const auto [node, bit] : causes) {
    weight = weight * ((down >> bit & 1U) != 0 ? chances[node].q : chances[node].p);
  }
  return weight;
}

struct Case {
  Causes down = 0;
  /// In a join, the places of its two branches in their tables.
  std::uint32_t first = 0;
  std::uint32_t second = 0;
};

/// The ways in which the causes of a step can have struck. Each makes a part of one branch of the
/// step's table: those that differ only in causes that the step settles make the same one.
class Cases {
 public:
  /// `is_wanted(down, decided)` may leave out all cases that go on from the first so many causes,
  /// the last of which has struck.
  using IsWanted = std::function<bool(Causes, std::size_t)>;
  /// `choose(branch, partners)` says how many of the partners to take. They are in their order.
  using Choose = std::function<std::size_t(std::uint32_t, std::span<const std::uint32_t>)>;

  /// The cases of a leaf.
  void list(std::span<const Seat> causes, const IsWanted& is_wanted = {});

  /// The pairs of branches that agree on the causes that they share.
  template <class Branch>
  void pair(const Table<Branch>& first, const Table<Branch>& second, const Choose& choose = {}) {
    if ((first.live | second.live) == 0 && !choose && !first.branches.empty() &&
        !second.branches.empty()) {
      return list({});
    }
    firsts_.clear();
    seconds_.clear();
    for (const Branch& branch : first.branches) firsts_.push_back(branch.down);
    for (const Branch& branch : second.branches) seconds_.push_back(branch.down);
    pair_on(first.live & second.live, choose);
  }

  /// Fills a table with the causes that are `still_live`, by `make(branch, cases)` for each branch.
  template <class Branch, class Make>
  void make_branches(Table<Branch>& table, std::span<const Seat> still_live, Make make) {
    table.live = group_by(still_live);
    // Branches that are there already lend their memory.
    table.branches.resize(groups_.size());
    for (std::size_t i = 0; i < groups_.size(); ++i) {
      table.branches[i].down = groups_[i].front().down & table.live;
      make(table.branches[i], groups_[i]);
    }
  }

 private:
  void pair_on(Causes shared, const Choose& choose);
  /// Gives the bits of those causes.
  Causes group_by(std::span<const Seat> causes);

  std::vector<Causes> firsts_;
  std::vector<Causes> seconds_;
  std::vector<std::uint32_t> partners_;
  std::vector<Case> cases_;
  std::vector<std::span<const Case>> groups_;
};

}  // namespace weft
