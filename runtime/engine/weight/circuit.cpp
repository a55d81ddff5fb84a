#include "runtime/engine/weight/circuit.hpp"

#include <algorithm>

#include "runtime/support/error.hpp"

namespace weft {

void Circuit::expect(double count) {
  constexpr double most_gates = 1 << 22U;
  const double wanted = static_cast<double>(gates_.size()) + count;
  const double ample = std::min(most_gates, static_cast<double>(budget_.max_memory) / 256);
  if (wanted > 2 * static_cast<double>(gates_.capacity())) {
    gates_.reserve(static_cast<std::size_t>(std::min(wanted, ample)));
  }
}

void Circuit::add_spread(Index factor, Spread spread) {
  const std::size_t count = spread.sources.size();
  if (lists_.size() + 2 * count > lists_.capacity()) require_memory();
  const auto append = [&](std::span<const Index> list) {
    lists_.insert(lists_.end(), list.begin(), list.end());
    return lists_.size() - count;
  };
  // One run of states meets several others in turn.
  const bool repeats =
      !spreads_.empty() && spreads_.back().count == count &&
      std::ranges::equal(spread.sources, std::span(lists_).subspan(spreads_.back().sources, count));
  spreads_.push_back(
      {repeats ? spreads_.back().sources : append(spread.sources), append(spread.targets), count});
  terms_ += count;
  add({Operation::spread, factor, static_cast<Index>(spreads_.size() - 1)});
}

void Circuit::make_room() {
  constexpr std::size_t max_gates = std::size_t{1} << 31U;
  if (2 * gates_.size() > max_gates) throw OutOfReach("this computation is too long to record");
  require_memory();
  gates_.reserve(2 * gates_.size());
}

void Circuit::require_memory() const {
  // Room for all of it while it moves, and for a value and a derivative of each gate.
  budget_.require_memory(2 * bytes(sizeof(Gate)), "recording this computation");
}

}  // namespace weft
