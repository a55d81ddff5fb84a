#include "stdlib/pictures/heat.hpp"

#include <fmt/core.h>

#include <array>

#include "runtime/number/text.hpp"

namespace weft::pictures {

Heat Heat::of_values(std::vector<Real> values) {
  if (values.empty()) return {};
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  return {.values = values, .low = *least, .high = *most};
}

Heat Heat::of_shares(std::vector<Real> shares, std::string title) {
  Heat heat = of_values(std::move(shares));
  return {std::move(heat.values), 0, heat.high, std::move(title),
          [](Real share) { return format_number(share * 100, ".3g") + "%"; }};
}

double Heat::level(std::size_t item) const {
  if (values.empty() || low == high) return 0;
  return std::clamp(((values[item] - low) / (high - low)).to_double(), 0.0, 1.0);
}

std::string Heat::text(Real value) const {
  if (wording != nullptr) return wording(value);
  // Enough digits to tell 0.9999 from 0.99999.
  const double shared = low == high ? 3 : log10(std::max(abs(low), abs(high)) / (high - low));
  return format_number(value, fmt::format(".{:.0f}g", std::clamp(shared + 3, 4.0, 15.0)));
}

void Heat::draw_key(Svg& svg, Point left) const {
  constexpr int steps = 16;
  constexpr double step = 5;
  constexpr double gap = 6;
  if (!title.empty()) svg.text(left, title, fill(ink::quiet));
  left.x += title.empty() ? 0 : text_width(title) + gap;
  left.x += text_width(text(low));
  svg.text(left, text(low), right_aligned);
  left.x += gap;
  for (int i = 0; i < steps; ++i, left.x += step) {
    svg.rectangle({left - Point{0, 4}, left + Point{step + 0.5, 4}},
                  fill(heat_colour(low == high ? 0 : i / (steps - 1.0))));
  }
  svg.text(left + Point{gap, 0}, text(high));
}

std::string heat_colour(double level) {
  constexpr std::array<std::array<double, 3>, 4> stops{
      {{0xa9, 0xb9, 0xcb}, {0xe9, 0xa8, 0x3a}, {0xe2, 0x62, 0x2b}, {0xb3, 0x12, 0x35}}};
  const double place = level * (stops.size() - 1);
  const std::size_t below = std::min(static_cast<std::size_t>(place), stops.size() - 2);
  std::string colour = "#";
  for (std::size_t part = 0; part < 3; ++part) {
    colour +=
        fmt::format("{:02x}", std::lround(std::lerp(stops[below][part], stops[below + 1][part],
                                                    place - static_cast<double>(below))));
  }
  return colour;
}

}  // namespace weft::pictures
