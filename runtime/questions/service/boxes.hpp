#pragma once

#include <optional>
#include <vector>

#include "runtime/questions/service/router.hpp"
#include "runtime/support/random.hpp"

namespace weft {

/// Splits the states of the causes into boxes, in each of which some have struck and some are
/// spared. A box is lost if it has no route even with all open causes spared. Else it is served but
/// for one smaller box for each open cause of its route: that in which it is the first to strike.
class Boxes {
 public:
  /// If it `wants_minimal` losses only, it may leave out boxes that hold none.
  Boxes(const Links& links, bool wants_minimal);

  /// Goes through the boxes, depth first. A `Box` is what the caller keeps about one. It
  /// `is_large` if it will be split much further, so that a good route is worth a search.
  /// `split(box, cause)` gives the smaller box, or nothing to pass it by.
  template <class Box>
  void walk(const Box& whole, const auto& split, const auto& lose) {
    std::vector<Box> boxes;
    for (std::optional next = whole; next || !boxes.empty();) {
      if (next) enter(next->is_large) ? boxes.push_back(*next) : lose(*next);
      next.reset();
      if (boxes.empty()) return;
      if (const std::optional<CauseIndex> cause = advance()) {
        next = split(boxes.back(), *cause);
      } else {
        boxes.pop_back();
      }
    }
  }

  // These are for `split` and `lose`, and are about the box at hand.

  [[nodiscard]] std::vector<CauseIndex> struck() const;
  /// Of a lost box: whether each cause that has struck is needed for that.
  [[nodiscard]] bool is_minimal();
  /// Draws one of its states, and says whether that is lost.
  [[nodiscard]] bool draws_a_loss(Random& random);

  /// A measure of all work so far. Each takes some tens of nanoseconds.
  [[nodiscard]] double steps() const { return router_.steps(); }

 private:
  using State = Knowledge::State;

  /// A box that is being split.
  struct Level {
    [[nodiscard]] CauseIndex at_hand() const { return causes[done - 1]; }

    Route route;
    std::vector<CauseIndex> causes;
    /// How many of those have had their turn.
    std::size_t done = 0;
  };

  bool enter(bool is_large);
  void stay_near(Level& level);
  void list_open_causes(Level& level);
  void strike();

  /// Moves on to the next smaller box, or else leaves this one.
  std::optional<CauseIndex> advance() {
    Level& level = levels_[depth_ - 1];
    if (level.done > 0) known_.set(level.at_hand(), State::spared);
    if (level.done < level.causes.size()) return level.causes[level.done++];
    for (const CauseIndex cause : level.causes) known_.set(cause, State::open);
    --depth_;
    return std::nullopt;
  }

  const Links& links_;
  bool wants_minimal_;
  Knowledge known_;
  Router router_;
  /// For each cause, the lost boxes so far in which it had struck.
  std::vector<std::uint64_t> losses_;
  /// Those past `depth_` are kept for their memory.
  std::vector<Level> levels_;
  std::size_t depth_ = 0;
  Level spare_;
  Route spare_route_;
};

}  // namespace weft
