#include "stdlib/files/geojson/named_lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stdlib/files/tokens.hpp"

namespace weft::formats::geojson {
namespace {

double gap_between(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }

}  // namespace

void NamedLines::add(const std::array<NodeId, 2>& ends, std::array<Point, 2> tips, Line line) {
  lines_.push_back({{nodes_.insert(ends[0]), nodes_.insert(ends[1])}, tips, line});
}

std::optional<std::pair<Line, NodeIndex>> NamedLines::find_stray(bool may_turn) const {
  std::vector<double> spans;
  for (const Named& named : lines_) spans.push_back(gap_between(named.tips[0], named.tips[1]));
  const auto middle = spans.begin() + std::ssize(spans) / 2;
  std::ranges::nth_element(spans, middle);
  // Lines may end anywhere within a large site.
  const double reach = *middle / 2;
  // A node lies at one of the tips of its first line. The later lines rule them out.
  std::vector<std::array<std::optional<Point>, 2>> places;
  for (const auto& [ends, tips, line] : lines_) {
    for (const std::size_t side : {0, 1}) {
      const NodeIndex node = ends[side];
      const Point own = tips[side];
      const Point other = may_turn ? tips[1 - side] : own;
      if (node == places.size()) places.push_back({own, other});
      for (std::optional<Point>& place : places[node]) {
        if (place && std::min(gap_between(*place, own), gap_between(*place, other)) > reach) {
          place.reset();
        }
      }
      if (!places[node][0] && !places[node][1]) return std::pair(line, node);
    }
  }
  return std::nullopt;
}

bool NamedLines::do_names_chain() const {
  std::vector<bool> is_first(nodes_.size());
  for (const Named& named : lines_) is_first[named.ends[0]] = true;
  return std::ranges::any_of(lines_,
                             [&](const Named& named) { return bool(is_first[named.ends[1]]); });
}

bool NamedLines::do_tips_meet() const {
  std::vector<Point> tips;
  for (const Named& named : lines_) tips.insert(tips.end(), named.tips.begin(), named.tips.end());
  std::sort(tips.begin(), tips.end());
  return std::ranges::adjacent_find(tips) != tips.end();
}

std::optional<Doubt> NamedLines::doubt(const std::array<std::string, 2>& names) const {
  if (lines_.size() < 2) return std::nullopt;
  const auto about = [&](Line line, const std::string& cause, bool is_sure) {
    return Doubt{
        line,
        fmt::format("the properties {} and {} {} the ends of the lines, but {}", quote(names[0]),
                    quote(names[1]), is_sure ? "look like" : "are read as", cause),
        fmt::format("snap: 0 goes by the geometry, and ends: [{}] by these properties",
                    quote_all({names[0], names[1]})),
        Doubt::Weight{is_sure}};
  };
  if (nodes_.size() == 2 * lines_.size() && do_tips_meet()) {
    return about(lines_[0].line, "lines that meet share no node", false);
  }
  // Names that lead from line to line are likely to be nodes, however the lines are drawn.
  const bool is_chained = do_names_chain();
  auto stray = find_stray(true);
  const bool is_sure = stray && !is_chained;
  if (!stray && !is_chained) stray = find_stray(false);
  if (!stray || (is_chained && !do_tips_meet())) return std::nullopt;
  return about(stray->first, describe(nodes_.id(stray->second)) + " lies at places far apart",
               is_sure);
}

}  // namespace weft::formats::geojson
