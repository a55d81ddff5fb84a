#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <vector>

#include "runtime/engine/weight/chance.hpp"
#include "runtime/engine/weight/weight.hpp"
#include "runtime/questions/service/numbering.hpp"
#include "runtime/questions/service/scale.hpp"

namespace weft {

/// The weight of each thing that a port may offer.
template <class Weight>
struct Law {
  struct Row {
    Offer offer;
    Weight weight;
  };

  /// Sorts the rows, joins those of one offer, and drops those of no weight.
  static Law of(std::vector<Row> rows) {
    std::stable_sort(rows.begin(), rows.end(),
                     [](const Row& a, const Row& b) { return a.offer < b.offer; });
    Law law;
    for (const Row& row : rows) {
      if (is_zero(row.weight)) continue;
      if (law.rows.empty() || law.rows.back().offer != row.offer) {
        law.rows.push_back({row.offer, {}});
      }
      law.rows.back().weight += row.weight;
    }
    return law;
  }

  /// This law unless a risk strikes, and else the other.
  [[nodiscard]] Law mixed(const Law& struck, const Chance<Weight>& risk) const {
    std::vector<Row> all = rows;
    for (Row& row : all) row.weight = row.weight * risk.p;
    for (const Row& row : struck.rows) all.push_back({row.offer, row.weight * risk.q});
    return of(std::move(all));
  }

  [[nodiscard]] Law flipped() const {
    std::vector<Row> all = rows;
    for (Row& row : all) row.offer = row.offer.flipped();
    return of(std::move(all));
  }

  [[nodiscard]] bool is_two_way() const {
    return std::ranges::all_of(rows,
                               [](const Row& row) { return row.offer.along == row.offer.against; });
  }

  std::vector<Row> rows;
};

/// The rows for the lesser offer of two two-way laws, in linear time.
template <class Weight>
auto least_of(const Law<Weight>& a, const Law<Weight>& b) {
  std::vector<typename Law<Weight>::Row> rows;
  std::array<Weight, 2> higher{};
  for (std::array next{a.rows.rbegin(), b.rows.rbegin()};;) {
    const bool has_a = next[0] != a.rows.rend();
    const bool has_b = next[1] != b.rows.rend();
    if (!has_a && !has_b) return rows;
    const std::size_t side = !has_a || (has_b && next[0]->offer < next[1]->offer) ? 1 : 0;
    const auto& [offer, weight] = *next[side]++;
    rows.push_back({offer, weight * higher[1 - side]});
    higher[side] += weight;
  }
}

/// The rows for `join(x, y)` of the offers of two laws, in each direction. Throws OutOfReach if
/// they are too many.
template <class Weight>
auto pairs_of(const Law<Weight>& a, const Law<Weight>& b, const auto& join, const Scale& scale,
              const Budget& budget) {
  constexpr std::size_t most_pairs = 50'000'000;
  constexpr std::size_t most_values = 1'000'000;
  const auto refuse = [&] {
    throw OutOfReach(fmt::format("the {} takes too many values: one part of this network has {}, "
                                 "and the next has {}",
                                 scale.quantity(), a.rows.size(), b.rows.size()),
                     scale.hint_to_round());
  };
  if (a.rows.size() * b.rows.size() > most_pairs) refuse();
  std::vector<typename Law<Weight>::Row> rows;
  Numbering<Ticks> numbering(2);
  for (const auto& [x, x_weight] : a.rows) {
    budget.poll();
    for (const auto& [y, y_weight] : b.rows) {
      const std::array both{join(x.along, y.along), join(x.against, y.against)};
      const std::size_t place = numbering.number(both.data());
      if (place == rows.size()) rows.push_back({{both[0], both[1]}, {}});
      rows[place].weight += x_weight * y_weight;
    }
    if (rows.size() > most_values) refuse();
  }
  return rows;
}

}  // namespace weft
