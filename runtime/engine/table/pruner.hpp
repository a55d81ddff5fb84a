#pragma once

#include <algorithm>
#include <vector>

#include "runtime/engine/table/accumulator.hpp"
#include "runtime/engine/table/joiner.hpp"
#include "runtime/support/error.hpp"
#include "runtime/support/sort.hpp"

namespace weft {

/// What is known of the outcomes after unlikely states were dropped. No mass is ever subtracted.
template <class Weight>
struct Pruned {
  Weight lost = 0;
  /// The mass that was dropped, and may or may not have been lost.
  Weight unknown = 0;
  /// No fewer than the roundings that any term of these two has been through.
  double roundings = 0;
};

/// Runs a plan like Tabulator, on probabilities, but drops every state below a cutoff.
template <Rules R>
class Pruner {
 public:
  using Weight = typename R::Weight;

  /// A run throws OutOfReach past `most_work` multiply-adds.
  Pruner(const R& rules, std::span<const Chance<Weight>> chances, Weight cutoff, double most_work,
         const Budget& budget)
      : rules_(rules), chances_(chances), cutoff_(cutoff), most_work_(most_work), budget_(budget) {}

  Pruned<Weight> run(const Plan& plan) {
    Cases cases;
    for (const Step& step : plan.steps) {
      const Frame frame(plan, step);
      const bool is_join = step.kind == Step::Kind::join;
      if (is_join) {
        cases.pair(tables_.end()[-2], tables_.back(),
                   [&](std::uint32_t branch, std::span<const std::uint32_t> partners) {
                     return likely_partners(first_of(branch), partners, frame);
                   });
      } else {
        cases.list(frame.causes, [&](Causes down, std::size_t decided) {
          return is_likely(chance(down, frame.causes.first(decided)));
        });
      }
      Table<Branch> table;
      made_ = 0;
      cases.make_branches(table, frame.still_live(),
                          [&](Branch& branch, auto own) { make(branch, own, frame); });
      sort_stably(table.branches, std::greater(), &Branch::chance);
      if (is_join) tables_.resize(tables_.size() - 2);
      tables_.push_back(std::move(table));
    }
    for (const Branch& last : tables_.back().branches) {
      pruned_.lost += last.verdicts.lost;
      pruned_.unknown += last.unknown;
    }
    return pruned_;
  }

 private:
  using Key = KeyOf<R>;
  using Frame = weft::Frame<R::slots>;
  using State = weft::State<Key, Weight>;

  /// Its weights are conditional on `down`.
  struct Branch {
    Causes down = 0;
    /// That of `down`.
    Weight chance = 1;
    /// The likeliest first.
    std::vector<State> states{};
    /// Item i is the weight of the states from i on.
    std::vector<Weight> tails{};
    Verdicts<Weight> verdicts;
    Weight unknown = 0;
    /// The links that its likeliest state takes to make.
    int links = 0;
    /// In a join, the mass of the partners from this one on; negative until it is needed.
    Weight from_here = -1;

    [[nodiscard]] Weight open() const { return tails.front() + unknown; }
    [[nodiscard]] Weight all() const { return open() + verdicts.lost + verdicts.won; }
  };

  /// The branches of the two tables that are being joined.
  Branch& first_of(std::uint32_t place) { return tables_.end()[-2].branches[place]; }
  Branch& second_of(std::uint32_t place) { return tables_.back().branches[place]; }

  [[nodiscard]] Weight chance(Causes down, std::span<const Seat> causes) const {
    return weighed(Weight(1), causes, down, chances_);
  }

  /// Or else it is dropped.
  bool is_likely(Weight mass) {
    budget_.poll();
    if (mass < cutoff_) pruned_.unknown += mass;
    pruned_.roundings += max_causes;
    return mass >= cutoff_;
  }

  /// Drops the cases whose causes alone are too unlikely. The partners come likeliest first.
  std::size_t likely_partners(const Branch& branch, std::span<const std::uint32_t> partners,
                              const Frame& frame) {
    const auto together = [&](std::uint32_t partner) {
      return chance(branch.down | second_of(partner).down, frame.causes);
    };
    const auto end = std::ranges::partition_point(
        partners, [&](std::uint32_t partner) { return together(partner) >= cutoff_; });
    const auto count = static_cast<std::size_t>(end - partners.begin());
    if (count == partners.size() || second_of(partners[count]).chance == 0) return count;
    const Branch& next = second_of(partners[count]);
    if (next.from_here < 0) {
      Weight mass = 0;
      for (std::size_t i = partners.size(); i-- > 0;) {
        Branch& partner = second_of(partners[i]);
        partner.from_here = mass += partner.chance * partner.all();
      }
      pruned_.roundings += static_cast<double>(partners.size());
    }
    pruned_.unknown += branch.all() * together(partners[count]) * (next.from_here / next.chance);
    pruned_.roundings += 4 * static_cast<double>(frame.causes.size());
    return count;
  }

  void make(Branch& branch, std::span<const Case> cases, const Frame& frame) {
    const bool is_join = frame.step.kind == Step::Kind::join;
    const Case& any = cases.front();
    sums_.reset(is_join ? first_of(any.first).states.size() + second_of(any.second).states.size()
                        : 4);
    for (const Case& one : cases) {
      Joiner<R> joiner(rules_, frame, one.down, chances_);
      if (is_join) {
        join(branch, first_of(one.first), second_of(one.second),
             cutoff_ / chance(one.down, frame.causes), joiner);
      } else {
        joiner.start([this](const Key& key, Weight weight) { sums_.add(key, weight); });
      }
      branch.verdicts.add(joiner.verdicts);
      constexpr double for_the_verdicts = 16;
      pruned_.roundings += for_the_verdicts + frame.step.settled;
    }
    branch.chance = chance(branch.down, frame.still_live());
    collect(branch);
  }

  void join(Branch& branch, const Branch& first, const Branch& second, Weight cutoff,
            Joiner<R>& joiner) {
    const bool keeps_order = first.links >= second.links;
    const Branch& a = keeps_order ? first : second;
    const Branch& b = keeps_order ? second : first;
    // A verdict on either side settles even what was dropped on the other.
    branch.verdicts.add({joiner.share(a.verdicts.lost * b.all() + a.open() * b.verdicts.lost),
                         joiner.share(a.verdicts.won * b.all() + a.open() * b.verdicts.won)});
    Weight unknown = a.unknown * b.open() + a.tails.front() * b.unknown;
    auto end = a.states.end();
    for (const State& other : b.states) {
      budget_.poll();
      end = std::partition_point(a.states.begin(), end, [&](const State& state) {
        return state.weight * other.weight >= cutoff;
      });
      joiner.join({a.states.begin(), end}, other,
                  [this](const Key& key, Weight weight) { sums_.add(key, weight); });
      unknown += a.tails[end - a.states.begin()] * other.weight;
      pruned_.roundings += static_cast<double>(end - a.states.begin() + 1);
      if (pruned_.roundings > most_work_) throw OutOfReach("the bounds take too much work");
      budget_.require_memory(
          static_cast<double>(made_ + sums_.size() * sizeof(State)) * tables_in_a_join,
          "a table of this network");
    }
    branch.unknown += joiner.share(unknown);
  }

  void collect(Branch& branch) {
    sums_.move_to(branch.states);
    std::sort(branch.states.begin(), branch.states.end(),
              [](const State& a, const State& b) { return a.weight > b.weight; });
    branch.tails.assign(branch.states.size() + 1, 0);
    for (std::size_t i = branch.states.size(); i-- > 0;) {
      branch.tails[i] = branch.tails[i + 1] + branch.states[i].weight;
    }
    if constexpr (HasOwnKey<R>) {
      branch.links = static_cast<int>(branch.states.size());
    } else if (!branch.states.empty()) {
      branch.links =
          R::slots -
          matches(branch.states.front().key & Key::filled(0x7F), Key::singletons()).count();
    }
    pruned_.roundings += static_cast<double>(branch.states.size());
    made_ += branch.states.size() * sizeof(State) + sizeof(Branch) / 2;
  }

  const R& rules_;
  std::span<const Chance<Weight>> chances_;
  Weight cutoff_;
  double most_work_;
  const Budget& budget_;
  std::vector<Table<Branch>> tables_;
  Accumulator<Key, Weight> sums_;
  Pruned<Weight> pruned_;
  /// About the bytes in the finished branches of the step in progress.
  std::size_t made_ = 0;
};

}  // namespace weft
