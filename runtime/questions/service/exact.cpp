#include "runtime/network/traits.hpp"
#include "runtime/questions/answering.hpp"
#include "runtime/questions/reliability/odds.hpp"
#include "runtime/questions/service.hpp"
#include "runtime/questions/service/laws.hpp"

namespace weft {
namespace {

/// A few seconds.
constexpr double most_operations = 1e9;

/// A question as the algebra takes it.
struct Posed {
  Posed(const Question& asked, Service::Kind kind)
      : question(from_sources(asked).without_node_risks()), scale(question, kind) {
    scale.ignore_harmless_lengths(size_of(*question.network).nodes);
  }

  template <class Weight>
  Law<Weight> law(const Weigher<Weight>& weigher, Toil& toil) const {
    const Activity activity(question.budget, "filling tables");
    Law<Weight> found;
    flat_if_entangled(*question.network, question.nodes.size() > 1, [&](bool is_flat) {
      weigher.with_odds(question.network, is_flat, [&](const auto& risks, const auto& weigh) {
        std::vector<Chance<Weight>> nodes;
        nodes.reserve(question.nodes.size());
        for (const Network& node : question.nodes) nodes.push_back(weigh(as<Arc>(*node)).cases[0]);
        UnderRisks<Laws<Weight>> algebra({scale, std::move(nodes), weigher, toil, question.budget},
                                         risks, weigh);
        found = with_goal(question, algebra, is_flat, [&](const auto& graph, const Goal& goal) {
          return algebra.serve(graph, goal);
        });
      });
    });
    return found;
  }

  template <class Weight>
  Chance<Weight> chance(const Weigher<Weight>& weigher, Toil& toil) const {
    Chance<Weight> served{};
    for (const auto& [offer, weight] : law(weigher, toil).rows) {
      (scale.serves(offer.along) ? served.p : served.q) += weight;
    }
    return served;
  }

  Question question;
  Scale scale;
};

Weigher<Real> by_probabilities(const Budget& budget) {
  return {[&](const Network& network, bool is_flat, const Weigher<Real>::Solve& solve) {
            with_odds(network, is_flat, budget, solve);
          },
          scale_to_one<Real>};
}

std::vector<ValueChance> distribution(const Question& question, Service::Kind kind) {
  const Posed posed(question, kind);
  Toil toil{most_operations};
  std::vector<ValueChance> rows;
  Ticks first = 0;
  for (const auto& [offer, weight] : posed.law(by_probabilities(question.budget), toil).rows) {
    if (rows.empty() || !posed.scale.are_alike(first, offer.along)) {
      rows.push_back({posed.scale.value(first = offer.along), 0});
    }
    rows.back().probability += weight;
  }
  return rows;
}

}  // namespace

std::vector<ValueChance> cut_weight_distribution(const Question& question) {
  require_one_destination(question, "cut_weight_distribution");
  return distribution(question, Service::Kind::carrying);
}

std::vector<ValueChance> distance_distribution(const Question& question) {
  require_one_destination(question, "distance_distribution");
  return distribution(question, Service::Kind::within);
}

Chance<Real> solve_service(const Question& question, Toil& toil) {
  const Posed posed(question, question.service.value().kind);
  return renormalised(posed.chance(by_probabilities(question.budget), toil));
}

Chance<Real> service_reliability(const Question& question) {
  Toil toil{most_operations};
  return solve_service(question, toil);
}

Chance<Wire> record_service(const Question& question, const Weigher<Wire>& weigher) {
  Toil toil{most_operations};
  return Posed(question, question.service.value().kind).chance(weigher, toil);
}

Explanation explain_service(const Question& question) {
  const auto known = [](const Arc& arc) -> Ref<const Arc> {
    return arc.probability().is_known() ? &arc : arc.with(Probability::of_working(0.5));
  };
  Question rehearsal =
      question.about(with_chances(question.network, known, known, question.budget));
  for (Network& node : rehearsal.nodes) node = known(as<Arc>(*node));
  Toil toil{most_operations, 0, 2};
  try {
    solve_service(rehearsal, toil);
  } catch (const OutOfReach& refusal) {
    return {toil.nodes - 1, INFINITY, std::string("out of reach: ") + refusal.what()};
  }
  return {toil.nodes - 1, toil.operations, toil.nodes > 2 ? "tables" : "recursion"};
}

}  // namespace weft
