#include "stdlib/pictures/chart.hpp"

#include <fmt/core.h>

#include <array>

#include "runtime/support/error.hpp"
#include "runtime/support/sort.hpp"
#include "stdlib/pictures/axis.hpp"
#include "stdlib/pictures/svg.hpp"

namespace weft::pictures {
namespace {

using Sample = Chart::Sample;

constexpr std::array<const char*, Chart::most_series> colours{ink::accent, "#e2622b", "#12876f",
                                                              "#8a4fbf",   "#b58900", ink::quiet};
constexpr double line_height = 20;
constexpr double gap = 8;
/// Up to this many samples, each has a dot.
constexpr std::size_t few_samples = 24;

bool fits(Real value, const Chart::Scale& scale) {
  return value.is_finite() && (!scale.is_log || value > 0);
}

/// Sorts the samples by x, and says how many it took out.
std::size_t tidy(Chart& chart) {
  std::size_t dropped = 0;
  std::size_t kept = 0;
  for (auto& [name, samples] : chart.series) {
    dropped += std::erase_if(samples,
                             [&](Sample s) { return !fits(s.x, chart.x) || !fits(s.y, chart.y); });
    sort_stably(samples, [](Sample a, Sample b) { return a.x < b.x; });
    kept += samples.size();
  }
  if (kept == 0) {
    throw Error("there is no point to plot", "a point must be finite, and on a log axis above 0");
  }
  return dropped;
}

Axis axis_of(const Chart& chart, Real Sample::*part, double most_steps) {
  const bool is_x = part == &Sample::x;
  const bool is_log = (is_x ? chart.x : chart.y).is_log;
  std::vector<Real> values;
  for (const auto& [name, samples] : chart.series) {
    for (const Sample& sample : samples) values.push_back(sample.*part);
  }
  const bool is_whole =
      std::ranges::all_of(values, [](Real v) { return v == std::round(v.to_double()); });
  Real least = *std::min_element(values.begin(), values.end());
  Real most = *std::max_element(values.begin(), values.end());
  if (chart.has_bars && !is_log) {
    least = is_x ? least : std::min<Real>(least, 0);
    most = is_x ? most : std::max<Real>(most, 0);
  }
  return {least, most, is_log, is_whole, most_steps};
}

double widest_tick(const Axis& axis) {
  double widest = 0;
  for (const auto& tick : axis.ticks()) {
    widest = std::max(widest, text_width(tick.text + tick.exponent));
  }
  return widest;
}

/// The axis with as many ticks as have room for their texts.
Axis x_axis(const Chart& chart, double width) {
  for (double steps = std::floor(width / 48);; --steps) {
    const Axis axis = axis_of(chart, &Sample::x, steps);
    const auto count = static_cast<double>(axis.ticks().size());
    if (steps <= 1 || count * (widest_tick(axis) + gap) <= width) return axis;
  }
}

class Drawing {
 public:
  Drawing(const Chart& chart, double width)
      : chart_(chart),
        height_(std::clamp(0.45 * width, 220.0, 320.0)),
        y_(axis_of(chart, &Sample::y, height_ / 32)),
        x_(x_axis(chart, width - widest_tick(y_) - 5 * gap)),
        size_{width, 0} {}

  std::string draw(std::size_t dropped) {
    if (!chart_.title.empty()) draw_title();
    draw_heading();
    const double overhang = widest_tick(x_) / 2;
    frame_ = {{std::max(widest_tick(y_) + gap, overhang) + gap, size_.y + gap},
              {size_.x - overhang - gap, size_.y + gap + height_}};
    if (chart_.has_bars) inset_ = std::min(bar_width(), frame_.size().x / 4) / 2;
    draw_axes();
    for (std::size_t i = 0; i < chart_.series.size(); ++i) {
      chart_.has_bars ? draw_bars(chart_.series[i]) : draw_line(chart_.series[i], colours.at(i));
    }
    draw_notes();
    size_.y = frame_.high.y + 2 * line_height + gap;
    if (!chart_.footnote.empty()) draw_footnote(chart_.footnote);
    if (dropped > 0) {
      draw_footnote(fmt::format("{} {} outside what these axes can show.", dropped,
                                dropped == 1 ? "point lies" : "points lie"));
    }
    const std::string subject =
        fmt::format("A plot of {} against {}", chart_.series.front().name, chart_.x.title);
    return svg_.finish(size_, chart_.title.empty() ? subject : chart_.title);
  }

 private:
  void draw_footnote(const std::string& text) {
    svg_.text({gap, size_.y + gap / 2}, text, fill(ink::quiet));
    size_.y += line_height;
  }

  [[nodiscard]] double across(double place) const {
    return std::lerp(frame_.low.x + inset_, frame_.high.x - inset_, place);
  }
  [[nodiscard]] double up(double place) const {
    return std::lerp(frame_.high.y, frame_.low.y, place);
  }
  [[nodiscard]] Point at(Sample sample) const {
    return {across(x_.place(sample.x)), up(y_.place(sample.y))};
  }
  [[nodiscard]] double bar_width() const {
    const std::vector<Sample>& samples = chart_.series.front().samples;
    double step = samples.size() > 1 ? 1 : x_.place(samples[0].x + 1) - x_.place(samples[0].x);
    for (std::size_t i = 1; i < samples.size(); ++i) {
      step = std::min(step, x_.place(samples[i].x) - x_.place(samples[i - 1].x));
    }
    return frame_.size().x / (1 + 1 / step);
  }

  void draw_title() {
    constexpr double size = 15;
    constexpr double bold_widening = 1.1;
    const double room = (size_.x - 2 * gap) * font_size / size / bold_widening;
    svg_.text({size_.x / 2, 2 * gap}, shortened(chart_.title, room),
              fmt::format(R"({} font-size="{}" font-weight="bold")", centred, size));
    size_.y = line_height + gap;
  }

  /// The title of the y axis, or a key to the series.
  void draw_heading() {
    Point pen{gap, size_.y + 14};
    if (chart_.series.size() == 1) {
      svg_.text(pen, shortened(chart_.y.title, size_.x - 2 * gap), R"(font-weight="bold")");
    }
    for (std::size_t i = 0; chart_.series.size() > 1 && i < chart_.series.size(); ++i) {
      const std::string name = shortened(chart_.series[i].name, size_.x / 2);
      if (pen.x + text_width(name) + 3 * gap > size_.x) pen = {gap, pen.y + line_height};
      svg_.line(pen, pen + Point{2 * gap, 0}, stroke(colours.at(i), 3));
      svg_.text(pen + Point{2.6 * gap, 0}, name);
      pen.x += text_width(name) + 5 * gap;
    }
    size_.y = pen.y + 14;
  }

  void draw_axes() {
    const Point low = frame_.low;
    const Point high = frame_.high;
    const auto level = [&](double place) { svg_.line({low.x, up(place)}, {high.x, up(place)}); };
    const auto post = [&](double place) {
      svg_.line({across(place), low.y}, {across(place), high.y});
    };
    svg_.open(stroke("#f2f5f8", 1));
    std::ranges::for_each(y_.minor_ticks(), level);
    std::ranges::for_each(x_.minor_ticks(), post);
    svg_.close();
    svg_.open(stroke(ink::grid, 1));
    std::ranges::for_each(y_.ticks(), level, &Axis::Tick::place);
    std::ranges::for_each(x_.ticks(), post, &Axis::Tick::place);
    svg_.close();
    svg_.line({low.x, high.y}, high, stroke(ink::line, 1));
    svg_.open(fill(ink::quiet));
    for (const auto& [place, text, exponent] : y_.ticks()) {
      svg_.text({low.x - gap, up(place)}, text, right_aligned, exponent);
    }
    for (const auto& [place, text, exponent] : x_.ticks()) {
      svg_.text({across(place), high.y + 16}, text, centred, exponent);
    }
    svg_.close();
    svg_.text({frame_.centre().x, high.y + 16 + line_height},
              shortened(chart_.x.title, frame_.size().x), centred);
  }

  void draw_line(const Chart::Series& series, const char* colour) {
    std::string steps;
    for (const Sample sample : series.samples) {
      steps += (steps.empty() ? "M" : " ") + coordinates(at(sample));
    }
    svg_.path(steps, stroke(colour, 2) + R"( fill="none" stroke-linejoin="round")");
    if (series.samples.size() > few_samples) return;
    for (const Sample sample : series.samples) svg_.circle(at(sample), 2.8, fill(colour));
  }

  void draw_bars(const Chart::Series& series) {
    const double thinnest = series.samples.size() > few_samples ? 0.4 : 1.5;
    const double half = std::clamp(0.42 * bar_width(), thinnest, std::max(inset_, thinnest));
    const double base = up(chart_.y.is_log ? 0 : y_.place(0));
    svg_.open(fill(ink::accent));
    for (const Sample sample : series.samples) {
      const auto [x, y] = at(sample);
      svg_.rectangle({{x - half, std::min(y, base)}, {x + half, std::max(y, base)}}, "");
    }
    svg_.close();
  }

  void draw_notes() {
    double last = Box::far;
    for (const auto& [level, text] : chart_.guides) {
      const double y = up(y_.place(level.y));
      if (y < frame_.low.y || y > frame_.high.y - line_height || std::abs(y - last) < line_height) {
        continue;
      }
      last = y;
      svg_.line({frame_.low.x, y}, {frame_.high.x, y},
                stroke(ink::line, 1) + R"( stroke-dasharray="4 4")");
      // A rising curve leaves room on the left of its upper half, and on the right of its lower.
      const bool is_upper = y < frame_.centre().y;
      svg_.text({is_upper ? frame_.low.x + 4 : frame_.high.x - 4, y + gap + 1}, text,
                fmt::format("{} {} {}", fill(ink::quiet), halo, is_upper ? "" : right_aligned));
    }
    if (!chart_.mark || !fits(chart_.mark->at.x, chart_.x) || !fits(chart_.mark->at.y, chart_.y)) {
      return;
    }
    const Point point = at(chart_.mark->at);
    svg_.circle(point, 5.5, fill(ink::alarm) + ' ' + stroke("#fff", 1.5));
    svg_.circle({size_.x - gap - text_width(chart_.mark->text) - 10, 14}, 4.5, fill(ink::alarm));
    svg_.text({size_.x - gap, 14}, chart_.mark->text, right_aligned);
  }

  const Chart& chart_;
  double height_;
  Axis y_;
  Axis x_;
  Point size_;
  Box frame_;
  /// The room for half a bar at each end of the x axis.
  double inset_ = 0;
  Svg svg_;
};

}  // namespace

std::string draw_chart(Chart chart, double width) {
  const std::size_t dropped = tidy(chart);
  return Drawing(chart, width).draw(dropped);
}

}  // namespace weft::pictures
