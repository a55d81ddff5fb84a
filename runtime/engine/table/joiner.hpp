#pragma once

#include <array>
#include <optional>
#include <span>

#include "runtime/engine/table/cases.hpp"
#include "runtime/engine/table/rules.hpp"

namespace weft {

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
      join_batch(states.first(std::min(batch_size, states.size())), shared ? *shared : other, keep);
    }
  }

  Verdicts<Weight> verdicts;

 private:
  static constexpr std::size_t batch_size = 128;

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

  template <class Keep>
  [[gnu::flatten]] void join_batch(std::span<const State> states, const State& other, Keep& keep) {
    std::array<Key, batch_size> keys;
    for (std::size_t i = 0; i < states.size(); ++i) {
      keys[i] = states[i].key;
    }
    rules_.join(std::span(keys).first(states.size()), other.key, frame_);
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
    if constexpr (requires { rules_.weigh(weight, key, frame_); }) {
      rules_.weigh(weight, key, frame_);
    }
    if constexpr (HasOwnKey<R>) {
      keep(key, std::move(weight));
    } else {
      keep(frame_.forget(key), std::move(weight));
    }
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
