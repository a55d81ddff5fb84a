#include "stdlib/files/geojson/junctions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numbers>
#include <numeric>
#include <unordered_map>

#include "runtime/support/error.hpp"
#include "stdlib/files/coordinates.hpp"

namespace weft::formats::geojson {
namespace {

/// In metres from the middle of the earth, or in the file's units on a plane.
using Vector = std::array<double, 3>;

std::size_t hash_of(const Vector& vector) {
  std::uint64_t hash = 0;
  // Adding 0 makes one value of -0 and 0.
  for (const double part : vector) {
    hash = (std::rotl(hash, 29) ^ std::bit_cast<std::uint64_t>(part + 0)) * 0x9E3779B97F4A7C15U;
  }
  return hash ^ hash >> 32U;
}

struct PointHash {
  std::size_t operator()(Point point) const { return hash_of({point.x, point.y, 0}); }
};

Vector in_space(Point point, bool is_in_degrees) {
  if (!is_in_degrees) return {point.x, point.y, 0};
  constexpr double radius = 1000 * earth_radius;
  const double east = point.x * std::numbers::pi / 180;
  const double north = point.y * std::numbers::pi / 180;
  return {radius * std::cos(north) * std::cos(east), radius * std::cos(north) * std::sin(east),
          radius * std::sin(north)};
}

double distance(const Vector& a, const Vector& b) {
  return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

/// Calls `visit(a, b, distance)` for each wanted a, and each other b within the radius of it. Gives
/// up, with false, once that takes more than linear time.
template <class Wanted, class Visit>
bool for_each_near(const std::vector<Vector>& places, double radius, const Wanted& is_wanted,
                   const Visit& visit, const Reading& reading) {
  // With cells of twice the radius, a ball meets two along each axis.
  const auto cell = [&](const Vector& place, unsigned corner) {
    Vector key;
    for (unsigned axis = 0; axis < 3; ++axis) {
      const double step = place[axis] / (2 * radius);
      const double nearer = step - std::floor(step) < 0.5 ? -1 : 1;
      key[axis] = std::floor(step) + ((corner >> axis & 1U) != 0 ? nearer : 0);
    }
    return hash_of(key);
  };
  std::unordered_map<std::size_t, std::vector<NodeIndex>> cells(places.size());
  for (NodeIndex i = 0; i < places.size(); ++i) cells[cell(places[i], 0)].push_back(i);
  std::size_t work = 10'000'000 + 200 * places.size();
  for (NodeIndex a = 0; a < places.size(); ++a) {
    reading.poll();
    for (unsigned corner = 0; corner < 8 && is_wanted(a); ++corner) {
      const auto found = cells.find(cell(places[a], corner));
      if (found == cells.end()) continue;
      if (found->second.size() > work) return false;
      work -= found->second.size();
      for (const NodeIndex b : found->second) {
        if (const double gap = distance(places[a], places[b]); a != b && gap <= radius) {
          visit(a, b, gap);
        }
      }
    }
  }
  return true;
}

/// Sets that grow by union. The least member stands for each.
class Sets {
 public:
  explicit Sets(std::size_t size) : parents_(size) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  NodeIndex root(NodeIndex member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }
  void join(NodeIndex a, NodeIndex b) {
    const NodeIndex first = root(a);
    const NodeIndex second = root(b);
    parents_[std::max(first, second)] = std::min(first, second);
  }

 private:
  std::vector<NodeIndex> parents_;
};

class Finder {
 public:
  Finder(const Drawing& drawing, Reading& reading) : drawing_(drawing), reading_(reading) {}

  Junctions find(std::optional<double> snap) && {
    constexpr std::size_t spot_bytes = 200;
    reading_.spend(spot_bytes * (drawing_.sites.size() + drawing_.strokes.size()));
    spots_.reserve(drawing_.sites.size() + drawing_.strokes.size());
    for (const Point site : drawing_.sites) {
      spots_.try_emplace(site, found_.nodes.size());
      found_.nodes.push_back(site);
    }
    if (spots_.size() < found_.nodes.size()) {
      reading_.warn("two sites lie at one place, and the lines there are taken to end at the first",
                    "give each line properties from and to");
    }
    for (const Drawing::Stroke& stroke : drawing_.strokes) {
      reading_.poll();
      found_.edges.push_back({spot(stroke.first), spot(stroke.last)});
    }
    for (const Point node : found_.nodes) places_.push_back(in_space(node, drawing_.is_in_degrees));
    if (snap > 0) join_near(*snap);
    doubt_bends();
    if (!found_.edges.empty()) doubt_gaps(snap.has_value());
    return std::move(found_);
  }

 private:
  NodeIndex spot(Point point) {
    const auto [entry, is_new] = spots_.try_emplace(point, found_.nodes.size());
    if (is_new) found_.nodes.push_back(point);
    return entry->second;
  }

  void join_near(double snap) {
    const std::size_t sites = drawing_.sites.size();
    const auto is_end = [&](NodeIndex spot) { return spot >= sites; };
    Sets sets(places_.size());
    std::vector<std::pair<double, NodeIndex>> nearest(places_.size(), {INFINITY, 0});
    const auto note_site = [&](NodeIndex end, NodeIndex other, double gap) {
      if (!is_end(other)) nearest[end] = std::min(nearest[end], {gap, other});
    };
    const auto join = [&](NodeIndex end, NodeIndex other, double /*gap*/) {
      if (is_end(sets.root(end)) || is_end(sets.root(other))) sets.join(end, other);
    };
    bool is_done = sites == 0 || for_each_near(places_, snap, is_end, note_site, reading_);
    for (NodeIndex end = 0; end < nearest.size(); ++end) {
      if (nearest[end].first <= snap) sets.join(end, nearest[end].second);
    }
    is_done = is_done && for_each_near(places_, snap, is_end, join, reading_);
    if (!is_done) {
      throw Error(fmt::format("hundreds of ends lie within {} of each other, so snap is too large",
                              in_units(snap)));
    }
    std::vector<NodeIndex> numbers;
    NodeIndex count = 0;
    for (NodeIndex spot = 0; spot < places_.size(); ++spot) {
      numbers.push_back(sets.root(spot) == spot ? count++ : numbers[sets.root(spot)]);
      if (sets.root(spot) != spot) continue;
      found_.nodes[count - 1] = found_.nodes[spot];
      places_[count - 1] = places_[spot];
    }
    found_.nodes.resize(count);
    places_.resize(count);
    for (Edge& edge : found_.edges) edge = {numbers[edge.from], numbers[edge.to]};
    for (auto& [point, node] : spots_) node = numbers[node];
  }

  [[nodiscard]] std::string in_units(double amount) const {
    const char* unit = drawing_.is_in_degrees ? "m" : "units";
    return fmt::format("{:.{}g} {}", amount, amount < 999 ? 3 : 6, unit);
  }

  void doubt_bends() {
    for (const auto& [point, stroke] : drawing_.bends) {
      reading_.poll();
      const auto found = spots_.find(point);
      const Edge own = found_.edges[stroke];
      if (found == spots_.end() || found->second == own.from || found->second == own.to) continue;
      reading_.raise({drawing_.strokes[stroke].line,
                      fmt::format("this line passes through the node at {}, {} and does not end "
                                  "there, so it is not joined to it",
                                  point.x, point.y),
                      "split the lines where they meet", Doubt::Weight::warning});
      return;
    }
  }

  void doubt_gaps(bool is_snapped) {
    Sets pieces(places_.size());
    std::vector<NodeIndex> degrees(places_.size());
    std::vector<EdgeIndex> strokes(places_.size());
    std::vector<double> spans;
    for (EdgeIndex edge = 0; edge < found_.edges.size(); ++edge) {
      const auto [from, to] = found_.edges[edge];
      pieces.join(from, to);
      ++degrees[from];
      ++degrees[to];
      strokes[from] = strokes[to] = edge;
      spans.push_back(distance(places_[from], places_[to]));
    }
    std::vector<NodeIndex> sizes(places_.size());
    for (NodeIndex node = 0; node < places_.size(); ++node) ++sizes[pieces.root(node)];
    const std::size_t count = sizes.size() - std::ranges::count(sizes, 0U);
    const auto largest = std::ranges::max_element(sizes) - sizes.begin();
    // In a network that is whole, a loose end must be very near another node to be suspect.
    if (count == 1 && (is_snapped || std::ranges::count(degrees, 1U) == 0)) return;
    const auto middle = spans.begin() + std::ssize(spans) / 2;
    std::ranges::nth_element(spans, middle);
    const double radius = *middle / (count > 1 ? 4 : 200);
    std::pair<double, NodeIndex> nearest(INFINITY, 0);
    // A gap between pieces has one side outside the largest.
    const auto is_loose = [&](NodeIndex node) {
      return count > 1 ? pieces.root(node) != largest : degrees[node] == 1;
    };
    const auto note = [&](NodeIndex node, NodeIndex other, double gap) {
      const bool are_sites = std::max(node, other) < drawing_.sites.size();
      const bool is_apart = count > 1 ? pieces.root(node) != pieces.root(other)
                                      : found_.edges[strokes[node]].opposite(node) != other;
      if (!is_apart || are_sites) return;
      if (degrees[node] > 0) nearest = std::min(nearest, {gap, node});
      if (count > 1 && degrees[other] > 0) nearest = std::min(nearest, {gap, other});
    };
    if (radius > 0) for_each_near(places_, radius, is_loose, note, reading_);
    const bool is_near = nearest.first <= radius;
    if (count == 1 && !is_near) return;
    reading_.raise(
        {drawing_.strokes[strokes[nearest.second]].line,
         fmt::format("{}{}{}", count > 1 ? fmt::format("the lines fall into {} pieces", count) : "",
                     count > 1 && is_near ? ", and " : "",
                     is_near ? fmt::format("this line ends {} from a node that it does not meet",
                                           in_units(nearest.first))
                             : ""),
         fmt::format("snap: DISTANCE joins the ends that lie within so many {} of each other",
                     drawing_.is_in_degrees ? "metres" : "units"),
         Doubt::Weight::warning});
  }

  const Drawing& drawing_;
  Reading& reading_;
  Junctions found_;
  /// The node at each point.
  std::unordered_map<Point, NodeIndex, PointHash> spots_;
  std::vector<Vector> places_;
};

}  // namespace

Junctions find_junctions(const Drawing& drawing, std::optional<double> snap, Reading& reading) {
  return Finder(drawing, reading).find(snap);
}

}  // namespace weft::formats::geojson
