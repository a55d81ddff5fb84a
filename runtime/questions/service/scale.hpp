#pragma once

#include <algorithm>
#include <map>

#include "runtime/questions/question.hpp"

namespace weft {

/// A capacity or a length, as a whole number of the units of a Scale.
using Ticks = __int128_t;
/// Infinity. Many of them can be added with no overflow.
constexpr Ticks endless = Ticks{1} << 120U;

Number number_of(Ticks ticks);
/// Of an integer or of infinity, and at most `endless`.
Ticks ticks_of(const Number& number);

/// What a port offers in each direction, in one state of its parts.
struct Offer {
  friend bool operator==(const Offer&, const Offer&) = default;
  friend bool operator<(const Offer& a, const Offer& b) {
    return a.along != b.along ? a.along < b.along : a.against < b.against;
  }
  [[nodiscard]] Offer flipped() const { return {against, along}; }

  Ticks along;
  Ticks against;
};

/// Measures the capacities, or the lengths, of one question in their greatest common unit, so that
/// sums are exact. A real stands for its shortest decimal.
///
/// What lies beyond the question's service is all alike: a larger flow counts as just enough, and a
/// longer path as none.
class Scale {
 public:
  Scale(const Question& question, Service::Kind kind);

  /// If no path through so many nodes can be too long, every length counts as 0.
  void ignore_harmless_lengths(std::uint64_t nodes);

  [[nodiscard]] bool is_flow() const { return is_flow_; }
  /// The flow that is enough, or the longest path that will do.
  [[nodiscard]] Ticks limit() const { return limit_; }
  [[nodiscard]] bool has_service() const { return has_service_; }
  [[nodiscard]] bool serves(Ticks value) const {
    return is_flow_ ? value >= limit_ : value <= limit_;
  }

  /// What a broken arc offers, and one that is no obstacle.
  [[nodiscard]] Ticks nothing() const { return is_flow_ ? 0 : endless; }
  [[nodiscard]] Ticks everything() const { return is_flow_ ? limit_ : 0; }
  /// What an arc offers while it works. Throws Error if its file gave it no such value.
  [[nodiscard]] Offer of(const Arc& arc) const;

  [[nodiscard]] Ticks series(Ticks a, Ticks b) const {
    return is_flow_ ? std::min(a, b) : sum(a, b);
  }
  [[nodiscard]] Ticks better(Ticks a, Ticks b) const {
    return is_flow_ ? std::max(a, b) : std::min(a, b);
  }
  /// Throws OutOfReach if it has too many digits.
  [[nodiscard]] Ticks sum(Ticks a, Ticks b) const {
    if (a + b <= limit_ && a + b < endless) return a + b;
    if (limit_ >= endless - 1 && a < endless && b < endless) refuse_digits();
    return is_flow_ ? limit_ : endless;
  }

  /// The longest path through a part that is of any use, if its shortest has this length.
  [[nodiscard]] Ticks longest_use(Ticks shortest) const {
    return std::min(limit_, shortest + slack_);
  }

  /// In the kind of the arcs' own numbers.
  [[nodiscard]] Number value(Ticks ticks) const;
  /// Whether they differ by no more than the rounding of reals.
  [[nodiscard]] bool are_alike(Ticks lower, Ticks higher) const;

  [[nodiscard]] const char* quantity() const { return is_flow_ ? "cut weight" : "distance"; }
  /// The advice where there are too many values, or too many digits.
  [[nodiscard]] std::string hint_to_round() const;

 private:
  void find_unit(const Number& most, const Budget& budget);
  void find_slack(const Question& question);
  [[noreturn]] void refuse_digits() const;

  bool is_flow_;
  bool has_service_;
  bool has_reals_ = false;
  /// Some of those reals are not whole.
  bool is_rounded_ = false;
  Number unit_ = 1;
  Ticks limit_;
  /// By how much the limit exceeds the shortest path with nothing down, or more.
  Ticks slack_ = endless;
  std::map<Number, Ticks> ticks_;
};

}  // namespace weft
