#include "runtime/questions/service/boxes.hpp"

#include <algorithm>

#include "runtime/support/sort.hpp"

namespace weft {

Boxes::Boxes(const Links& links, bool wants_minimal)
    : links_(links),
      wants_minimal_(wants_minimal),
      known_(links),
      router_(links, known_),
      losses_(links.causes.size()) {}

bool Boxes::enter(bool is_large) {
  if (depth_ == levels_.size()) levels_.emplace_back();
  Level& level = levels_[depth_];
  if (depth_ > 0) strike();
  if (depth_ == 0 ? !router_.plan(level.route)
                  : !router_.mend(levels_[depth_ - 1].route, level.route)) {
    for (const Level& outer : std::span(levels_).first(depth_)) ++losses_[outer.at_hand()];
    return false;
  }
  if (is_large && depth_ > 0) router_.plan(level.route);
  list_open_causes(level);
  if (wants_minimal_ && depth_ > 0 && links_.scale.is_flow()) stay_near(level);
  // A cause is spared in the boxes after its own, so the most harmful go first.
  if (is_large) {
    sort_stably(level.causes, std::greater(), [&](CauseIndex cause) { return losses_[cause]; });
  }
  ++depth_;
  return true;
}

/// A link is needed for a loss only if it crosses a cut that is too thin. Then something must also
/// strike one of its two bypasses, which as a rule have far fewer causes than the whole route.
void Boxes::stay_near(Level& level) {
  const Links::Cause& last = links_.causes[levels_[depth_ - 1].at_hand()];
  if (last.links.size() != 1 || !last.voters.empty()) return;
  router_.bypass(2 * last.links[0], spare_.route);
  router_.bypass(2 * last.links[0] + 1, spare_route_);
  spare_.route.insert(spare_.route.end(), spare_route_.begin(), spare_route_.end());
  list_open_causes(spare_);
  if (spare_.causes.size() < level.causes.size()) std::swap(spare_.causes, level.causes);
}

/// Lets the cause of the box at hand strike, which waits until that box is looked into.
void Boxes::strike() { known_.set(levels_[depth_ - 1].at_hand(), State::struck); }

void Boxes::list_open_causes(Level& level) {
  level.done = 0;
  level.causes.clear();
  for (const Use& use : level.route) {
    for (const CauseIndex cause : links_.all[use.way / 2].causes) {
      if (known_[cause] != State::open) continue;
      // So that it is listed once.
      known_.set(cause, State::spared);
      level.causes.push_back(cause);
    }
  }
  for (const CauseIndex cause : level.causes) known_.set(cause, State::open);
}

std::vector<CauseIndex> Boxes::struck() const {
  std::vector<CauseIndex> causes;
  for (const Level& level : std::span(levels_).first(depth_)) {
    causes.push_back(level.at_hand());
  }
  return causes;
}

bool Boxes::is_minimal() {
  // The last one is needed, or the box around this one would have been lost.
  for (std::size_t i = 0; i + 1 < depth_; ++i) {
    const CauseIndex cause = levels_[i].at_hand();
    known_.set(cause, State::spared);
    const bool is_needed = router_.mend(levels_[i].route, spare_route_);
    known_.set(cause, State::struck);
    if (!is_needed) return false;
  }
  return true;
}

bool Boxes::draws_a_loss(Random& random) {
  strike();
  std::vector<CauseIndex> drawn;
  bool is_served = router_.mend(levels_[depth_ - 1].route, spare_.route);
  while (is_served) {
    list_open_causes(spare_);
    bool has_struck = false;
    for (const CauseIndex cause : spare_.causes) {
      const bool strikes = random.uniform() < links_.causes[cause].chance.q;
      known_.set(cause, strikes ? State::struck : State::spared);
      drawn.push_back(cause);
      has_struck = has_struck || strikes;
    }
    if (!has_struck) break;
    std::swap(spare_.route, spare_route_);
    is_served = router_.mend(spare_route_, spare_.route);
  }
  for (const CauseIndex cause : drawn) known_.set(cause, State::open);
  return !is_served;
}

}  // namespace weft
