#include "runtime/engine/front/transfer.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <optional>

namespace weft {
namespace {

constexpr int max_letters = 2 * max_front_nodes;
constexpr std::size_t states_in_a_stretch = 1 << 16U;

/// The ways to close so many open brackets, with so many letters left: endings[letters][open].
constexpr auto endings = [] {
  std::array<std::array<std::uint32_t, max_letters + 3>, max_letters + 1> ways{{{1}}};
  for (int letters = 1; letters <= max_letters; ++letters) {
    for (int open = 0; open <= std::min(letters, max_letters - letters); ++open) {
      ways[letters][open] =
          ways[letters - 1][open + 1] + (open > 0 ? ways[letters - 1][open - 1] : 0);
    }
  }
  return ways;
}();

/// Half of a word, read from its outer end. A bit is set where a bracket opens towards the middle.
struct Half {
  std::uint32_t bits = 0;
  int length = 0;

  [[nodiscard]] bool opens(int letter) const { return (bits >> letter & 1U) != 0; }
  /// How many brackets are open before a letter.
  [[nodiscard]] int depth(int letter) const {
    return 2 * std::popcount(bits & ((1U << letter) - 1)) - letter;
  }
  [[nodiscard]] Half turned(int letter) const { return {bits ^ 1U << letter, length}; }
  [[nodiscard]] Half without_two(int letter) const {
    return {(bits & ((1U << letter) - 1)) | bits >> (letter + 2) << letter, length - 2};
  }
  /// The last letter before `end` that opens from this depth.
  [[nodiscard]] int opener(int from_depth, int end) const {
    while (depth(--end) != from_depth) continue;
    return end;
  }

  /// A word's rank is the sum of these two shares.
  [[nodiscard]] std::uint32_t rank_as_left(int nodes) const {
    std::uint32_t rank = 0;
    for (int i = 0, open = 0; i < length; open += opens(i++) ? 1 : -1) {
      rank += opens(i) ? 0 : endings[2 * nodes - i - 1][open + 1];
    }
    return rank;
  }
  [[nodiscard]] std::uint16_t rank_as_right() const {
    std::uint32_t rank = 0;
    for (int i = 0, open = 0; i < length; open += opens(i++) ? 1 : -1) {
      rank += opens(i) ? endings[i][open + 2] : 0;
    }
    return static_cast<std::uint16_t>(rank);
  }
};

/// All halves of a length, that leave at most so many brackets open.
std::vector<Half> halves(int length, int most_open) {
  std::vector<Half> found{{}};
  for (int letter = 0; letter < length; ++letter) {
    std::vector<Half> longer;
    for (const Half half : found) {
      const int depth = half.depth(letter);
      if (depth + 1 < most_open + length - letter) {
        longer.push_back({half.bits | 1U << letter, letter + 1});
      }
      if (depth > 0) longer.push_back({half.bits, letter + 1});
    }
    found = std::move(longer);
  }
  return found;
}

/// What a tie does to the other half: nothing, for a pair or for letters that are settled within
/// their own half. Or else it unites the two brackets that are open at the middle from the depth
/// `effect - across`.
enum Effect : std::uint8_t { pair, within, across };

/// Calls `use(effect, image)` for a half that holds the two letters.
void tie(Half half, int letter, auto use) {
  const int depth = half.depth(letter);
  if (half.opens(letter) != half.opens(letter + 1)) {
    return use(half.opens(letter) ? pair : within, half.without_two(letter));
  }
  if (!half.opens(letter)) {
    return use(within, half.turned(half.opener(depth - 1, letter)).without_two(letter));
  }
  for (int closer = letter + 2; closer < half.length; ++closer) {
    if (half.depth(closer + 1) == depth + 1) {
      return use(within, half.turned(closer).without_two(letter));
    }
  }
  use(across + depth, half.without_two(letter));
}

/// Calls `use(effect, image)` for all that may become of a half, which may hold the letters.
void for_each_image(Half half, std::optional<int> letter, auto use) {
  if (letter) return tie(half, *letter, use);
  use(pair, half);
  use(within, half);
  for (int depth = 0; depth + 1 < half.depth(half.length); ++depth) {
    use(across + depth, half.turned(half.opener(depth + 1, half.length)));
  }
}

}  // namespace

std::size_t front_states(int nodes) { return endings[2 * static_cast<std::size_t>(nodes)][0]; }

Transfer::Transfer(int nodes, int letter) {
  const int left_length = letter == nodes - 1 ? nodes + 1 : nodes;
  const int right_length = 2 * nodes - left_length;
  std::optional<int> on_left;
  std::optional<int> on_right;
  letter < left_length ? on_left = letter : on_right = 2 * nodes - 2 - letter;
  const auto kind = [&](Half half, int effect) {
    return static_cast<std::uint16_t>(half.depth(half.length) * (nodes + across) + effect);
  };
  columns.resize(static_cast<std::size_t>(nodes + 1) * (nodes + across));
  for (const Half half : halves(right_length, right_length)) {
    const std::uint16_t from = half.rank_as_right();
    for_each_image(half, on_right, [&](int effect, Half image) {
      columns[kind(half, effect)].push_back({from, image.rank_as_right()});
    });
  }
  for (auto& list : columns) std::ranges::sort(list, {}, &Column::from);
  for (const Half half : halves(left_length, right_length)) {
    const std::uint32_t from = half.rank_as_left(nodes);
    for_each_image(half, on_left, [&](int effect, Half image) {
      if (columns[kind(half, effect)].empty()) return;
      rows.push_back({from, image.rank_as_left(nodes - 1), kind(half, effect), effect == pair});
    });
  }
  std::ranges::stable_sort(rows, {}, &Row::to);
  for (std::size_t i = 0, states = states_in_a_stretch; i < rows.size(); ++i) {
    if (states >= states_in_a_stretch && (i == 0 || rows[i].to != rows[i - 1].to)) {
      cuts.push_back(i);
      states = 0;
    }
    states += columns[rows[i].columns].size();
  }
  cuts.push_back(rows.size());
}

}  // namespace weft
