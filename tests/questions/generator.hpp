#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "brute/model.hpp"
#include "runtime/network/network.hpp"

namespace weft {

/// One network, built three times over by the same steps.
struct Sample {
  Network network;
  brute::Model model;
  /// A Weft expression, to show and to try again.
  std::string text;
};

/// Random networks of all the operators, with the odd cases common. A seed gives the same ones on
/// every platform.
class Generator {
 public:
  explicit Generator(std::uint64_t seed) : random_(seed) {}

  /// Of at most this many arcs and nodes. It may lack a source and a sink.
  Sample network(int max_arcs, int max_nodes);

  /// Levels of copies of a part with three or four ends, each made of the level before.
  Sample recursion(int levels);
  /// From 0 to count - 1.
  int below(int count) { return static_cast<int>(random_() % count); }
  /// `count` different integers below `limit`, in random order.
  std::vector<int> distinct(int count, int limit);

 private:
  bool one_in(int count) { return below(count) == 0; }

  // Each of these makes a network of at most `arcs` arcs.
  Sample any(int arcs);
  Sample fresh(int arcs);
  Sample port(int arcs);
  Sample pair(int arcs);
  Sample repeated(int arcs);
  Sample graph(int arcs);
  Sample substitution(int arcs);
  Sample replacement(int arcs);
  Sample glued(int arcs);
  Sample copies(int arcs);

  Sample copies_of(const Sample& part, int count);
  Sample arc();
  double weight();
  Sample with_random_ends(const Sample& sample, int count = 2);
  /// `count` ports with at most `arcs` arcs in all.
  std::vector<Sample> ports(int count, int arcs);
  brute::Model skeleton(int arcs);

  std::mt19937_64 random_;
  /// All that was made so far, for later parts to share.
  std::vector<Sample> made_;
};

}  // namespace weft
