#include "stdlib/pictures/labels.hpp"

#include <array>

#include "stdlib/pictures/svg.hpp"

namespace weft::pictures {
namespace {

/// Where a label may stand, the best first: beside its dot, above or below it, then at a corner.
constexpr std::array<Point, 8> sides{
    {{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}}};
constexpr double label_gap = 3;
constexpr double widest_label = 150;
/// A second line is worth it only to keep off this much.
constexpr double cost_of_a_line = 1.5;

/// The text on one line, and if it has a space, on two.
std::vector<std::vector<std::string>> settings(const std::string& whole) {
  const std::string text = shortened(whole, widest_label);
  const std::size_t space = std::min(text.find(' ', text.size() / 3), text.rfind(' '));
  if (space == std::string::npos) return {{text}};
  return {{text}, {text.substr(0, space), text.substr(space + 1)}};
}

}  // namespace

LabelRoom::LabelRoom(const Box& page, std::span<const Point> dots, double radius,
                     std::span<const Segment> lines)
    : page_(page), dots_(dots), radius_(radius), lines_(lines) {}

bool LabelRoom::is_crowded(Point dot, double distance) const {
  return std::ranges::any_of(protected_,
                             [&](Point other) { return (other - dot).length() < distance; });
}

double LabelRoom::hidden_by(const Box& box) const {
  const Box reach = box.grown(radius_);
  const auto is_near = [&](Point dot) { return reach.holds(dot); };
  const auto touches = [&](const Box& label) { return label.grown(label_gap).meets(box); };
  if (!page_.holds(box.low) || !page_.holds(box.high) || std::ranges::any_of(labels_, touches) ||
      std::ranges::any_of(protected_, is_near)) {
    return Box::far;
  }
  double hidden = weight_of_a_dot * static_cast<double>(std::ranges::count_if(dots_, is_near));
  for (const auto& [from, to, weight] : lines_) hidden += box.meets(from, to) ? weight : 0;
  return hidden;
}

std::optional<Label> LabelRoom::claim(Point dot, const std::string& text, bool is_bold,
                                      double most_hidden) {
  const auto covers = [&](const Box& label) { return label.grown(radius_).holds(dot); };
  if (std::ranges::any_of(labels_, covers)) return std::nullopt;
  std::optional<Label> best;
  double least = Box::far;
  for (const std::vector<std::string>& lines : settings(text)) {
    const auto count = static_cast<double>(lines.size());
    const double width = std::max(text_width(lines.front()), text_width(lines.back()));
    const Point half = Point{is_bold ? 1.1 * width : width, count * font_size} * 0.5;
    for (const Point side : sides) {
      const double away = radius_ + (side.x * side.y == 0 ? label_gap : 1) + (is_bold ? 2 : 0);
      Point centre = dot + Point{side.x * (half.x + away), side.y * (half.y + away)};
      // Above or below its dot, a label can slide in from the edge of the page.
      centre.x = std::clamp(centre.x, page_.low.x + half.x + 1, page_.high.x - half.x - 1);
      const Box box{centre - half, centre + half};
      const double hidden = box.grown(radius_).holds(dot) ? Box::far : hidden_by(box);
      if (hidden > most_hidden || hidden + cost_of_a_line * count >= least) continue;
      least = hidden + cost_of_a_line * count;
      best = {lines, box};
    }
  }
  if (!best) return std::nullopt;
  labels_.push_back(best->box);
  protect(dot);
  return best;
}

}  // namespace weft::pictures
