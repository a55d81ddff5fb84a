#pragma once

#include <array>
#include <optional>
#include <span>

#include "runtime/engine/table/cases.hpp"
#include "runtime/engine/table/rules.hpp"

namespace weft {

template <class Weight>
constexpr bool is_recorded = requires {
  Weight::is_recorded;
};

/// Whether a weight is a few numbers and no more, which are worth batches and threads.
template <class Weight>
constexpr bool is_plain = std::is_trivially_copyable_v<Weight> && !is_recorded<Weight>;

/// The arithmetic of one case of a step. It hands each state that stays to `keep(key, weight)`.
///
/// States go through in batches, one short loop for each stage. The loops have no branch that
/// depends on a state, and that makes them about three times as fast as one loop over all stages.
template <Rules R>
class Joiner {
 public:
  using Weight = typename R::Weight;
  using Key = KeyOf<R>;
  using State = weft::State<Key, Weight>;

  Joiner(const R& rules, const Frame<R::slots>& frame, Causes down,
         std::span<const Chance<Weight>> chances)
      : rules_(rules), frame_(frame), down_(down), chances_(chances) {}

  /// Multiplies by the chance of this case, as far as the step settles it.
  [[nodiscard]] Weight share(Weight weight) const {
    return weighed(std::move(weight), frame_.settled(), down_, chances_);
  }

  /// Makes the states of a leaf.
  template <class Keep>
  void start(Keep keep) {
    const Weight lost = rules_.start(frame_, down_, [&](const Key& key, const Weight& weight) {
      const Fate fate = is_zero(weight) ? Fate::dropped : rules_.fate(key, frame_);
      if (fate == Fate::stays) {
        pass_on(key, share(weight), keep);
      } else if (fate != Fate::dropped) {
        (fate == Fate::lost ? verdicts.lost : verdicts.won) += share(weight);
      }
    });
    verdicts.lost += share(lost);
  }

  /// Joins each of `states` with `other`.
  template <class Keep>
  void join(std::span<const State> states, const State& other, Keep keep) {
    std::optional<State> shared;
    if (frame_.step.settled > 0) shared = {other.key, share(other.weight)};
    for (; !states.empty(); states = states.subspan(std::min(batch_size, states.size()))) {
      const auto batch = states.first(std::min(batch_size, states.size()));
      if constexpr (is_plain<Weight>) {
        join_flat_batch(batch, shared ? *shared : other, keep);
      } else {
        join_batch(batch, shared ? *shared : other, keep);
      }
    }
  }

  /// The same with no arithmetic: it calls `add(weight, sum)` for each state, with the verdict that
  /// its pair adds to, or else with `sum_of(key)`.
  template <class SumOf, class Add>
  void route(std::span<const State> states, const Key& other, SumOf sum_of, Add add) {
    static_assert(!weighs);
    for (; !states.empty(); states = states.subspan(std::min(batch_size, states.size()))) {
      const auto batch = states.first(std::min(batch_size, states.size()));
      const std::array<Key, batch_size> keys = joined_keys(batch, other);
      for (std::size_t i = 0; i < batch.size(); ++i) {
        switch (rules_.fate(keys[i], frame_)) {
          case Fate::stays: add(batch[i].weight, sum_of(forgotten(keys[i]))); break;
          case Fate::lost: add(batch[i].weight, verdicts.lost); break;
          case Fate::won: add(batch[i].weight, verdicts.won); break;
          case Fate::dropped: break;
        }
      }
    }
  }

  Verdicts<Weight> verdicts;

 private:
  static constexpr std::size_t batch_size = 128;
  static constexpr bool weighs =
      requires(const R rules, Weight weight, const Key key, const Frame<R::slots> frame) {
    rules.weigh(weight, key, frame);
  };

  /// Some of the states of a batch.
  class Selection {
   public:
    void add_if(bool wanted, std::size_t index) {
      indices_[count_] = static_cast<std::uint16_t>(index);
      count_ += static_cast<std::size_t>(wanted);
    }
    [[nodiscard]] std::span<const std::uint16_t> indices() const {
      return {indices_.data(), count_};
    }

   private:
    std::array<std::uint16_t, batch_size> indices_;
    std::size_t count_ = 0;
  };

  [[nodiscard]] std::array<Key, batch_size> joined_keys(std::span<const State> states,
                                                        const Key& other) const {
    std::array<Key, batch_size> keys;
    for (std::size_t i = 0; i < states.size(); ++i) {
      keys[i] = states[i].key;
    }
    rules_.join(std::span(keys).first(states.size()), other, frame_);
    return keys;
  }

  [[nodiscard, gnu::always_inline]] Key forgotten(const Key& key) const {
    if constexpr (HasOwnKey<R>) {
      return key;
    } else {
      return frame_.forget(key);
    }
  }

  /// Where weights are numbers, all its calls are inlined. Others would take long to compile so.
  template <class Keep>
  [[gnu::flatten]] void join_flat_batch(std::span<const State> states, const State& other,
                                        Keep& keep) {
    join_batch(states, other, keep);
  }

  template <class Keep>
  void join_batch(std::span<const State> states, const State& other, Keep& keep) {
    const std::array<Key, batch_size> keys = joined_keys(states, other.key);
    Selection staying;
    Selection lost;
    Selection won;
    for (std::size_t i = 0; i < states.size(); ++i) {
      const Fate fate = rules_.fate(keys[i], frame_);
      staying.add_if(fate == Fate::stays, i);
      lost.add_if(fate == Fate::lost, i);
      won.add_if(fate == Fate::won, i);
    }
    for (const std::size_t i : staying.indices()) {
      pass_on(keys[i], states[i].weight * other.weight, keep);
    }
    settle(verdicts.lost, lost, states, other.weight);
    settle(verdicts.won, won, states, other.weight);
  }

  template <class Keep>
  [[gnu::always_inline]] void pass_on(const Key& key, Weight weight, Keep& keep) const {
    if constexpr (weighs) rules_.weigh(weight, key, frame_);
    keep(forgotten(key), std::move(weight));
  }

  static void settle(Weight& verdict, const Selection& settled, std::span<const State> states,
                     const Weight& factor) {
    if (!settled.indices().empty()) {
      Weight total{};
      for (const std::size_t i : settled.indices()) {
        total += states[i].weight;
      }
      verdict += total * factor;
    }
  }

  const R& rules_;
  const Frame<R::slots>& frame_;
  Causes down_;
  std::span<const Chance<Weight>> chances_;
};

}  // namespace weft
