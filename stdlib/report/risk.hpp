#pragma once

#include <optional>
#include <vector>

#include "runtime/network/graph.hpp"
#include "runtime/questions/question.hpp"
#include "runtime/support/error.hpp"

namespace weft::report {

/// Nothing unless the work is predicted to be quick, and then fits in memory.
template <class Work>
auto attempt(bool is_quick, const Work& work) -> std::optional<decltype(work())> {
  try {
    if (is_quick) return work();
  } catch (const OutOfReach&) {
    // The report says that it is left out.
  }
  return std::nullopt;
}

/// The chance that the terminals are apart, and how well it is known.
struct Risk {
  enum class Method : std::uint8_t { exact, bounds, estimate };

  static Risk exactly(Real value) { return {Method::exact, value, value, value}; }

  Method method = Method::exact;
  /// With bounds, their middle; or if they are loose, the upper one.
  Real value{};
  /// Certain for bounds, and a 95% interval for an estimate.
  Real low{};
  Real high{};
  bool is_loose = false;
};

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

/// A question about all nodes or two, which takes the best method that is quick. It goes by
/// predicted work and not by the clock, so that every machine gives the same report.
class Inquiry {
 public:
  Inquiry(const Ref<const Graph>& graph, std::optional<Edge> between, const Budget& budget);

  /// The most multiply-adds for a plain solve, for the law of the pieces, and for a solve that is
  /// recorded, which takes some hundred bytes for each. Any of them takes a second or two.
  static constexpr double quick_solve = 3e8;
  static constexpr double quick_components = 1e8;
  static constexpr double quick_recording = 1e7;

  /// Whether exact tables take no more than so many operations, beyond some for each arc.
  [[nodiscard]] bool is_within(double operations) const;
  [[nodiscard]] const Question& question() const { return question_; }

  [[nodiscard]] Risk risk() const;
  /// Over a range of q that holds `own_q`, unless that is extreme or far beyond reach.
  [[nodiscard]] Curve curve(Real own_q) const;

 private:
  Question question_;
  double operations_;
};

}  // namespace weft::report
