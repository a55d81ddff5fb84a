#include "runtime/engine/plan/anneal.hpp"

#include <cmath>

namespace weft {
namespace {

/// By how much the coldness grows from the first move to the last.
constexpr double cooling = 6.4;
constexpr int passes_between_checks = 8;
/// A join with less than this share of the cost is tried only in one pass of so many.
constexpr double slight_share = 1e-5;
constexpr int passes_for_a_slight_join = 4;

class Annealer {
 public:
  Annealer(JoinTree& tree, const PartMaker& maker, int slots, Random& random)
      : parts_(tree.parts), maker_(maker), slots_(slots), random_(random) {}

  void try_move(Part& top, double coldness) {
    const std::uint64_t choice = random_.bits();
    if (parts_[top.left].is_leaf() || (!parts_[top.right].is_leaf() && (choice & 1U) != 0)) {
      std::swap(top.left, top.right);
    }
    Part& middle = parts_[top.left];
    if (middle.is_leaf()) {
      return;
    }
    if ((choice & 2U) != 0) {
      std::swap(middle.left, middle.right);
    }
    maker_.join(parts_[middle.left], parts_[top.right], new_middle_);
    const double allowed =
        (middle.operations + top.operations) * std::pow(1 - random_.uniform(), -1 / coldness);
    if (!new_middle_.fits(slots_) ||
        new_middle_.operations + new_middle_.states * parts_[middle.right].states > allowed) {
      return;
    }
    maker_.join(new_middle_, parts_[middle.right], new_top_);
    if (!new_top_.fits(slots_) || new_middle_.operations + new_top_.operations > allowed) {
      return;
    }
    new_middle_.left = middle.left;
    new_middle_.right = top.right;
    new_top_.left = top.left;
    new_top_.right = middle.right;
    middle = new_middle_;
    top = new_top_;
  }

 private:
  std::vector<Part>& parts_;
  const PartMaker& maker_;
  int slots_;
  Random& random_;
  Part new_middle_;
  Part new_top_;
};

}  // namespace

void anneal(JoinTree& tree, const PartMaker& maker, int passes, double first_coldness, int slots,
            Random& random, const Budget& budget) {
  if (tree.parts[tree.root].is_leaf()) return;
  JoinTree current = tree;
  Annealer annealer(current, maker, slots, random);
  const double most_moves = passes * static_cast<double>(tree.parts.size()) / 2;
  double moves = 0;
  for (int pass = 1; moves < most_moves; ++pass) {
    const double coldness = first_coldness * std::pow(cooling, moves / most_moves);
    const double slight =
        pass % passes_for_a_slight_join == 0 ? 0 : slight_share * current.operations;
    for (Part& part : current.parts) {
      budget.poll();
      if (part.is_leaf() || part.operations < slight) continue;
      annealer.try_move(part, coldness);
      ++moves;
    }
    if (moves >= most_moves || pass % passes_between_checks == 0) {
      current.update(maker);
      if (current.operations < tree.operations) {
        tree = current;
      }
    }
  }
}

}  // namespace weft
