#pragma once

#include <optional>
#include <vector>

#include "runtime/questions/question.hpp"
#include "runtime/questions/supply.hpp"
#include "runtime/support/error.hpp"
#include "stdlib/report/figure.hpp"

namespace weft::report {

/// Nothing unless the work is predicted to be quick, and then fits in memory.
template <class Work>
auto attempt(bool is_quick, const Work& work) -> std::optional<decltype(work())> {
  try {
    if (is_quick) return work();
  } catch (const OutOfReach&) {
    // The caller has a cheaper way.
  }
  return std::nullopt;
}

/// The unreliability with every arc at the same q.
struct Curve {
  struct Point {
    Real q;
    Real unreliability;
  };

  std::vector<Point> points;
  /// Else each point is from bounds or an estimate, to about 5%.
  bool is_exact = true;
};

/// What each node gets from the sources. Just one of the lists is filled.
struct Supply {
  [[nodiscard]] Figure at(NodeIndex node) const {
    return bounds.empty() ? Figure::exactly(exact[node].chance.q) : Figure::within(bounds[node]);
  }

  std::vector<Downtime> exact{};
  std::vector<Interval> bounds{};
};

/// A question that takes the best method that is quick. It goes by predicted work and not by the
/// clock, so that every machine gives the same report.
class Inquiry {
 public:
  explicit Inquiry(Question question);

  /// Whether exact tables are quick enough for a solve that is recorded, as for importance; and for
  /// the law of the pieces.
  [[nodiscard]] bool can_record() const;
  [[nodiscard]] bool can_count_pieces() const;

  /// How many exact solves fit in the time that a part of the report may take; perhaps none.
  [[nodiscard]] std::size_t quick_solves() const;

  [[nodiscard]] Figure unreliability() const;
  /// From the question's sources, or if it has none, from the hub.
  [[nodiscard]] Supply supply(NodeIndex hub) const;
  /// Over a range of q that holds `own_q`, unless that is extreme or far beyond reach.
  [[nodiscard]] Curve curve(Real own_q) const;

 private:
  [[nodiscard]] double allowing(double operations) const;

  Question question_;
  double operations_;
};

}  // namespace weft::report
