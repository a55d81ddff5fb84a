#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "runtime/network/topology.hpp"

namespace weft {

/// Moments in order, each of which belongs to a node and counts or not. A Fenwick tree finds the
/// k-th that counts.
class Timeline {
 public:
  using Moment = std::uint32_t;

  [[nodiscard]] Moment now() const { return static_cast<Moment>(entries_.size()); }
  [[nodiscard]] NodeIndex node(Moment moment) const { return entries_[moment].node; }

  Moment add(NodeIndex node, bool counts) {
    const Moment moment = now();
    entries_.push_back({node, (counts ? 1 : 0) + count(moment & (moment + 1), moment)});
    return moment;
  }
  /// By 1 to make a moment count, and by -1 to end that.
  void change(Moment moment, int by) {
    for (; moment < now(); moment |= moment + 1) entries_[moment].sum += by;
  }
  void rewind(Moment moment) { entries_.resize(moment); }

  /// The moment that counts, with `skipped` such moments between `start` and it.
  [[nodiscard]] Moment find(Moment start, std::uint32_t skipped) const {
    std::uint32_t before = count(0, start) + skipped;
    Moment found = 0;
    for (Moment stride = std::bit_floor(now()); stride > 0; stride /= 2) {
      if (found + stride <= now() && entries_[found + stride - 1].sum <= before) {
        before -= entries_[found + stride - 1].sum;
        found += stride;
      }
    }
    return found;
  }

 private:
  struct Entry {
    NodeIndex node;
    std::uint32_t sum;
  };

  /// Clearing low bits of `end` must lead to `begin`.
  [[nodiscard]] std::uint32_t count(Moment begin, Moment end) const {
    std::uint32_t sum = 0;
    for (; end > begin; end &= end - 1) sum += entries_[end - 1].sum;
    return sum;
  }

  std::vector<Entry> entries_;
};

}  // namespace weft
