#pragma once

#include <vector>

#include "runtime/number/real.hpp"
#include "runtime/questions/parts.hpp"

namespace weft {

/// The least capacity whose loss leaves the terminals not all joined.
Number cut_weight(const Question& question);

/// The arcs of such a cut, by their places in expand(). Empty if the terminals are apart already.
/// Throws Error if no cut has a finite capacity.
std::vector<EdgeIndex> min_cut(const Question& question);

/// Parts whose failure together is enough, and of which none can be spared.
struct LikelyCut {
  /// The product of their q.
  Real probability;
  std::vector<FailingPart> parts;
  /// The terminals that the sources do not reach; without any, those outside the piece with the
  /// most.
  std::vector<Position> lost;
};

/// Up to `count` of the minimal cuts that have at most so many parts, the likeliest first. A part
/// that never fails is in none. If the terminals are apart already, the only one has no parts.
std::vector<LikelyCut> likeliest_cuts(const Question& question, std::size_t count,
                                      std::size_t most_parts);

}  // namespace weft
