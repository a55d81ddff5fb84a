#pragma once

#include <algorithm>
#include <vector>

#include "runtime/engine/table/accumulator.hpp"
#include "runtime/engine/table/joiner.hpp"
#include "runtime/support/error.hpp"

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
  Pruner(const R& rules, Weight cutoff, double most_work, const Budget& budget)
      : rules_(rules), cutoff_(cutoff), most_work_(most_work), budget_(budget) {}

  Pruned<Weight> run(const Plan& plan) {
    for (const Step& step : plan.steps) {
      const Frame<R::slots> frame(plan, step);
      Joiner<R> joiner(rules_, frame);
      Table table;
      if (step.kind == Step::Kind::join) {
        table = join(tables_[tables_.size() - 2], tables_.back(), joiner);
        tables_.resize(tables_.size() - 2);
      } else {
        sums_.reset(4);
        joiner.start([this](const Key& key, Weight weight) { sums_.add(key, weight); });
      }
      table.verdicts.add(joiner.verdicts);
      collect(table);
      tables_.push_back(std::move(table));
    }
    return {tables_.back().verdicts.lost, tables_.back().unknown, roundings_};
  }

 private:
  using Key = weft::Key<R::slots>;
  using State = weft::State<Key, Weight>;

  struct Table {
    /// The likeliest first.
    std::vector<State> states{};
    /// Item i is the weight of the states from i on.
    std::vector<Weight> tails{};
    Verdicts<Weight> verdicts;
    Weight unknown = 0;
    /// The links that its likeliest state takes to make.
    int links = 0;

    [[nodiscard]] Weight open() const { return tails.front() + unknown; }
    [[nodiscard]] Weight all() const { return open() + verdicts.lost + verdicts.won; }
  };

  Table join(const Table& first, const Table& second, Joiner<R>& joiner) {
    const bool keeps_order = first.links >= second.links;
    const Table& a = keeps_order ? first : second;
    const Table& b = keeps_order ? second : first;
    // A verdict on either side settles even what was dropped on the other.
    Table table{.verdicts = {a.verdicts.lost * b.all() + a.open() * b.verdicts.lost,
                             a.verdicts.won * b.all() + a.open() * b.verdicts.won},
                .unknown = a.unknown * b.open() + a.tails.front() * b.unknown};
    sums_.reset(a.states.size() + b.states.size());
    auto end = a.states.end();
    for (const State& other : b.states) {
      budget_.poll();
      end = std::partition_point(a.states.begin(), end, [&](const State& state) {
        return state.weight * other.weight >= cutoff_;
      });
      joiner.join({a.states.begin(), end}, other,
                  [this](const Key& key, Weight weight) { sums_.add(key, weight); });
      table.unknown += a.tails[end - a.states.begin()] * other.weight;
      roundings_ += static_cast<double>(end - a.states.begin() + 1);
      if (roundings_ > most_work_) throw OutOfReach("the bounds take too much work");
      budget_.require_memory(static_cast<double>(sums_.size() * sizeof(State)) * tables_in_a_join,
                             "a table of this network");
    }
    return table;
  }

  void collect(Table& table) {
    sums_.move_to(table.states);
    std::sort(table.states.begin(), table.states.end(),
              [](const State& a, const State& b) { return a.weight > b.weight; });
    table.tails.assign(table.states.size() + 1, 0);
    for (std::size_t i = table.states.size(); i-- > 0;) {
      table.tails[i] = table.tails[i + 1] + table.states[i].weight;
    }
    if (!table.states.empty()) {
      table.links =
          R::slots -
          matches(table.states.front().key & Key::filled(0x7F), Key::singletons()).count();
    }
    constexpr double for_the_verdicts = 16;
    roundings_ += static_cast<double>(table.states.size()) + for_the_verdicts;
  }

  const R& rules_;
  Weight cutoff_;
  double most_work_;
  const Budget& budget_;
  std::vector<Table> tables_;
  Accumulator<Key, Weight> sums_;
  double roundings_ = 0;
};

}  // namespace weft
