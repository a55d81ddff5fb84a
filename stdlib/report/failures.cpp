#include "stdlib/report/failures.hpp"

#include <algorithm>

#include "runtime/support/sort.hpp"

namespace weft::report {
namespace {

/// A spur takes in its branches only if it holds no more than one in so many of the nodes.
/// Else a network that is a tree would have one failure.
constexpr std::size_t small_spur = 4;

bool may_be_on_a_spur(const Failure& failure) {
  if (failure.parts.size() != 1 || failure.lost.empty()) return false;
  const FailingPart::Kind kind = failure.parts.front().kind;
  return kind == FailingPart::Kind::arc || kind == FailingPart::Kind::node;
}

}  // namespace

std::vector<Failure> gather_spurs(std::span<const LikelyCut> cuts, NodeIndex node_count) {
  std::vector<Failure> failures;
  std::vector<Failure> singles;
  for (const LikelyCut& cut : cuts) {
    if (cut.parts.empty()) continue;
    Failure failure{cut.probability, cut.parts, {cut.lost.begin(), cut.lost.end()}};
    std::ranges::sort(failure.lost);
    (may_be_on_a_spur(failure) ? singles : failures).push_back(std::move(failure));
  }
  sort_stably(singles, std::greater(), [](const Failure& single) { return single.lost.size(); });
  // For each node, the innermost single so far that cuts it off: its failure, and how many it
  // loses.
  std::vector<std::pair<std::size_t, std::size_t>> innermost(node_count);
  for (const Failure& single : singles) {
    auto [place, outer_loss] = innermost[single.lost.front()];
    const bool is_inside =
        outer_loss > 0 && std::ranges::includes(failures[place].lost, single.lost);
    if (is_inside && (single.lost.size() + 1 >= outer_loss ||
                      small_spur * failures[place].lost.size() <= node_count)) {
      Failure& spur = failures[place];
      spur.probability += (1 - spur.probability) * single.probability;
      spur.parts.push_back(single.parts.front());
      spur.is_spur = true;
    } else {
      place = failures.size();
      failures.push_back(single);
    }
    for (const NodeIndex node : single.lost) innermost[node] = {place, single.lost.size()};
  }
  for (Failure& failure : failures) {
    if (!failure.is_spur) continue;
    sort_stably(failure.parts, std::greater(),
                [](const FailingPart& part) { return part.chance->probability().q().real(); });
  }
  sort_stably(failures, std::greater(), &Failure::probability);
  return failures;
}

}  // namespace weft::report
