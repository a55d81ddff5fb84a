#include "stdlib/pictures/svg.hpp"

#include <fmt/core.h>

#include "stdlib/files/entities.hpp"

namespace weft::pictures {
namespace {

using formats::escape_markup;

/// In ems. The first byte of a character stands for all of it.
double byte_width(char letter) {
  const auto code = static_cast<unsigned char>(letter);
  const auto is_in = [&](std::string_view set) { return set.find(letter) != set.npos; };
  if (code >= 0xE0 || is_in("mwMW@%")) return 1;
  if (code >= 0xC0) return 0.68;
  if (code >= 0x80) return 0;
  if (is_in(" fijlrtI.,:;'!|()[]/-")) return 0.32;
  return letter >= 'A' && letter <= 'Z' ? 0.72 : 0.57;
}

std::string spaced(std::string_view style) { return style.empty() ? "" : " " + std::string(style); }

}  // namespace

double text_width(std::string_view text) {
  double ems = 0;
  for (const char letter : text) ems += byte_width(letter);
  return ems * font_size;
}

std::string shortened(std::string_view text, double width) {
  if (text_width(text) <= width) return std::string(text);
  std::size_t end = 0;
  for (double used = font_size; end < text.size(); ++end) {
    used += byte_width(text[end]) * font_size;
    if (used > width) break;
  }
  return std::string(text.substr(0, end)) + "…";
}

std::string coordinates(Point point) { return fmt::format("{:.1f},{:.1f}", point.x, point.y); }

std::string fill(std::string_view colour) { return fmt::format(R"(fill="{}")", colour); }

std::string stroke(std::string_view colour, double width) {
  return fmt::format(R"(stroke="{}" stroke-width="{:.2g}")", colour, width);
}

void Svg::open(std::string_view style) { body_ += fmt::format("<g {}>\n", style); }

void Svg::close() { body_ += "</g>\n"; }

void Svg::shape(std::string_view name, std::string_view geometry, std::string_view style,
                std::string_view tip) {
  body_ += fmt::format("<{} {}{}", name, geometry, spaced(style));
  body_ +=
      tip.empty() ? "/>\n" : fmt::format("><title>{}</title></{}>\n", escape_markup(tip), name);
}

void Svg::path(std::string_view steps, std::string_view style, std::string_view tip) {
  shape("path", fmt::format(R"(d="{}")", steps), style, tip);
}

void Svg::line(Point from, Point to, std::string_view style) {
  path(fmt::format("M{} {}", coordinates(from), coordinates(to)), style);
}

void Svg::circle(Point centre, double radius, std::string_view style, std::string_view tip) {
  shape("circle", fmt::format(R"(cx="{:.1f}" cy="{:.1f}" r="{:.2g}")", centre.x, centre.y, radius),
        style, tip);
}

void Svg::rectangle(const Box& box, std::string_view style) {
  shape("rect",
        fmt::format(R"(x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}")", box.low.x, box.low.y,
                    box.size().x, box.size().y),
        style, {});
}

void Svg::text(Point at, std::string_view text, std::string_view style, std::string_view exponent) {
  body_ += fmt::format(R"(<text x="{:.1f}" y="{:.1f}"{}>{})", at.x, at.y + 0.35 * font_size,
                       spaced(style), escape_markup(text));
  if (!exponent.empty()) {
    body_ += fmt::format(R"(<tspan dy="-5" font-size="10">{}</tspan>)", escape_markup(exponent));
  }
  body_ += "</text>\n";
}

std::string Svg::finish(Point size, std::string_view title) const {
  return fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" )"
                     R"(viewBox="0 0 {0:.0f} {1:.0f}" role="img" aria-label="{2}" )"
                     R"(font-family="Helvetica, Arial, sans-serif" font-size="{3}" {4}>)"
                     "\n"
                     R"(<rect width="100%" height="100%" fill="#fff"/>)"
                     "\n{5}</svg>\n",
                     size.x, size.y, escape_markup(title), font_size, fill(ink::text), body_);
}

}  // namespace weft::pictures
