#pragma once

#include <cstdint>
#include <vector>

#include "runtime/questions/approximations.hpp"
#include "runtime/questions/reliability.hpp"

/// How much can flow to one terminal, and how far away it is, while parts fail.
namespace weft {

/// The question with that service, and `from_sources`. Throws Error if the amount is negative, or
/// unless there are two terminals, or sources and one terminal.
Question with_service(Question question, Service service);
/// Throws that Error about the terminals, which names `what` is asked for.
void require_one_destination(const Question& question, const char* what);
/// Such a question, or its simplest form, as one with sources and a list of one terminal.
Question from_sources(const Question& question);

struct ValueChance {
  Number value;
  Real probability;
};

/// By rising value, with none of probability 0. They ask of the terminals what with_service does.
std::vector<ValueChance> cut_weight_distribution(const Question& question);
std::vector<ValueChance> distance_distribution(const Question& question);

// The other families hand a question that has a service to these.

Chance<Real> service_reliability(const Question& question);
/// The states cannot be foreseen, so it goes through them.
Explanation explain_service(const Question& question);
/// Narrows `best` until it meets the error. Throws OutOfReach after `most_work`.
void bound_service(const Question& question, double error, double most_work, Interval& best);
Estimate estimate_service(const Question& question, double error, std::uint64_t seed,
                          double most_work);

}  // namespace weft
