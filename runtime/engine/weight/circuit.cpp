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

void Circuit::make_room() {
  // Room for the gates while they move, and for a value and a derivative of each.
  constexpr double bytes_for_a_gate = 48;
  constexpr std::size_t max_gates = std::size_t{1} << 31U;
  const std::size_t count = 2 * gates_.size();
  if (count > max_gates) throw OutOfReach("this computation is too long to record");
  budget_.require_memory(bytes_for_a_gate * static_cast<double>(gates_.size()),
                         "recording this computation");
  gates_.reserve(count);
}

}  // namespace weft
