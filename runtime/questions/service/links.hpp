#pragma once

#include <vector>

#include "runtime/engine/weight/chance.hpp"
#include "runtime/network/incidence.hpp"
#include "runtime/questions/parts.hpp"
#include "runtime/questions/service/scale.hpp"

namespace weft {

using CauseIndex = std::uint32_t;

/// A question with a service, as a graph with only the arcs that can be of use, and with one link
/// for each chain of them.
struct Links {
  struct Link {
    Offer offer;
    std::vector<CauseIndex> causes{};
    /// Of those of its arcs that are an at_least.
    std::vector<const Vote*> votes{};
  };

  /// Parts that do the same harm. It strikes if any of them is down.
  struct Cause {
    Chance<Real> chance{1, 0};
    std::vector<std::uint32_t> parts{};
    /// The links that it takes down, and those in whose votes it has a say.
    std::vector<EdgeIndex> links{};
    std::vector<EdgeIndex> voters{};
  };

  explicit Links(const FailingParts& failing);

  const FailingParts& parts;
  Scale scale;
  /// Its ends are a root that feeds the sources, and the terminal.
  Topology topology;
  std::vector<Link> all;
  /// A part that never fails is in none.
  std::vector<Cause> causes;
  /// Their mean chance to strike.
  Real usual_q = 1;
};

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
