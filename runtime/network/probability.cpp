#include <fmt/core.h>

#include "runtime/network/network.hpp"
#include "runtime/number/maths.hpp"
#include "runtime/number/text.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

Probability checked(Probability::Given given, Number value) {
  const double* plain = value.if_double();
  if (plain != nullptr ? *plain >= 0 && *plain <= 1 : value >= 0 && value <= 1) {
    return {given, std::move(value)};
  }
  const bool may_be_percent = value > 1 && value <= 100;
  throw Error(fmt::format("{} must be between 0 and 1, but it is {}",
                          given == Probability::Given::p ? "p" : "q", to_string(value)),
              may_be_percent ? fmt::format("for {}%, write {}", to_string(value),
                                           to_string(fraction(value, 100).real()))
                             : "");
}

Number side(const Probability& probability, Probability::Given wanted) {
  if (probability.given == Probability::Given::only_at_a_time) {
    throw Error("an arc with a lifetime has no probability until a time is given",
                "ask about at_time(g, t), or ask for mttf(g); or give the arc an mttr, and so a "
                "steady state");
  }
  if (probability.given == Probability::Given::by_members) {
    throw Error(
        "this question needs the probability of every arc, and at_least has members instead",
        "arc(q: unreliability(part)) can stand in for a part that shares no risk");
  }
  if (!probability.is_known()) {
    throw Error("this question needs the probability of every arc, and an arc has none",
                "write arc(p: 0.99) or load(path, p: 0.99), or give all arcs one with "
                "replace(g, arc(p: 0.99))");
  }
  return probability.given == wanted ? probability.value : complement(probability.value);
}

}  // namespace

Probability Probability::of_working(Number p) { return checked(Given::p, std::move(p)); }
Probability Probability::of_failing(Number q) { return checked(Given::q, std::move(q)); }

Number Probability::p() const { return side(*this, Given::p); }
Number Probability::q() const { return side(*this, Given::q); }

}  // namespace weft
