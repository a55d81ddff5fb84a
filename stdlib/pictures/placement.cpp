#include "stdlib/pictures/placement.hpp"

#include <numbers>
#include <optional>

#include "runtime/network/incidence.hpp"
#include "stdlib/files/coordinates.hpp"
#include "stdlib/files/tokens.hpp"
#include "stdlib/pictures/graphviz.hpp"

namespace weft::pictures {
namespace {

/// What a file says about the places of its nodes. There, y grows upwards.
using Coordinates = std::vector<std::optional<Point>>;

constexpr double full_turn = 360;

std::string attribute(const NodeTable& nodes, NodeIndex node, std::string_view name) {
  for (const auto& [key, value] : nodes.attributes.row(node)) {
    if (formats::equal_in_any_case(nodes.attributes.names()[key], name)) {
      return formats::to_text(value);
    }
  }
  return "";
}

std::optional<Point> if_near(Point point) {
  return point.length() < 1e100 ? std::optional(point) : std::nullopt;
}

std::optional<Point> read_point(std::string_view x_text, std::string_view y_text) {
  const auto x = formats::read_number(x_text);
  const auto y = formats::read_number(y_text);
  return x && y ? if_near({x->to_double(), y->to_double()}) : std::nullopt;
}

Coordinates from_locations(const NodeTable& nodes) {
  Coordinates given;
  for (NodeIndex node = 0; node < nodes.size(); ++node) {
    const auto place = formats::location_of(nodes, node);
    given.push_back(place ? if_near({place->longitude, place->latitude}) : std::nullopt);
  }
  return given;
}

Coordinates from_x_and_y(const NodeTable& nodes) {
  Coordinates given;
  for (NodeIndex node = 0; node < nodes.size(); ++node) {
    given.push_back(read_point(attribute(nodes, node, "x"), attribute(nodes, node, "y")));
  }
  return given;
}

/// "x,y", which in DOT may go on with a z or a "!".
Coordinates from_pos(const NodeTable& nodes) {
  Coordinates given;
  for (NodeIndex node = 0; node < nodes.size(); ++node) {
    const std::string text = attribute(nodes, node, "pos") + ",";
    const std::string y = text.substr(text.find(',') + 1);
    given.push_back(read_point(text.substr(0, text.find(',')), y.substr(0, y.find_first_of(",!"))));
  }
  return given;
}

std::vector<Point> known_points(const Coordinates& given) {
  std::vector<Point> points;
  for (const auto& point : given) {
    if (point) points.push_back(*point);
  }
  return points;
}

bool is_usable(const Coordinates& given) {
  const std::vector<Point> points = known_points(given);
  return 2 * points.size() >= given.size() && Box::around(points).size().length() > 0;
}

/// Flattens degrees so that shapes are true at the middle latitude, and gives the girth.
double project(Coordinates& given) {
  std::vector<Point> points = known_points(given);
  const Box box = Box::around(points);
  for (const Point corner : {box.low, box.high}) {
    if (!formats::Location{corner.y, corner.x}.is_on_globe()) return 0;
  }
  std::ranges::sort(points, {}, &Point::x);
  double west = box.low.x;
  double gap = full_turn - box.size().x;
  for (std::size_t i = 1; i < points.size(); ++i) {
    // The map is cut open at the date line, unless another gap is far wider.
    if (const double step = points[i].x - points[i - 1].x; step > std::max(gap, full_turn / 4)) {
      gap = step;
      west = points[i].x;
    }
  }
  const double squeeze = std::max(0.2, std::cos(box.centre().y * std::numbers::pi / 180));
  for (auto& point : given) {
    if (point) point->x = squeeze * (point->x < west ? point->x + full_turn : point->x);
  }
  return gap < full_turn / 3 ? squeeze * full_turn : 0;
}

/// Puts each node that has no coordinates amid its neighbours, or else in a row below the rest.
void guess_places(Placement& placement, const Topology& topology, const Box& box,
                  const Budget& budget) {
  std::vector<Point>& places = placement.places;
  const std::vector<bool>& is_guessed = placement.is_guessed;
  const Incidence incidence(topology);
  const double step = box.size().length() / (12 + 3 * std::sqrt(topology.node_count));
  std::vector<bool> is_waiting = is_guessed;
  std::vector<NodeIndex> order;
  std::size_t done = 0;
  const auto spread = [&] {
    for (; done < order.size(); ++done) {
      for (const auto [next, edge] : incidence[order[done]]) {
        if (!is_waiting[next]) continue;
        is_waiting[next] = false;
        places[next] = places[order[done]] + direction(next) * step;
        order.push_back(next);
      }
    }
  };
  for (NodeIndex node = 0; node < topology.node_count; ++node) {
    if (!is_guessed[node]) order.push_back(node);
  }
  spread();
  double along = 0;
  for (NodeIndex node = 0; node < topology.node_count; ++node) {
    if (!is_waiting[node]) continue;
    is_waiting[node] = false;
    places[node] = {box.low.x + std::fmod(along, box.size().x + step), box.high.y + 2 * step};
    along += 3 * step;
    order.push_back(node);
    spread();
  }
  for (int round = 0; round < 8; ++round) {
    budget.poll();
    for (const NodeIndex node : order) {
      const auto ways = incidence[node];
      if (!is_guessed[node] || ways.empty()) continue;
      Point sum = direction(node) * step;
      for (const auto [next, edge] : ways) sum = sum + places[next];
      places[node] = sum * (1 / static_cast<double>(ways.size()));
    }
  }
}

Placement from_coordinates(const Coordinates& given, double girth, const Topology& topology,
                           const Budget& budget) {
  Placement placement{{}, {}, girth, true};
  for (const auto& point : given) {
    placement.places.push_back(point ? Point{point->x, -point->y} : Point{});
    placement.is_guessed.push_back(!point);
  }
  const auto [low, high] = Box::around(known_points(given));
  guess_places(placement, topology, {{low.x, -high.y}, {high.x, -low.y}}, budget);
  return placement;
}

/// Turns a layout so that it lies along the page, with its first node on the left.
std::vector<Point> laid_flat(const std::vector<Point>& places) {
  std::vector<Point> best;
  double least_height = Box::far;
  for (int degrees = 0; degrees < 180; ++degrees) {
    const double cosine = std::cos(degrees * std::numbers::pi / 180);
    const double sine = std::sin(degrees * std::numbers::pi / 180);
    std::vector<Point> turned = places;
    for (Point& p : turned) p = {cosine * p.x - sine * p.y, sine * p.x + cosine * p.y};
    if (const double height = Box::around(turned).size().y; height < least_height) {
      least_height = height;
      best = std::move(turned);
    }
  }
  if (best.front().x > Box::around(best).centre().x) {
    for (Point& place : best) place.x = -place.x;
  }
  return best;
}

}  // namespace

Placement place_nodes(const Shape& shape, const Host& host) {
  const NodeTable& nodes = shape.nodes;
  Coordinates given = from_locations(nodes);
  const double girth = is_usable(given) ? project(given) : 0;
  if (!is_usable(given)) given = from_x_and_y(nodes);
  if (!is_usable(given)) given = from_pos(nodes);
  if (is_usable(given)) return from_coordinates(given, girth, shape.topology, host.budget);
  return {laid_flat(graphviz_layout(shape.topology, host)), std::vector<bool>(nodes.size())};
}

}  // namespace weft::pictures
