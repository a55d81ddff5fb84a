#pragma once

#include <cstdint>
#include <vector>

namespace weft {

/// A partition of n nodes on a line, in which no blocks cross, is a word of n pairs of brackets.
/// They trace the outline of each block, and node i lies between the letters 2i and 2i + 1. So
/// "()()" is two nodes apart, and "(())" two joined. A state's index is the rank of its word.
constexpr int max_front_nodes = 19;

/// How many words there are for so many nodes.
std::size_t front_states(int nodes);

/// What becomes of every word if two neighbouring letters are tied together and taken out. Within
/// a node, that removes it. Between two nodes, it makes them one.
///
/// A word is a row, its left half, and a column, its right half. The map is told by halves, so it
/// takes about the square root of the room of an array.
struct Transfer {
  struct Column {
    std::uint16_t from;
    std::uint16_t to;
  };

  /// Some columns of one row, which all go to one row. Rows are told by the rank of their first
  /// word.
  struct Row {
    std::uint32_t from;
    std::uint32_t to;
    std::uint16_t columns;
    /// Whether the two letters are a pair. Read backwards, these rows put "()" into every word.
    bool is_pair;
  };

  /// Ties the letters `letter` and `letter` + 1.
  Transfer(int nodes, int letter);

  /// In the order of their targets.
  std::vector<Row> rows;
  std::vector<std::vector<Column>> columns;
  /// Cuts the rows into stretches that share no target, from 0 to the number of rows.
  std::vector<std::size_t> cuts;
};

}  // namespace weft
