#pragma once

#include <functional>

#include "runtime/engine/weight/chance.hpp"
#include "runtime/engine/weight/leading.hpp"
#include "runtime/network/nodes.hpp"

namespace weft {

/// Gets the value of each pair with from < to, in the order of `from` and then of `to`.
template <class T>
using PairVisitor = std::function<void(Position from, Position to, const T& value)>;

void pair_distances(const Network& network, const PairVisitor<Number>& visit, const Budget& budget);
void pair_cut_weights(const Network& network, const PairVisitor<Number>& visit,
                      const Budget& budget);
void pair_reliabilities(const Network& network, const PairVisitor<Chance<Real>>& visit,
                        const Budget& budget);
/// The reliability's leading term in a common p.
void pair_asymptotes(const Network& network, const PairVisitor<Leading>& visit,
                     const Budget& budget);

struct WorstPair {
  Position from = 0;
  Position to = 0;
  Leading term = Leading::one();
};

/// The first pair with the least reliability as p goes to 0. Throws Error if there is one node.
WorstPair worst_pair(const Network& network, const Budget& budget);

}  // namespace weft
