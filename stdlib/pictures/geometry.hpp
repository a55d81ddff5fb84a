#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

namespace weft::pictures {

/// As in SVG, y grows downwards.
struct Point {
  double x = 0;
  double y = 0;

  friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator*(Point a, double factor) { return {a.x * factor, a.y * factor}; }

  [[nodiscard]] double length() const { return std::hypot(x, y); }
};

/// Unit vectors that never repeat, and that spread evenly however many are taken.
inline Point direction(std::size_t index) {
  const double angle = 2.399963 * static_cast<double>(index);
  return {std::cos(angle), std::sin(angle)};
}

struct Box {
  static constexpr double far = std::numeric_limits<double>::infinity();

  static Box around(std::span<const Point> points) {
    Box box;
    for (const auto [x, y] : points) {
      box = {{std::min(box.low.x, x), std::min(box.low.y, y)},
             {std::max(box.high.x, x), std::max(box.high.y, y)}};
    }
    return box;
  }

  [[nodiscard]] Point size() const { return high - low; }
  [[nodiscard]] Point centre() const { return (low + high) * 0.5; }
  [[nodiscard]] Box grown(double margin) const {
    return {low - Point{margin, margin}, high + Point{margin, margin}};
  }
  [[nodiscard]] bool holds(Point point) const {
    return low.x <= point.x && point.x <= high.x && low.y <= point.y && point.y <= high.y;
  }
  [[nodiscard]] bool meets(const Box& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
           other.low.y <= high.y;
  }
  /// Whether the line from a to b runs through it.
  [[nodiscard]] bool meets(Point a, Point b) const {
    const Point along = b - a;
    const Point off = centre() - a;
    return meets({{std::min(a.x, b.x), std::min(a.y, b.y)},
                  {std::max(a.x, b.x), std::max(a.y, b.y)}}) &&
           2 * std::abs(along.x * off.y - along.y * off.x) <=
               std::abs(along.x) * size().y + std::abs(along.y) * size().x;
  }

  Point low{far, far};
  Point high{-far, -far};
};

}  // namespace weft::pictures
