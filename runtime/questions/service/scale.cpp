#include "runtime/questions/service/scale.hpp"

#include <fmt/core.h>

#include "runtime/network/operands.hpp"
#include "runtime/number/big.hpp"
#include "runtime/number/maths.hpp"
#include "runtime/questions/paths.hpp"

namespace weft {
namespace {

/// Reals that agree to one part in this many count as equal. So the rounding in a threshold such as
/// distance(g), or in a capacity such as 1 / 3, decides nothing.
constexpr std::int64_t resolution = 1'000'000'000'000;
/// All the arcs of a network that is spelled out then sum to less than `endless`.
constexpr Ticks most_in_an_arc = Ticks{1} << 95U;
constexpr std::int64_t word = std::int64_t{1} << 62U;

bool is_rounded(const Number& number) {
  return number.kind() == Number::Kind::real && number.is_finite() && floor(number) != number;
}

}  // namespace

Number number_of(Ticks ticks) {
  if (ticks >= endless) return Number::infinity();
  const Number low = static_cast<std::int64_t>(ticks % word);
  return ticks < word ? low : Number(static_cast<std::int64_t>(ticks / word)) * word + low;
}

Ticks ticks_of(const Number& number) {
  if (const std::int64_t* small = number.if_int64()) return *small;
  if (number >= static_cast<double>(endless)) return endless;
  return ticks_of(floor_divide(number, word)) * word + ticks_of(number % word);
}

Scale::Scale(const Question& question, Service::Kind kind)
    : is_flow_(kind == Service::Kind::carrying),
      has_service_(question.service.has_value()),
      limit_(is_flow_ ? endless : endless - 1) {
  const auto note = [&](const Arc& arc) {
    if (!(is_flow_ ? arc.has_capacity() : arc.has_length())) return &arc;
    const Number& value = is_flow_ ? arc.capacity() : arc.length();
    has_reals_ = has_reals_ || (value.kind() == Number::Kind::real && value.is_finite());
    is_rounded_ = is_rounded_ || is_rounded(value);
    ticks_.emplace(value, 0);
    return &arc;
  };
  map_arcs(question.network, note, question.budget, std::identity(), true);

  Number threshold = has_service_ ? question.service->amount : Number::infinity();
  if (threshold.is_finite()) {
    const std::int64_t leeway = !is_rounded_ && !is_rounded(threshold) ? 0 : is_flow_ ? -1 : 1;
    threshold = fraction(threshold, 1) * fraction(resolution + leeway, resolution);
  }
  find_unit(threshold, question.budget);
  if (threshold.is_finite()) {
    const Number units = fraction(threshold, unit_);
    limit_ = std::min(limit_, ticks_of(is_flow_ ? ceil(units) : floor(units)));
  }
  for (auto& [value, ticks] : ticks_) {
    question.budget.poll();
    if (!value.is_finite() || fraction(value, 1) > threshold) {
      ticks = is_flow_ ? limit_ : endless;
    } else if (ticks = ticks_of(floor(fraction(value, unit_))); ticks > most_in_an_arc) {
      refuse_digits();
    }
  }
  if (!is_flow_ && has_service_ && question.sources.size() == 1) find_slack(question);
}

void Scale::find_slack(const Question& question) {
  const Terminals both = Terminals::listed({question.sources[0], question.terminals.nodes[0]});
  Number shortest = distance({question.network, both, question.budget});
  if (!shortest.is_finite()) return;
  // A sum of reals is rounded once for each term.
  if (has_reals_) shortest = shortest * (1 - 1e-8);
  slack_ = std::max<Ticks>(0, limit_ - ticks_of(floor(fraction(shortest, unit_))));
}

void Scale::ignore_harmless_lengths(std::uint64_t nodes) {
  if (is_flow_ || !has_service_ || ticks_.empty() || nodes >= Size::countless) return;
  if (ticks_.rbegin()->second > limit_ / nodes) return;
  for (auto& [value, ticks] : ticks_) ticks = 0;
  limit_ = slack_ = 0;
}

void Scale::find_unit(const Number& most, const Budget& budget) {
  Integer top = 0;
  Integer bottom = 1;
  for (const auto& [value, ticks] : ticks_) {
    budget.poll();
    if (!value.is_finite() || fraction(value, 1) > most) continue;
    const Fraction exact = to_fraction(fraction(value, 1));
    top = gcd(top, exact.get_num());
    bottom = lcm(bottom, exact.get_den());
    if (bit_count(bottom) > 4096) refuse_digits();
  }
  if (top == 0) return;
  unit_ = bottom == 1 ? to_number(top) : fraction(to_number(top), to_number(bottom));
}

Offer Scale::of(const Arc& arc) const {
  const Ticks along = ticks_.at(is_flow_ ? arc.capacity() : arc.length());
  return {along, arc.traits().is_one_way ? nothing() : along};
}

Number Scale::value(Ticks ticks) const {
  const Number exact = number_of(ticks) * unit_;
  return has_reals_ ? Number(exact.real()) : exact;
}

bool Scale::are_alike(Ticks lower, Ticks higher) const {
  return higher - lower <= (is_rounded_ && higher < endless ? lower / resolution : 0);
}

std::string Scale::hint_to_round() const {
  return fmt::format("round the {} to fewer values", is_flow_ ? "capacities" : "lengths");
}

void Scale::refuse_digits() const {
  throw OutOfReach(fmt::format("the sums of these {} have too many digits to be kept exact",
                               is_flow_ ? "capacities" : "lengths"),
                   hint_to_round());
}

}  // namespace weft
