#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <type_traits>
#include <vector>

#include "runtime/engine/table/accumulator.hpp"
#include "runtime/engine/table/joiner.hpp"
#include "runtime/engine/table/spreader.hpp"
#include "runtime/support/parallel.hpp"

namespace weft {

/// Runs a plan on a stack of tables.
template <Rules R>
class Tabulator {
 public:
  using Weight = typename R::Weight;
  using Key = KeyOf<R>;
  using Frame = weft::Frame<R::slots>;
  using Branch = weft::Branch<Key, Weight>;
  using Table = weft::Table<Branch>;

  Tabulator(const R& rules, std::span<const Chance<Weight>> chances, const Budget& budget)
      : rules_(rules), chances_(chances), budget_(budget) {}

  Table run(const Plan& plan) {
    const Activity activity(budget_, "filling tables");
    for (const Step& step : plan.steps) {
      activity.reach(static_cast<double>(&step - plan.steps.data()) /
                     static_cast<double>(plan.steps.size()));
      const Frame frame(plan, step);
      const bool is_join = step.kind == Step::Kind::join;
      if (is_join) {
        depth_ -= 2;
        // The larger is the one whose memory is used again.
        if (tables_[depth_].branches.front().size() < tables_[depth_ + 1].branches.front().size()) {
          std::swap(tables_[depth_], tables_[depth_ + 1]);
        }
        cases_.pair(tables_[depth_], tables_[depth_ + 1]);
      } else {
        cases_.list(frame.causes);
      }
      made_ = 0;
      cases_.make_branches(result_, frame.still_live(), [&](Branch& branch, auto cases) {
        budget_.poll();
        branch.verdicts = {};
        is_join ? join(branch, cases, frame) : start(branch, cases, frame);
        if constexpr (requires { rules_.review(branch); }) rules_.review(branch);
        made_ += branch.size();
      });
      if (is_join) release(tables_[depth_ + 1]);
      push_result();
    }
    return std::move(tables_.front());
  }

 private:
  using State = weft::State<Key, Weight>;

  static constexpr std::size_t states_in_a_shard = 1 << 13U;
  static constexpr std::size_t min_shards = 16;
  static constexpr std::size_t max_shards = 512;
  static constexpr std::size_t pairs_in_a_block = 1 << 14U;
  static constexpr std::size_t operands_in_a_block = 16;
  static constexpr std::size_t min_blocks_in_a_round = 32;

  /// What a block has made, sorted by the shard that each state goes to.
  struct Parcel {
    std::vector<State> states;
    std::vector<std::uint32_t> starts;
    Verdicts<Weight> verdicts;
  };

  /// A thread's scratch space, which stays in its cache.
  struct alignas(64) Desk {
    Accumulator<Key, Weight> sums;
    std::vector<State> made;
    std::vector<std::uint16_t> destinations;
  };

  /// Tables that are done with keep their memory for later steps: fresh pages cost more than sums.
  void push_result() {
    tables_.resize(std::max(tables_.size(), depth_ + 1));
    std::swap(tables_[depth_++], result_);
    for (Branch& old : result_.branches) {
      if (old.shards.size() > std::max<std::size_t>(spare_.size(), 1)) {
        std::swap(old.shards, spare_);
      }
    }
  }

  static void release(Table& operand) {
    for (Branch& branch : operand.branches) branch.shards.resize(1);
  }

  /// Makes a branch one shard, from what `make(keep)` hands to `keep`.
  template <class Make>
  void in_one_shard(Branch& branch, std::size_t expected_states, Make make) {
    auto& sums = desks_.front().sums;
    sums.reset(expected_states);
    make([&sums](const Key& key, Weight weight) { sums.add(key, std::move(weight)); });
    branch.shards.resize(1);
    sums.move_to(branch.shards.front());
  }

  void start(Branch& branch, std::span<const Case> cases, const Frame& frame) {
    in_one_shard(branch, 4, [&](auto keep) {
      for (const Case& one : cases) {
        Joiner<R> joiner(rules_, frame, one.down, chances_);
        joiner.start(keep);
        branch.verdicts.add(joiner.verdicts);
      }
    });
  }

  /// The branches that a case joins, the larger first.
  [[nodiscard]] std::pair<const Branch&, const Branch&> operands_of(const Case& one) const {
    const Branch& first = tables_[depth_].branches[one.first];
    const Branch& second = tables_[depth_ + 1].branches[one.second];
    if (first.size() >= second.size()) return {first, second};
    return {second, first};
  }

  void join(Branch& branch, std::span<const Case> cases, const Frame& frame) {
    const Branch* largest = &operands_of(cases.front()).first;
    std::size_t pairs = 0;
    for (const Case& one : cases) {
      const auto [large, small] = operands_of(one);
      if (large.size() > largest->size()) largest = &large;
      pairs += large.size() * small.size();
    }
    const std::size_t states = largest->size();
    if constexpr (is_plain<Weight>) {
      if (states > 4 * states_in_a_shard || pairs > 2 * min_blocks_in_a_round * pairs_in_a_block) {
        make_shards(branch, states);
        for (const Case& one : cases) {
          begin_case(branch, one, frame);
          join_in_shards(branch, states, frame);
        }
        return;
      }
    }
    if constexpr (is_recorded<Weight>) spreader_.begin(*largest);
    in_one_shard(branch, std::min(pairs, 2 * states), [&](auto keep) {
      for (const Case& one : cases) {
        begin_case(branch, one, frame);
        for (std::size_t block = 0; block < block_count_; ++block) {
          branch.verdicts.add(sum_block(block, frame, keep));
          require_memory(desks_.front().sums.size());
        }
      }
    });
  }

  void begin_case(Branch& branch, const Case& one, const Frame& frame) {
    const auto [large, small] = operands_of(one);
    down_ = one.down;
    const Joiner<R> joiner(rules_, frame, down_, chances_);
    auto [lost, won] = joint_verdicts(large, small);
    branch.verdicts.add({joiner.share(std::move(lost)), joiner.share(std::move(won))});
    cut_blocks(large, small);
  }

  template <class Keep>
  Verdicts<Weight> sum_block(std::size_t block, const Frame& frame, Keep keep) {
    Desk& desk = desks_.front();
    if constexpr (is_plain<Weight>) {
      // Sums go faster in batches, which are fetched ahead.
      Verdicts<Weight> verdicts;
      desk.sums.add_all(make_block(block, frame, desk, verdicts));
      return verdicts;
    } else {
      return join_block(block, frame, [&](Joiner<R>& joiner, auto run, const State& other) {
        if constexpr (is_recorded<Weight>) {
          if (spreader_.is_on()) return spreader_.join(joiner, run, other, desk.sums);
        }
        joiner.join(run, other, keep);
      });
    }
  }

  /// What one table has settled stays so, whatever happens in the other.
  static Verdicts<Weight> joint_verdicts(const Branch& a, const Branch& b) {
    Verdicts<Weight> joint;
    if (!is_zero(b.verdicts.lost) || !is_zero(b.verdicts.won)) {
      const Weight undecided = a.undecided();
      joint = {undecided * b.verdicts.lost, undecided * b.verdicts.won};
    }
    if (!is_zero(a.verdicts.lost) || !is_zero(a.verdicts.won)) {
      const Weight all = sum(b.undecided(), b.verdicts.lost, b.verdicts.won);
      joint.add({a.verdicts.lost * all, a.verdicts.won * all});
    }
    return joint;
  }

  /// The pairs of a join are cut in blocks: a run of the large table's states, by a few operands.
  void cut_blocks(const Branch& large, const Branch& small) {
    operands_.clear();
    for (const auto& shard : small.shards) {
      for (const State& state : shard) {
        operands_.push_back(&state);
      }
    }
    const std::size_t length =
        pairs_in_a_block / std::clamp<std::size_t>(operands_.size(), 1, operands_in_a_block);
    runs_.clear();
    for (const auto& shard : large.shards) {
      for (std::size_t first = 0; first < shard.size(); first += length) {
        runs_.push_back(std::span(shard).subspan(first, std::min(length, shard.size() - first)));
      }
    }
    blocks_in_a_run_ = (operands_.size() + operands_in_a_block - 1) / operands_in_a_block;
    block_count_ = runs_.size() * blocks_in_a_run_;
  }

  /// Calls `meet(joiner, run, operand)` for each operand of a block.
  template <class Meet>
  Verdicts<Weight> join_block(std::size_t block, const Frame& frame, Meet meet) const {
    const auto operands =
        std::span(operands_).subspan(block % blocks_in_a_run_ * operands_in_a_block);
    Joiner<R> joiner(rules_, frame, down_, chances_);
    for (const State* operand : operands.first(std::min(operands.size(), operands_in_a_block))) {
      budget_.poll();
      meet(joiner, runs_[block / blocks_in_a_run_], *operand);
    }
    return std::move(joiner.verdicts);
  }

  void make_shards(Branch& branch, std::size_t states) {
    std::swap(branch.shards, spare_);
    spare_.clear();
    branch.shards.resize(
        std::clamp(std::bit_floor(2 * states / states_in_a_shard), min_shards, max_shards));
    for (auto& shard : branch.shards) {
      shard.clear();
    }
    desks_.resize(budget_.threads);
  }

  /// Works in rounds. Each block makes a parcel, and then each shard sums its share of them all.
  /// Blocks, shards and rounds do not depend on the number of threads, so neither does any sum.
  void join_in_shards(Branch& branch, std::size_t states, const Frame& frame) {
    for (std::size_t first = 0; first < block_count_; first += parcel_count_) {
      // A round must be long enough to pay for reading the shards again.
      const std::size_t blocks =
          min_blocks_in_a_round + 5 * std::max(states, branch.size()) / pairs_in_a_block;
      parcel_count_ = std::min(blocks, block_count_ - first);
      parcels_.resize(std::max(parcels_.size(), parcel_count_));
      parallel_for(parcel_count_, budget_.threads, [&](std::size_t i, unsigned thread) {
        pack(parcels_[i], first + i, branch.shards.size(), frame, desks_[thread]);
      });
      parallel_for(branch.shards.size(), budget_.threads, [&](std::size_t shard, unsigned thread) {
        unpack(branch, shard, states, desks_[thread]);
      });
      for (const Parcel& parcel : std::span(parcels_).first(parcel_count_)) {
        branch.verdicts.add(parcel.verdicts);
      }
      require_memory(branch.size());
    }
  }

  /// The states that a block makes, not yet summed.
  std::span<const State> make_block(std::size_t block, const Frame& frame, Desk& desk,
                                    Verdicts<Weight>& verdicts) const {
    const std::size_t pairs =
        runs_[block / blocks_in_a_run_].size() * std::min(operands_.size(), operands_in_a_block);
    if (desk.made.size() < pairs) desk.made.resize(pairs);
    State* end = desk.made.data();
    verdicts = join_block(block, frame, [&end](Joiner<R>& joiner, auto run, const State& other) {
      joiner.join(run, other, [&end](const Key& key, Weight weight) { *end++ = {key, weight}; });
    });
    return {desk.made.data(), end};
  }

  void pack(Parcel& parcel, std::size_t block, std::size_t shards, const Frame& frame,
            Desk& desk) const {
    const auto made = make_block(block, frame, desk, parcel.verdicts);
    desk.destinations.resize(pairs_in_a_block);
    const std::size_t mask = shards - 1;
    parcel.starts.assign(mask + 3, 0);
    parcel.states.resize(pairs_in_a_block);
    for (std::size_t i = 0; i < made.size(); ++i) {
      __builtin_prefetch(&parcel.states[i], 1);
      // An Accumulator goes by the highest bits.
      desk.destinations[i] = static_cast<std::uint16_t>((made[i].key.hash() >> 24U) & mask);
      ++parcel.starts[desk.destinations[i] + 2];
    }
    std::partial_sum(parcel.starts.begin(), parcel.starts.end(), parcel.starts.begin());
    for (std::size_t i = 0; i < made.size(); ++i) {
      parcel.states[parcel.starts[desk.destinations[i] + 1]++] = made[i];
    }
  }

  void unpack(Branch& branch, std::size_t shard, std::size_t expected_states, Desk& desk) {
    constexpr std::size_t parcels_ahead = 2;
    const auto share = [&](std::size_t i) {
      const Parcel& parcel = parcels_[std::min(i, parcel_count_ - 1)];
      return std::span(parcel.states)
          .subspan(parcel.starts[shard], parcel.starts[shard + 1] - parcel.starts[shard]);
    };
    budget_.poll();
    desk.sums.reset(std::max(expected_states / branch.shards.size(), branch.shards[shard].size()) *
                    5 / 4);
    desk.sums.add_all(branch.shards[shard]);
    for (std::size_t i = 0; i < parcel_count_; ++i) {
      const auto soon = share(i + parcels_ahead);
      for (std::size_t j = 0; j < std::min<std::size_t>(soon.size(), 64); j += 2) {
        __builtin_prefetch(&soon[j]);
      }
      desk.sums.add_all(share(i));
    }
    desk.sums.move_to(branch.shards[shard]);
  }

  /// The plan's prediction may have been too low.
  void require_memory(std::size_t states) const {
    budget_.require_memory(static_cast<double>((made_ + states) * sizeof(State)) * tables_in_a_join,
                           "a table of this network");
  }

  const R& rules_;
  std::span<const Chance<Weight>> chances_;
  const Budget& budget_;
  std::vector<Table> tables_;
  std::size_t depth_ = 0;
  Table result_;
  std::vector<std::vector<State>> spare_;
  std::vector<Desk> desks_{1};
  Spreader spreader_;

  // The step in progress, with the states of its finished branches, and the case in progress.
  Cases cases_;
  std::size_t made_ = 0;
  Causes down_ = 0;
  std::vector<const State*> operands_;
  std::vector<std::span<const State>> runs_;
  std::size_t blocks_in_a_run_ = 0;
  std::size_t block_count_ = 0;
  std::vector<Parcel> parcels_;
  std::size_t parcel_count_ = 0;
};

/// The last table of a plan, whose keys hold the kept nodes. If it has causes, `chances` has one
/// for each vertex.
template <Rules R>
auto tabulate(const Plan& plan, const R& rules, const Budget& budget,
              std::span<const Chance<typename R::Weight>> chances = {}) {
  return Tabulator<R>(rules, chances, budget).run(plan);
}

}  // namespace weft
