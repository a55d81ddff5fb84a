#pragma once

#include <unordered_map>

#include "runtime/engine/fold.hpp"
#include "runtime/engine/reach.hpp"
#include "runtime/engine/under_risks.hpp"

namespace weft {

/// Weighs a network's risks and arcs by a model, and the arcs of at_least by their members.
template <class Model>
class ArcWeights {
 public:
  using Weight = typename Model::Weight;
  using Result = Conditional<Chance<Weight>>;

  ArcWeights(const RiskCensus& census, const Model& model, bool is_flat, const Budget& budget)
      : risks(census, is_flat || !can_be_spelled_out(census.network()), budget,
              [&](const Arc& risk) { return model.arc(risk); }),
        model_(model),
        budget_(budget) {}

  /// It must not outlive this object.
  [[nodiscard]] ArcWeigher<Weight> weigher() const {
    return [this](const Arc& arc) {
      const Vote* vote = arc.traits().vote.get();
      if (vote == nullptr) return Result{{}, {model_.arc(arc)}};
      const auto known = known_.find(vote);
      return known != known_.end() ? known->second
                                   : known_.emplace(vote, count(*vote)).first->second;
    };
  }

  RiskWeights<Weight> risks;

 private:
  /// Item i is the weight of i members that count. The last is that of so many or more.
  struct Tally {
    std::vector<Weight*> weights() {
      std::vector<Weight*> all;
      for (Weight& weight : of) all.push_back(&weight);
      return all;
    }

    std::vector<Weight> of;
  };

  Result count(const Vote& vote) const {
    // Whichever needs the shorter tally is counted: members that work, or members that fail.
    const std::size_t spare = vote.members.size() - vote.least;
    const bool counts_failures = spare < vote.least;
    Conditional<Tally> tally{
        {}, {{std::vector<Weight>((counts_failures ? spare + 1 : vote.least) + 1)}}};
    tally.cases[0].of[0] = one<Weight>();
    const std::vector<Result> members = weigh_members(vote);
    std::vector<const Stakes*> stakes;
    stakes.reserve(members.size());
    for (const Result& member : members) stakes.push_back(&member.open);
    for (const std::size_t next : order_by_risks(stakes)) {
      tally = risks.combine(tally, members[next], [&](Tally sums, const Chance<Weight>& chance) {
        const Weight& counts = counts_failures ? chance.q : chance.p;
        const Weight& passes = counts_failures ? chance.p : chance.q;
        for (std::size_t i = sums.of.size(); i-- > 0;) {
          sums.of[i] = sums.of[i] * (i + 1 == sums.of.size() ? sum(counts, passes) : passes);
          if (i > 0) sums.of[i] += sums.of[i - 1] * counts;
        }
        return sums;
      });
    }
    Result result{tally.open, {}};
    for (const Tally& sums : tally.cases) {
      Chance<Weight> enough{sums.of.back(), {}};
      for (const Weight& weight : std::span(sums.of).first(sums.of.size() - 1)) enough.q += weight;
      if (counts_failures) std::swap(enough.p, enough.q);
      model_.tidy(std::array{&enough.p, &enough.q});
      result.cases.push_back(std::move(enough));
    }
    return result;
  }

  std::vector<Result> weigh_members(const Vote& vote) const {
    UnderRisks<EndsJoined<Model>> two_way({model_, budget_}, risks, weigher());
    UnderRisks<Reach<Model>> one_way({model_, budget_, false}, risks, weigher());
    Fold two_way_fold(two_way, true, budget_);
    Fold one_way_fold(one_way, true, budget_);
    std::vector<Result> members;
    for (const Network& member : vote.members) {
      members.push_back(member->has(Feature::one_way_arcs)
                            ? one_way_fold(*member, Scope::port).map([](const auto& port) {
                                return along(port, forwards).chance();
                              })
                            : two_way_fold(*member, Scope::port).map([](const auto& port) {
                                return port.chance();
                              }));
    }
    return members;
  }

  const Model& model_;
  const Budget& budget_;
  mutable std::unordered_map<const Vote*, Result> known_;
};

}  // namespace weft
