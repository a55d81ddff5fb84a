#pragma once

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

#include "runtime/engine/table/accumulator.hpp"
#include "runtime/engine/table/cases.hpp"
#include "runtime/engine/weight/weight.hpp"
#include "runtime/support/error.hpp"

namespace weft {

/// Runs a plan, and keeps every table and where each pair of states went. A pass back down can then
/// tell about every node at once.
///
/// Its rules have `Key`, `Weight`, `slots`, and:
/// - `open(frame, down, emit)`, which emits the states of a leaf, to be joined with `empty()`;
/// - `join(keys, other, frame)`;
/// - `next(key, frame)`, which turns a joined key into that of the step's table, or gives false to
///   leave the pair out.
template <class R>
class History {
 public:
  using Key = typename R::Key;
  using Weight = typename R::Weight;
  using State = weft::State<Key, Weight>;
  using Frame = weft::Frame<R::slots>;

  /// Some states of the large operand, each joined with one of the small.
  struct Run {
    std::uint32_t first;
    std::uint32_t count;
    std::uint32_t other;
    Causes down;
    /// The chance of the causes that the step settles.
    Weight share;
  };

  /// The states that go with one set of struck causes.
  struct Branch {
    Causes down = 0;
    std::uint32_t first = 0;
    std::uint32_t count = 0;
  };

  /// A step's table, and how it was made.
  struct Stage {
    std::vector<State> states;
    Table<Branch> table;
    /// Of a join, the turns of its operands, the larger first. A leaf has its own states instead.
    std::optional<std::array<std::size_t, 2>> operands;
    std::vector<State> opened;
    std::vector<Run> runs;
    /// For each pair, in the order of the runs, the state that it adds to.
    std::vector<std::uint32_t> targets;
  };

  static constexpr std::uint32_t nowhere = ~std::uint32_t{0};

  /// Where weights are probabilities, it drops each pair that is less likely than `cutoff`. It
  /// throws OutOfReach past `most_pairs`.
  History(const Plan& plan, const R& rules, std::span<const Chance<Weight>> chances,
          const Budget& budget, double cutoff = 0, double most_pairs = HUGE_VAL)
      : plan_(plan),
        rules_(rules),
        chances_(chances),
        budget_(budget),
        cutoff_(cutoff),
        most_pairs_(most_pairs),
        stages_(plan.steps.size()) {
    std::vector<std::size_t> waiting;
    for (std::size_t turn = 0; turn < stages_.size(); ++turn) {
      if (plan.steps[turn].kind == Step::Kind::join) {
        auto& [large, small] =
            stages_[turn].operands.emplace(std::array{waiting.end()[-2], waiting.back()});
        if (stages_[large].states.size() < stages_[small].states.size()) std::swap(large, small);
        waiting.resize(waiting.size() - 2);
      }
      fill(stages_[turn], frame(turn));
      waiting.push_back(turn);
    }
  }

  [[nodiscard]] const R& rules() const { return rules_; }
  [[nodiscard]] const std::vector<Stage>& stages() const { return stages_; }
  [[nodiscard]] Frame frame(std::size_t turn) const { return {plan_, plan_.steps[turn]}; }
  [[nodiscard]] const Plan& plan() const { return plan_; }
  /// No less than the chance of all that was dropped.
  [[nodiscard]] double dropped() const { return dropped_; }
  [[nodiscard]] double pairs() const { return pairs_; }

  /// The states of the large operand, or of the small.
  [[nodiscard]] std::span<const State> operand(const Stage& stage, std::size_t side) const {
    if (stage.operands) return stages_[(*stage.operands)[side]].states;
    return side == 0 ? std::span<const State>(stage.opened) : std::span(&empty_, 1);
  }

  /// For each state of the last table, the chance of the causes that are still live there.
  [[nodiscard]] std::vector<Weight> beyond_the_last() const {
    std::vector<Weight> weights;
    for (const Branch& branch : stages_.back().table.branches) {
      weights.insert(
          weights.end(), branch.count,
          weighed(one<Weight>(), frame(stages_.size() - 1).still_live(), branch.down, chances_));
    }
    return weights;
  }

  /// Calls `visit(run, state, joined key, target)` for each pair of a stage that was not left out.
  template <class Visit>
  void for_each_pair(const Stage& stage, const Frame& frame, Visit visit) const {
    const std::uint32_t* target = stage.targets.data();
    for (const Run& run : stage.runs) {
      join(stage, run, frame, [&](std::uint32_t state, const Key& key) {
        if (*target != nowhere) visit(run, state, key, *target);
        ++target;
      });
    }
  }

 private:
  static constexpr bool can_drop = std::is_floating_point_v<Weight>;

  template <class Visit>
  void join(const Stage& stage, const Run& run, const Frame& frame, Visit visit) const {
    std::array<Key, 64> keys;
    const std::span<const State> states = operand(stage, 0);
    for (std::uint32_t first = run.first; first < run.first + run.count; first += keys.size()) {
      budget_.poll();
      const std::uint32_t count =
          std::min<std::uint32_t>(keys.size(), run.first + run.count - first);
      for (std::uint32_t i = 0; i < count; ++i) keys[i] = states[first + i].key;
      rules_.join(std::span(keys).first(count), operand(stage, 1)[run.other].key, frame);
      for (std::uint32_t i = 0; i < count; ++i) visit(first + i, keys[i]);
    }
  }

  void fill(Stage& stage, const Frame& frame) {
    if (stage.operands) {
      const auto [large, small] = *stage.operands;
      cases_.pair(stages_[large].table, stages_[small].table);
      if constexpr (can_drop) sum_tails(stages_[large]);
    } else {
      cases_.list(frame.causes);
    }
    cases_.make_branches(stage.table, frame.still_live(),
                         [&](Branch& branch, std::span<const Case> cases) {
                           const std::size_t first_run = stage.runs.size();
                           for (const Case& one : cases) add_runs(stage, one, frame);
                           make_branch(stage, branch, first_run, frame);
                         });
    std::erase_if(stage.table.branches, [](const Branch& branch) { return branch.count == 0; });
    bytes_ += static_cast<double>(sizeof(Stage) + stage.states.size() * sizeof(State));
  }

  void add_runs(Stage& stage, const Case& one, const Frame& frame) {
    const Weight share = weighed(weft::one<Weight>(), frame.settled(), one.down, chances_);
    if (!stage.operands) {
      const auto first = static_cast<std::uint32_t>(stage.opened.size());
      rules_.open(frame, one.down, [&](const Key& key, const Weight& weight) {
        if (!is_zero(weight)) stage.opened.push_back({key, weight});
      });
      return add_run(stage, {first, static_cast<std::uint32_t>(stage.opened.size()) - first, 0,
                             one.down, share});
    }
    const Branch& large = stages_[(*stage.operands)[0]].table.branches[one.first];
    const Branch& small = stages_[(*stage.operands)[1]].table.branches[one.second];
    for (std::uint32_t other = small.first; other < small.first + small.count; ++other) {
      Run run{large.first, large.count, other, one.down, share};
      if constexpr (can_drop) shorten(run, stage, frame);
      add_run(stage, run);
    }
  }

  void add_run(Stage& stage, const Run& run) {
    if (run.count == 0) return;
    stage.runs.push_back(run);
    pairs_ += run.count;
    bytes_ += static_cast<double>(sizeof(Run) + run.count * sizeof(std::uint32_t));
    budget_.require_memory(bytes_, "keeping the tables of this network");
    if (pairs_ > most_pairs_) throw OutOfReach("the bounds take too much work");
  }

  /// Item i is the weight of the states from i to the end of their branch.
  void sum_tails(const Stage& large) {
    if (cutoff_ == 0) return;
    tails_.resize(large.states.size());
    for (const Branch& branch : large.table.branches) {
      double tail = 0;
      for (std::size_t i = branch.first + branch.count; i-- > branch.first;) {
        tails_[i] = tail += large.states[i].weight;
      }
    }
  }

  void shorten(Run& run, const Stage& stage, const Frame& frame) {
    if (cutoff_ == 0) return;
    const double factor =
        weighed(operand(stage, 1)[run.other].weight, frame.causes, run.down, chances_);
    const auto states = operand(stage, 0).subspan(run.first, run.count);
    const auto end = std::ranges::partition_point(
        states, [&](const State& state) { return state.weight * factor >= cutoff_; });
    run.count = static_cast<std::uint32_t>(end - states.begin());
    if (end != states.end()) dropped_ += factor * tails_[run.first + run.count];
  }

  void make_branch(Stage& stage, Branch& branch, std::size_t first_run, const Frame& frame) {
    const auto runs = std::span(stage.runs).subspan(first_run);
    const std::size_t first_pair = stage.targets.size();
    branch.first = static_cast<std::uint32_t>(stage.states.size());
    sums_.reset(runs.empty() ? 0 : 2 * runs.front().count);
    const std::span<const State> states = operand(stage, 0);
    for (const Run& run : runs) {
      const Weight factor = operand(stage, 1)[run.other].weight * run.share;
      join(stage, run, frame, [&](std::uint32_t state, Key key) {
        stage.targets.push_back(rules_.next(key, frame)
                                    ? branch.first + sums_.add(key, states[state].weight * factor)
                                    : nowhere);
      });
      budget_.require_memory(
          bytes_ + tables_in_a_join * static_cast<double>(sums_.size() * sizeof(State)),
          "keeping the tables of this network");
    }
    sums_.move_to(made_);
    branch.count = static_cast<std::uint32_t>(made_.size());
    if constexpr (can_drop) {
      if (cutoff_ > 0) {
        sort_likeliest_first(std::span(stage.targets).subspan(first_pair), branch.first);
      }
    }
    stage.states.insert(stage.states.end(), made_.begin(), made_.end());
  }

  void sort_likeliest_first(std::span<std::uint32_t> targets, std::uint32_t first) {
    std::vector<std::pair<double, std::uint32_t>> order;
    order.reserve(made_.size());
    for (const State& state : made_) order.emplace_back(-state.weight, order.size());
    std::ranges::sort(order);
    std::vector<std::uint32_t> places(made_.size());
    std::vector<State> sorted;
    sorted.reserve(made_.size());
    for (const auto& [weight, old] : order) {
      places[old] = first + static_cast<std::uint32_t>(sorted.size());
      sorted.push_back(made_[old]);
    }
    for (std::uint32_t& target : targets) {
      target = target == nowhere ? nowhere : places[target - first];
    }
    made_ = std::move(sorted);
  }

  const Plan& plan_;
  const R& rules_;
  std::span<const Chance<Weight>> chances_;
  const Budget& budget_;
  double cutoff_;
  double most_pairs_;
  std::vector<Stage> stages_;
  State empty_{R::empty(), one<Weight>()};
  double dropped_ = 0;
  double pairs_ = 0;
  double bytes_ = 0;

  Cases cases_;
  Accumulator<Key, Weight> sums_;
  std::vector<State> made_;
  std::vector<double> tails_;
};

/// A node whose row a step gives, and if it can fail, its bit.
struct Reading {
  NodeIndex node;
  Slot slot;
  Causes cause = 0;
};

/// For each step, the nodes that are read in it: where a node's failure is settled, or else where
/// it is forgotten. Later on, a node that is down may seem to be reached.
inline std::vector<std::vector<Reading>> readings_of(const Plan& plan, NodeIndex node_count) {
  std::vector<std::vector<Reading>> readings;
  std::vector<bool> is_read(node_count);
  for (const Step& step : plan.steps) {
    std::vector<Reading>& own = readings.emplace_back();
    const auto settled = plan.causes(step).first(step.settled);
    for (std::size_t i = 0; const auto [node, slot] : plan.boundary(step)) {
      const auto cause = std::ranges::find(settled, node, &Seat::node);
      if ((i++ >= step.forgotten && cause == settled.end()) || is_read[node]) continue;
      is_read[node] = true;
      own.push_back({node, slot, cause == settled.end() ? 0 : Causes{1} << cause->slot});
    }
  }
  return readings;
}

}  // namespace weft
