#pragma once

#include <algorithm>
#include <unordered_map>
#include <vector>

#include "runtime/engine/table/node_rules.hpp"
#include "runtime/engine/table/pruner.hpp"

namespace weft {

/// A Pruner for NodeRules, whose weights are conditional and whose tables are not independent.
/// It joins the states that agree on the shared nodes group by group, and goes by their true mass.
template <class Weight, int N>
class NodePruner {
 public:
  NodePruner(const NodeRules<Weight, N>& rules, Weight cutoff, const Budget& budget)
      : rules_(rules), cutoff_(cutoff), budget_(budget) {}

  Pruned<Weight> run(const Plan& plan) {
    std::vector<Table> tables;
    for (const Step& step : plan.steps) {
      const Frame<N> frame(plan, step);
      sums_.reset(4);
      if (step.kind == Step::Kind::join) {
        join(tables[tables.size() - 2], tables.back(), frame);
        tables.resize(tables.size() - 2);
      } else {
        Joiner(rules_, frame).start([this](const Key<N>& key, Weight weight) {
          sums_.add(key, weight);
        });
      }
      tables.push_back({{}, frame.boundary.subspan(step.forgotten)});
      sums_.move_to(tables.back().states);
      constexpr double for_the_nodes = 4 * N;
      pruned_.roundings += static_cast<double>(tables.back().states.size()) + for_the_nodes;
    }
    Outcomes<Weight> outcomes;
    for (const auto& [key, weight] : tables.back().states) rules_.conclude(outcomes, key, weight);
    pruned_.lost = outcomes.lost;
    return pruned_;
  }

 private:
  using State = weft::State<Key<N>, Weight>;

  struct Table {
    std::vector<State> states;
    std::span<const Place> boundary;
  };

  struct Ranked {
    /// The probability of the state, with that of its nodes.
    Weight mass;
    const State* state;
    /// The mass of its group from this state on.
    Weight tail = 0;
  };

  /// The possible states by how the shared nodes are, the likeliest first. Should two groups have
  /// one hash, the rules still keep their states apart, and the bound on what is dropped still
  /// holds.
  auto groups(const Table& table, const Key<N>& shared) const {
    std::unordered_map<std::uint64_t, std::vector<Ranked>> found;
    for (const State& state : table.states) {
      Weight mass = state.weight;
      rules_.weigh(mass, state.key, table.boundary);
      if (mass > 0) found[(state.key & shared).hash()].push_back({mass, &state});
    }
    for (auto& [hash, group] : found) {
      std::ranges::stable_sort(group, std::greater<>(), &Ranked::mass);
      Weight tail = 0;
      for (auto ranked = group.rbegin(); ranked != group.rend(); ++ranked) {
        ranked->tail = tail += ranked->mass;
      }
    }
    return found;
  }

  void join(const Table& first, const Table& second, const Frame<N>& frame) {
    const bool keeps_order = first.states.size() >= second.states.size();
    const Table& large = keeps_order ? first : second;
    const Table& small = keeps_order ? second : first;
    const Key<N>& shared = rules_.shared(frame);
    const auto large_groups = groups(large, shared);
    std::vector<Place> own(small.boundary.begin(), small.boundary.end());
    std::erase_if(own, [&](Place place) { return shared[place.slot] != 0; });
    Joiner joiner(rules_, frame);
    for (const State& other : small.states) {
      budget_.poll();
      const auto group = large_groups.find((other.key & shared).hash());
      if (group == large_groups.end()) continue;
      Weight factor = other.weight;
      rules_.weigh(factor, other.key, own);
      for (const Ranked& ranked : group->second) {
        ++pruned_.roundings;
        if (ranked.mass * factor < cutoff_) {
          pruned_.unknown += ranked.tail * factor;
          break;
        }
        joiner.join({ranked.state, 1}, other,
                    [this](const Key<N>& key, Weight weight) { sums_.add(key, weight); });
      }
      budget_.require_memory(static_cast<double>(sums_.size() * sizeof(State)) * tables_in_a_join,
                             "a table of this network");
    }
  }

  const NodeRules<Weight, N>& rules_;
  Weight cutoff_;
  const Budget& budget_;
  Accumulator<Key<N>, Weight> sums_;
  Pruned<Weight> pruned_;
};

}  // namespace weft
