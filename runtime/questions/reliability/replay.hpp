#pragma once

#include <functional>
#include <span>
#include <vector>

#include "runtime/engine/weight/chance.hpp"
#include "runtime/engine/weight/circuit.hpp"

namespace weft {

/// A recorded question about connection, ready to be answered for many sets of inputs.
class Replay {
 public:
  /// Gives the value of an input in one of the cases. It may be called from several threads.
  using Inputs = std::function<Real(std::size_t case_index, Circuit::Index input)>;

  /// Keeps only the gates that the result needs, and reuses their registers, so that they stay in
  /// the cache. Whether doubles can be trusted depends on the `arcs` in the network.
  Replay(const Circuit& circuit, Chance<Wire> result, std::uint64_t arcs, const Budget& budget);

  /// The reliability and unreliability in each case. Cases run side by side in vector lanes.
  [[nodiscard]] std::vector<Chance<Real>> run(std::size_t case_count, const Inputs& inputs,
                                              const Budget& budget) const;

  /// One that spreads adds a single product to its target.
  struct Instruction {
    Circuit::Gate gate;
    Circuit::Index target;
  };

 private:
  template <class Value, class Load>
  Chance<Value> run_once(Load load, const Budget& budget) const;

  std::vector<Instruction> instructions_;
  Circuit::Index register_count_ = 0;
  Chance<Circuit::Index> result_{};
  bool trusts_doubles_;
};

}  // namespace weft
