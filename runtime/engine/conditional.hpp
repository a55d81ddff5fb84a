#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "runtime/engine/weight/chance.hpp"
#include "runtime/engine/weight/weight.hpp"
#include "runtime/network/graph.hpp"
#include "runtime/network/risk_census.hpp"
#include "runtime/support/error.hpp"

namespace weft {

/// A group of risks that has members in a part, and how many of its stakes those are.
struct Stake {
  RiskCensus::GroupIndex group;
  Number count;
};

/// In rising order of groups.
using Stakes = std::vector<Stake>;

/// Adds up the stakes of each group.
Stakes merged(Stakes stakes);
Stakes merged(Stakes first, const Stakes& second);
/// The places of some parts, in an order that brings together those that share a risk.
std::vector<std::size_t> order_by_risks(std::span<const Stakes* const> parts);

/// The summary of a part, for each state of the risks that also reach outside it.
template <class T>
struct Conditional {
  /// Its case, where `has_struck(group)`.
  [[nodiscard]] const T& given(const auto& has_struck) const {
    std::size_t index = 0;
    for (std::size_t i = 0; i < open.size(); ++i) {
      if (has_struck(open[i].group)) index |= asks_any ? 1 : std::size_t{1} << i;
    }
    return cases[index];
  }

  /// With `convert(case)` for each case.
  [[nodiscard]] auto map(const auto& convert) const {
    Conditional<decltype(convert(cases[0]))> other{open, {}, asks_any, arcs};
    other.cases.reserve(cases.size());
    for (const T& one : cases) other.cases.push_back(convert(one));
    return other;
  }

  Stakes open;
  /// By the set of those that have struck. If it `asks_any`: with none, and with some.
  std::vector<T> cases;
  bool asks_any = false;
  /// Its arcs, when it is spelled out.
  Number arcs = 1;
};

/// Too many risks reach both inside and outside one part.
struct Entangled : OutOfReach {
  using OutOfReach::OutOfReach;
};

/// Gives `solve(is_flat)`. A recursion branches on each risk that leaves a part, and a plan only
/// while one is live. So if there are many of those, it solves the network spelled out.
auto flat_if_entangled(const Term& network, bool must_be_flat, auto solve) {
  try {
    if (!must_be_flat) return solve(false);
  } catch (const Entangled&) {
    if (!can_be_spelled_out(network)) throw;
  }
  return solve(true);
}

/// The risks of one question, with their weights.
template <class Weight>
class RiskWeights {
 public:
  using Group = RiskCensus::GroupIndex;
  /// A risk that never strikes, and is on every arc. Its case tells what a port is like with all
  /// its arcs down, which is needed where the port takes over the risks of an arc.
  static constexpr Group doom = std::numeric_limits<Group>::max();

  /// `is_last_resort` unless there is a better way to go on where many risks leave one part.
  RiskWeights(const RiskCensus& census, bool is_last_resort, const Budget& budget,
              const auto& weigh)
      : census_(census), most_open_(is_last_resort ? 20 : 6), budget_(budget) {
    for (const RiskCensus::Group& group : census.groups()) {
      Chance<Weight> all{one<Weight>(), {}};
      for (const Risk& risk : group.risks) {
        const auto [p, q] = weigh(*risk);
        all = {all.p * p, sum<Weight>(all.q * sum(p, q), all.p * q)};
      }
      chances_.push_back(std::move(all));
    }
  }

  /// The same risks, with `convert(chance)` for each chance.
  template <class Other>
  RiskWeights(const RiskWeights<Other>& other, const auto& convert)
      : census_(other.census_), most_open_(other.most_open_), budget_(other.budget_) {
    for (const Chance<Other>& chance : other.chances_) chances_.push_back(convert(chance));
  }

  [[nodiscard]] const RiskCensus& census() const { return census_; }
  [[nodiscard]] const Chance<Weight>& chance(Group group) const {
    return group == doom ? never_ : chances_[group];
  }

  /// Whether the part holds all the members.
  [[nodiscard]] bool is_whole(const Stake& stake) const {
    return stake.group != doom && stake.count == census_.groups()[stake.group].stakes;
  }

  /// Those of an arc's risks, where it stands for so many arcs.
  [[nodiscard]] Stakes stakes(const Arc& arc, const Number& count) const {
    Stakes all;
    for (const Risk& risk : arc.traits().risks) all.push_back({census_.group_of(risk), count});
    return merged(std::move(all));
  }

  /// Has `make(has_struck)` for each state of the open risks.
  template <class Make>
  auto for_each_case(Stakes open, Number arcs, Make make) const {
    if (open.size() > most_open_) {
      throw Entangled(
          fmt::format("{} risks are live at once in one part of this network, and the limit is {}",
                      open.size(), most_open_),
          "estimate takes any number on a network that can be spelled out, unless at_least holds "
          "them");
    }
    std::size_t struck = 0;
    const auto has_struck = [&](Group group) {
      const auto stake = std::ranges::lower_bound(open, group, {}, &Stake::group);
      return stake != open.end() && stake->group == group &&
             (struck >> (stake - open.begin()) & 1U) != 0;
    };
    std::vector<decltype(make(has_struck))> cases;
    for (; struck < std::size_t{1} << open.size(); ++struck) {
      budget_.poll();
      cases.push_back(make(has_struck));
    }
    return Conditional<decltype(make(has_struck))>{std::move(open), std::move(cases), false,
                                                   std::move(arcs)};
  }

  /// Joins two parts case by case, and settles the risks that are then whole.
  template <class A, class B, class Join>
  auto combine(const Conditional<A>& a, const Conditional<B>& b, Join join) const {
    return settled(for_each_case(
        merged(a.open, b.open), a.arcs + b.arcs,
        [&](const auto& has_struck) { return join(a.given(has_struck), b.given(has_struck)); }));
  }

  /// Weighs and forgets the risks that are whole, or all. A case has `weights()`, or
  /// else `mixed(struck, risk)`.
  template <class T>
  Conditional<T> settled(Conditional<T> part, bool settles_all = false) const {
    for (std::size_t i = part.open.size(); i-- > 0;) {
      if (!settles_all && !is_whole(part.open[i])) continue;
      const Chance<Weight>& risk = chance(part.open[i].group);
      const std::size_t bit = part.asks_any ? 1 : std::size_t{1} << i;
      part.open.erase(part.open.begin() + static_cast<std::ptrdiff_t>(i));
      std::vector<T> cases;
      for (std::size_t index = 0; index < part.cases.size(); ++index) {
        if ((index & bit) == 0) {
          cases.push_back(mixed(part.cases[index], part.cases[index | bit], risk));
        }
      }
      part.asks_any = part.asks_any && !part.open.empty();
      if (part.asks_any) cases.push_back(mixed(part.cases[1], part.cases[1], risk));
      part.cases = std::move(cases);
    }
    return part;
  }

 private:
  template <class>
  friend class RiskWeights;

  template <class T>
  static T mixed(T spared, T struck, const Chance<Weight>& risk) {
    if constexpr (requires { spared.mixed(struck, risk); }) {
      return spared.mixed(struck, risk);
    } else {
      const auto others = struck.weights();
      for (std::size_t i = 0; Weight * weight : spared.weights()) {
        *weight = sum<Weight>(*weight * risk.p, *others[i++] * risk.q);
      }
      return spared;
    }
  }

  const RiskCensus& census_;
  std::size_t most_open_;
  const Budget& budget_;
  std::vector<Chance<Weight>> chances_;
  Chance<Weight> never_{one<Weight>(), {}};
};

}  // namespace weft
