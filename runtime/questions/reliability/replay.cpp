#include <algorithm>
#include <array>
#include <limits>

#include "runtime/network/terms.hpp"
#include "runtime/questions/reliability/replay.hpp"
#include "runtime/support/parallel.hpp"

namespace weft {
namespace {

using Index = Circuit::Index;
using Operation = Circuit::Operation;

constexpr std::size_t lane_count = 32;

/// A double for each of several cases. The compiler splits it over the vectors that there are.
struct alignas(64) Lanes {
  using Quad = double __attribute__((vector_size(4 * sizeof(double))));

  Lanes(double value = 0) { quads.fill(Quad{value, value, value, value}); }

  [[nodiscard]] double get(std::size_t lane) const { return quads[lane / 4][lane % 4]; }
  void set(std::size_t lane, double value) { quads[lane / 4][lane % 4] = value; }

  std::array<Quad, lane_count / 4> quads;
};

template <Operation operation, class Value>
void compute(Value& target, const Value& a, const Value& b) {
  if constexpr (std::is_same_v<Value, Lanes>) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < target.quads.size(); ++i) {
      compute<operation>(target.quads[i], a.quads[i], b.quads[i]);
    }
  } else if constexpr (operation == Operation::add) {
    target = a + b;
  } else if constexpr (operation == Operation::multiply) {
    target = a * b;
  } else if constexpr (operation == Operation::spread) {
    target += a * b;
  } else {
    target = a / b;
  }
}

#if defined(__x86_64__)
template <class Work>
[[gnu::target("avx2"), gnu::flatten]] auto with_avx2(Work work) {
  return work();
}
#endif

/// Runs `work`, compiled for the widest vectors that this processor has. The bits are the same.
template <class Work>
auto with_wide_vectors(Work work) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) return with_avx2(work);
#endif
  return work();
}

}  // namespace

Replay::Replay(const Circuit& circuit, Chance<Wire> result, std::uint64_t arcs,
               const Budget& budget)
    : trusts_doubles_(arcs < Size::countless) {
  // Half of the memory is left for the registers, and for what the recording has not given back.
  budget.require_memory(
      2 * (circuit.bytes(sizeof(Index)) + circuit.operations() * sizeof(Instruction)),
      "replaying this computation");
  instructions_.reserve(static_cast<std::size_t>(circuit.operations()));
  // Backwards, a gate takes a register at its last use, and frees it where it is computed.
  constexpr Index unused = std::numeric_limits<Index>::max();
  std::vector<Index> registers(circuit.gates().size(), unused);
  std::vector<Index> free;
  const auto use = [&](Index gate) {
    if (registers[gate] == unused) {
      if (free.empty()) free.push_back(register_count_++);
      registers[gate] = free.back();
      free.pop_back();
    }
    return registers[gate];
  };
  result_ = {use(result.p.gate), use(result.q.gate)};
  for (auto index = static_cast<Index>(registers.size()); index-- > 0;) {
    budget.poll();
    Circuit::Gate gate = circuit.gates()[index];
    if (gate.operation == Operation::spread) {
      const auto [sources, targets] = circuit.spread_of(gate);
      for (std::size_t i = sources.size(); i-- > 0;) {
        if (registers[targets[i]] == unused) continue;
        instructions_.push_back(
            {{gate.operation, use(sources[i]), use(gate.a)}, registers[targets[i]]});
      }
    }
    if (registers[index] == unused) continue;
    free.push_back(registers[index]);
    if (gate.operation > Operation::input) gate = {gate.operation, use(gate.a), use(gate.b)};
    instructions_.push_back({gate, registers[index]});
  }
  std::reverse(instructions_.begin(), instructions_.end());
}

template <class Value, class Load>
Chance<Value> Replay::run_once(Load load, const Budget& budget) const {
  std::vector<Value> registers(register_count_);
  for (const auto& [gate, index] : instructions_) {
    budget.poll();
    Value& target = registers[index];
    switch (gate.operation) {
      case Operation::zero: target = 0; break;
      case Operation::one: target = 1; break;
      case Operation::input: target = load(gate.a); break;
      case Operation::add:
        compute<Operation::add>(target, registers[gate.a], registers[gate.b]);
        break;
      case Operation::multiply:
        compute<Operation::multiply>(target, registers[gate.a], registers[gate.b]);
        break;
      case Operation::divide:
        compute<Operation::divide>(target, registers[gate.a], registers[gate.b]);
        break;
      case Operation::spread:
        compute<Operation::spread>(target, registers[gate.a], registers[gate.b]);
        break;
    }
  }
  return {registers[result_.p], registers[result_.q]};
}

std::vector<Chance<Real>> Replay::run(std::size_t case_count, const Inputs& inputs,
                                      const Budget& budget) const {
  const double bytes = static_cast<double>(register_count_) * sizeof(Lanes);
  const bool uses_lanes =
      trusts_doubles_ && bytes * budget.threads <= static_cast<double>(budget.max_memory) / 2;
  std::vector<Chance<Real>> results(case_count);
  parallel_for((case_count + lane_count - 1) / lane_count, budget.threads,
               [&](std::size_t batch, unsigned /*thread*/) {
                 const std::size_t first = batch * lane_count;
                 const std::size_t count = std::min(lane_count, case_count - first);
                 const auto load_lanes = [&](Index input) {
                   Lanes lanes(0.5);
                   for (std::size_t lane = 0; lane < count; ++lane) {
                     lanes.set(lane, inputs(first + lane, input).to_double());
                   }
                   return lanes;
                 };
                 const Chance<Lanes> plain =
                     uses_lanes
                         ? with_wide_vectors([&] { return run_once<Lanes>(load_lanes, budget); })
                         : Chance<Lanes>();
                 for (std::size_t lane = 0; lane < count; ++lane) {
                   Chance<Real> chance{plain.p.get(lane), plain.q.get(lane)};
                   if (!(chance.p >= least_trusted_double && chance.q >= least_trusted_double)) {
                     chance = run_once<Real>(
                         [&](Index input) { return inputs(first + lane, input); }, budget);
                   }
                   results[first + lane] = renormalised(chance);
                 }
               });
  return results;
}

}  // namespace weft
