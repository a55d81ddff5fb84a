#pragma once

#include <span>
#include <vector>

#include "runtime/engine/table/accumulator.hpp"
#include "runtime/engine/table/joiner.hpp"
#include "runtime/engine/weight/circuit.hpp"

namespace weft {

/// Records the joins of a large table as spreads, which take a tenth of the room of single gates.
/// They add in place, so they must make all the sums of a branch, or none.
class Spreader {
 public:
  /// Starts on a branch, by its largest operand.
  template <class Key>
  void begin(const Branch<Key, Wire>& operand) {
    constexpr std::size_t fewest_states = 16;
    circuit_ = nullptr;
    if (operand.size() < fewest_states) return;
    // A constant does not know its circuit.
    operand.for_each([&](const Key& /*key*/, Wire weight) {
      if (weight.circuit != nullptr) circuit_ = weight.circuit;
    });
  }

  /// Whether it is to make this branch.
  [[nodiscard]] bool is_on() const { return circuit_ != nullptr; }

  /// As Joiner::join.
  template <class R, class Key>
  void join(Joiner<R>& joiner, std::span<const State<Key, Wire>> states,
            const State<Key, Wire>& other, Accumulator<Key, Wire>& sums) {
    sources_.clear();
    targets_.clear();
    joiner.route(
        states, other.key, [&](const Key& key) -> Wire& { return sums[key]; },
        [&](Wire source, Wire& sum) {
          if (sum.is_zero()) sum = {circuit_, circuit_->add({Circuit::Operation::zero})};
          sources_.push_back(source.gate);
          targets_.push_back(sum.gate);
        });
    circuit_->add_spread(joiner.share(other.weight).gate, {sources_, targets_});
  }

 private:
  Circuit* circuit_ = nullptr;
  std::vector<Circuit::Index> sources_;
  std::vector<Circuit::Index> targets_;
};

}  // namespace weft
