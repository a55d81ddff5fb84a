#include "runtime/questions/reliability.hpp"

#include "runtime/questions/reliability/connection.hpp"
#include "runtime/questions/reliability/odds.hpp"
#include "runtime/questions/reliability/probabilities.hpp"
#include "runtime/questions/service.hpp"

namespace weft {

Chance<Real> reliability(const Question& question) {
  if (question.service) return service_reliability(question);
  return renormalised(connection(question, Probabilities()));
}

void with_odds(const Network& network, bool is_flat, const Budget& budget,
               const std::function<void(const RiskWeights<Real>&, const ArcWeigher<Real>&)>& use) {
  with_weights(network, Probabilities(), is_flat, budget, use);
}

Explanation explain(const Question& question, bool takes_front, double most_operations) {
  if (question.service) return explain_service(question);
  Effort effort;
  try {
    connection(
        question,
        Probabilities{{}, &effort, takes_front, std::min(most_operations, max_table_operations)});
  } catch (const OutOfReach& refusal) {
    if (!effort.obstacle) effort.operations = INFINITY;
    return {effort.width, effort.operations,
            "out of reach: " + effort.obstacle.value_or(refusal.what())};
  }
  return {effort.width, effort.operations, effort.has_tables ? "tables" : "recursion"};
}

}  // namespace weft
