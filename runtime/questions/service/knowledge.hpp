#pragma once

#include <utility>
#include <vector>

#include "runtime/questions/service/links.hpp"

namespace weft {

/// What is known of the causes, and so of the links.
class Knowledge {
 public:
  enum class State : std::uint8_t { open, spared, struck };

  explicit Knowledge(const Links& links);

  [[nodiscard]] State operator[](CauseIndex cause) const { return states_[cause]; }
  void set(CauseIndex cause, State state) {
    if ((std::exchange(states_[cause], state) == State::struck) != (state == State::struck)) {
      recount(cause);
    }
  }

  /// While no open cause strikes.
  [[nodiscard]] bool works(EdgeIndex link) const { return blows_[link] == 0; }
  /// How likely its open causes are, where a usual cause counts 1.
  [[nodiscard]] double doubt(EdgeIndex link) const {
    double sum = 0;
    for (const CauseIndex cause : links_.all[link].causes) {
      if (states_[cause] == State::open) sum += doubts_[cause];
    }
    return sum;
  }

 private:
  void recount(CauseIndex cause);
  void count_votes(EdgeIndex link);
  [[nodiscard]] bool passes(const Vote& vote) const;
  [[nodiscard]] bool joins(const Graph& member) const;

  const Links& links_;
  std::vector<State> states_;
  std::vector<double> doubts_;
  std::vector<bool> is_part_down_;
  /// How many causes have taken each link down, and one more if it `is_outvoted_`.
  std::vector<int> blows_;
  std::vector<bool> is_outvoted_;
};

}  // namespace weft
