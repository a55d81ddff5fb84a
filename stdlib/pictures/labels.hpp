#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "stdlib/pictures/geometry.hpp"

namespace weft::pictures {

struct Segment {
  Point from;
  Point to;
  /// How much it matters that no label hides it: 1 for an ordinary link.
  double weight = 1;
};

struct Label {
  /// One or two, which share the height of the box.
  std::vector<std::string> lines;
  Box box{};
};

/// Finds room for labels beside the dots of a map, first come, first served. No label touches
/// another, or a dot that has one.
class LabelRoom {
 public:
  LabelRoom(const Box& page, std::span<const Point> dots, double radius,
            std::span<const Segment> lines);

  /// Puts the text where it hides least. Nothing if there is no room, or if it would hide more
  /// than `most_hidden`: a line counts as its weight, and a dot as `weight_of_a_dot`.
  std::optional<Label> claim(Point dot, const std::string& text, bool is_bold, double most_hidden);
  /// Keeps labels off a dot.
  void protect(Point dot) { protected_.push_back(dot); }
  /// Whether a dot that has a label, or is protected, is nearer than this.
  [[nodiscard]] bool is_crowded(Point dot, double distance) const;

  static constexpr double weight_of_a_dot = 6;

 private:
  [[nodiscard]] double hidden_by(const Box& box) const;

  Box page_;
  std::span<const Point> dots_;
  double radius_;
  std::span<const Segment> lines_;
  std::vector<Box> labels_;
  std::vector<Point> protected_;
};

}  // namespace weft::pictures
