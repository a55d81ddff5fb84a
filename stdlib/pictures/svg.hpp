#pragma once

#include <string>
#include <string_view>

#include "stdlib/pictures/geometry.hpp"

namespace weft::pictures {

constexpr double font_size = 12;

/// The colours that all pictures share.
namespace ink {
constexpr const char* text = "#1f2933";
constexpr const char* quiet = "#5f6b7a";
constexpr const char* line = "#9fb0c3";
constexpr const char* grid = "#e4e9ef";
constexpr const char* accent = "#1463b8";
constexpr const char* alarm = "#c21f3a";
}  // namespace ink

/// How wide a text is in Helvetica or Arial, about.
double text_width(std::string_view text);

/// The text, with an ellipsis for what does not fit in a width.
std::string shortened(std::string_view text, double width);

/// An SVG picture in the making. Every text is escaped; a `style` is attributes, as they are.
class Svg {
 public:
  /// Until `close`, what is drawn has this style.
  void open(std::string_view style);
  void close();

  /// A `tip` shows under the pointer.
  void path(std::string_view steps, std::string_view style, std::string_view tip = {});
  void line(Point from, Point to, std::string_view style = {});
  void circle(Point centre, double radius, std::string_view style, std::string_view tip = {});
  void rectangle(const Box& box, std::string_view style);
  /// `at` is halfway up the letters. An `exponent` follows them, small and raised.
  void text(Point at, std::string_view text, std::string_view style = {},
            std::string_view exponent = {});

  /// The whole <svg> element. `title` is for those who cannot see it.
  [[nodiscard]] std::string finish(Point size, std::string_view title) const;

 private:
  void shape(std::string_view name, std::string_view geometry, std::string_view style,
             std::string_view tip);

  std::string body_;
};

/// "12.5,40.0", as the steps of a path have it.
std::string coordinates(Point point);
std::string fill(std::string_view colour);
std::string stroke(std::string_view colour, double width);
/// The style of text that stays readable over lines.
constexpr const char* halo =
    R"(stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke")";
constexpr const char* centred = R"(text-anchor="middle")";
constexpr const char* right_aligned = R"(text-anchor="end")";

}  // namespace weft::pictures
