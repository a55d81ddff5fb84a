#pragma once

#include <algorithm>
#include <span>
#include <type_traits>
#include <vector>

#include "runtime/solve/table/key.hpp"
#include "runtime/solve/table/table.hpp"
#include "runtime/solve/weight/weight.hpp"
#include "runtime/support/parallel.hpp"

namespace weft {

/// What becomes of a state when its step forgets nodes.
enum class Fate : std::uint8_t { stays, lost, won, dropped };

/// What the states of a table mean. The way they are walked is Tabulator's business.
///
/// A Weight is a semiring with += and *, whose default value is zero.
template <class R, class Key = Key<R::slots>, class Frame = Frame<R::slots>>
concept Rules = requires(const R rules, const Frame& frame, Key key, typename R::Weight weight,
                         void (*emit)(Key, typename R::Weight)) {
  // Emits the states of an edge's port or an isolated node, and gives the weight that it has lost.
  { rules.start(frame, emit) } -> std::same_as<typename R::Weight>;
  // A state of one table, made ready to be joined to each state of the other.
  { rules.join(key, rules.operand(key, frame), frame) } -> std::same_as<bool>;
  // Forgets the step's nodes.
  { rules.settle(key, weight, frame) } -> std::same_as<Fate>;
};

/// Runs a plan on a stack of tables.
template <Rules R>
class Tabulator {
 public:
  using Weight = typename R::Weight;
  using Key = weft::Key<R::slots>;
  using Frame = weft::Frame<R::slots>;
  using Table = weft::Table<Key, Weight>;

  Tabulator(const R& rules, const Budget& budget) : rules_(rules), budget_(budget) {}

  Table run(const Plan& plan) {
    for (const Step& step : plan.steps) {
      budget_.poll();
      const Frame frame(plan, step);
      if (step.kind == Step::Kind::join) {
        join(tables_[depth_ - 2], tables_[depth_ - 1], frame);
        depth_ -= 2;
      } else {
        start(frame);
      }
      // The tables that are done with keep their memory for later steps.
      tables_.resize(std::max(tables_.size(), depth_ + 1));
      std::swap(tables_[depth_++], result_);
      if constexpr (requires { rules_.review(result_); }) {
        rules_.review(tables_[depth_ - 1]);
      }
    }
    return std::move(tables_.front());
  }

 private:
  using State = weft::State<Key, Weight>;
  using Operand = decltype(std::declval<R>().operand(Key(), std::declval<Frame>()));

  /// Weights that own memory are not worth moving between threads.
  static constexpr bool can_shard = std::is_trivially_copyable_v<Weight>;
  static constexpr std::size_t states_in_a_shard = 1 << 14U;
  static constexpr std::size_t max_shards = 512;
  static constexpr std::size_t pairs_in_a_block = 1 << 14U;
  static constexpr std::size_t operands_in_a_block = 16;
  /// The work of a round is cut in this many lanes whatever the number of threads, so that sums
  /// are formed in the same order.
  static constexpr std::size_t lane_count = 16;

  /// The states that a lane has made in a round, sorted by the shard that they go to.
  struct alignas(64) Lane {
    std::vector<std::vector<State>> outboxes;
    Verdicts<Weight> verdicts;
  };

  template <class Keep>
  void settle(Key key, Weight weight, const Frame& frame, Verdicts<Weight>& verdicts,
              Keep& keep) const {
    switch (rules_.settle(key, weight, frame)) {
      case Fate::stays: return keep(key, std::move(weight));
      case Fate::lost: verdicts.lost += weight; return;
      case Fate::won: verdicts.won += weight; return;
      case Fate::dropped: return;
    }
  }

  /// Readies the result as one shard, and gives a function that adds to it.
  auto one_shard(std::size_t expected_states) {
    result_.shards.resize(1);
    result_.shards[0].reset(expected_states);
    return [&shard = result_.shards[0]](const Key& key, Weight weight) {
      shard.add(key, std::move(weight));
    };
  }

  void start(const Frame& frame) {
    auto keep = one_shard(2);
    result_.verdicts = {};
    const Weight lost = rules_.start(frame, [&](const Key& key, const Weight& weight) {
      if (!is_zero(weight)) {
        settle(key, weight, frame, result_.verdicts, keep);
      }
    });
    result_.verdicts.lost += lost;
  }

  void join(const Table& first, const Table& second, const Frame& frame) {
    const bool first_is_larger = first.size() >= second.size();
    const Table& large = first_is_larger ? first : second;
    const Table& small = first_is_larger ? second : first;
    result_.verdicts = joint_verdicts(large, small);
    operands_.clear();
    small.for_each([&](const Key& key, const Weight& weight) {
      operands_.emplace_back(rules_.operand(key, frame), weight);
    });
    cut_blocks(large);
    const std::size_t states = large.size();
    if constexpr (can_shard) {
      if (block_count_ > (states > 2 * states_in_a_shard ? 0 : 4 * lane_count)) {
        return join_in_shards(states, frame);
      }
    }
    auto keep = one_shard(states * std::min<std::size_t>(operands_.size(), 2));
    for (std::size_t block = 0; block < block_count_; ++block) {
      join_block(block, frame, result_.verdicts, keep);
      require_memory();
    }
  }

  /// What one table has settled stays so, whatever happens in the other.
  static Verdicts<Weight> joint_verdicts(const Table& a, const Table& b) {
    Verdicts<Weight> joint;
    if (!is_zero(b.verdicts.lost) || !is_zero(b.verdicts.won)) {
      const Weight undecided = a.undecided();
      joint = {undecided * b.verdicts.lost, undecided * b.verdicts.won};
    }
    if (!is_zero(a.verdicts.lost) || !is_zero(a.verdicts.won)) {
      Weight all = b.undecided();
      all += b.verdicts.lost;
      all += b.verdicts.won;
      joint.add({a.verdicts.lost * all, a.verdicts.won * all});
    }
    return joint;
  }

  /// The pairs of a join are cut in blocks: a run of the large table's states, by a few operands.
  void cut_blocks(const Table& large) {
    const std::size_t length =
        pairs_in_a_block / std::clamp<std::size_t>(operands_.size(), 1, operands_in_a_block);
    runs_.clear();
    for (const auto& shard : large.shards) {
      for (std::size_t first = 0; first < shard.states.size(); first += length) {
        runs_.push_back(
            std::span(shard.states).subspan(first, std::min(length, shard.states.size() - first)));
      }
    }
    block_count_ =
        runs_.size() * ((operands_.size() + operands_in_a_block - 1) / operands_in_a_block);
  }

  template <class Keep>
  void join_block(std::size_t block, const Frame& frame, Verdicts<Weight>& verdicts,
                  Keep& keep) const {
    const auto operands = std::span(operands_).subspan(block / runs_.size() * operands_in_a_block);
    Verdicts<Weight> own;
    for (const auto& [operand, weight] :
         operands.first(std::min(operands.size(), operands_in_a_block))) {
      budget_.poll();
      for (const State& state : runs_[block % runs_.size()]) {
        if (Key key = state.key; rules_.join(key, operand, frame)) {
          settle(key, state.weight * weight, frame, own, keep);
        }
      }
    }
    verdicts.add(own);
  }

  /// Works in rounds. Lanes post new states to the shards, and then each shard sums its post.
  void join_in_shards(std::size_t states, const Frame& frame) {
    const std::size_t shard_count =
        std::clamp(std::bit_floor(2 * states / states_in_a_shard), lane_count, max_shards);
    const std::size_t blocks_in_a_lane = 1 + states / (lane_count * pairs_in_a_block);
    result_.shards.resize(shard_count);
    lanes_.resize(lane_count);
    for (std::size_t first = 0; first < block_count_; first += lane_count * blocks_in_a_lane) {
      const std::size_t count = std::min(lane_count * blocks_in_a_lane, block_count_ - first);
      parallel_for(lane_count, budget_.threads, [&](std::size_t lane) {
        post(lanes_[lane], first + count * lane / lane_count,
             first + count * (lane + 1) / lane_count, frame);
      });
      parallel_for(shard_count, budget_.threads, [&](std::size_t shard) {
        if (first == 0) {
          result_.shards[shard].reset(states * 5 / 4 / shard_count);
        }
        deliver(shard);
      });
      for (const Lane& lane : lanes_) {
        result_.verdicts.add(lane.verdicts);
      }
      require_memory();
    }
  }

  void post(Lane& lane, std::size_t first_block, std::size_t end_block, const Frame& frame) const {
    const std::size_t mask = result_.shards.size() - 1;
    lane.outboxes.resize(mask + 1);
    lane.verdicts = {};
    auto keep = [&](const Key& key, Weight weight) {
      // A shard's own index uses the highest bits.
      lane.outboxes[(key.hash() >> 24U) & mask].push_back({key, weight});
    };
    for (std::size_t block = first_block; block < end_block; ++block) {
      join_block(block, frame, lane.verdicts, keep);
    }
  }

  void deliver(std::size_t shard) {
    for (Lane& lane : lanes_) {
      for (const State& state : lane.outboxes[shard]) {
        result_.shards[shard].add(state.key, state.weight);
      }
      lane.outboxes[shard].clear();
    }
  }

  /// The plan's prediction may have been too low.
  void require_memory() const {
    budget_.require_memory(static_cast<double>(3 * result_.size() * sizeof(State)),
                           "a table of this network");
  }

  const R& rules_;
  const Budget& budget_;
  std::vector<Table> tables_;
  std::size_t depth_ = 0;
  Table result_;
  std::vector<std::pair<Operand, Weight>> operands_;
  std::vector<std::span<const State>> runs_;
  std::size_t block_count_ = 0;
  std::vector<Lane> lanes_;
};

/// The last table of a plan, whose keys hold the kept nodes.
template <Rules R>
auto tabulate(const Plan& plan, const R& rules, const Budget& budget) {
  return Tabulator<R>(rules, budget).run(plan);
}

}  // namespace weft
