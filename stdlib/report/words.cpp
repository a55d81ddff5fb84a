#include "stdlib/report/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "runtime/number/text.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::report {

std::string grouped(std::size_t count) { return grouped(Number(static_cast<std::int64_t>(count))); }

std::string grouped(const Number& count) {
  if (count.if_int64() == nullptr) return "about " + format_number(count.real(), ".3g");
  std::string digits = to_string(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(count), noun, count == 1 ? "" : "s");
}

std::string some_of(const std::vector<std::string>& items, std::size_t total) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    text += (i == 0 ? "" : i + 1 == total ? " and " : ", ") + items[i];
  }
  return total > items.size() ? fmt::format("{} and {} more", text, grouped(total - items.size()))
                              : text;
}

std::string chance_text(Real chance) {
  return chance > 0.9999 && chance < 1 ? "over 0.9999" : format_number(chance, ".4g");
}

std::string interval_text(Real low, Real high) {
  if (low == high) return fmt::format("{0} to {0}", to_string(low));
  // Enough digits to show that the ends differ.
  const double digits = std::clamp(std::ceil(log10(high / (high - low))) + 1, 4.0, 8.0);
  const auto rounded = [&](Real value, bool is_up) -> std::string {
    if (value.is_zero()) return "0";
    const Real unit = pow(Real(10), Real(std::floor(log10(value)) + 1 - digits));
    const double units = (value / unit).to_double();
    const Real outer = unit * (is_up ? std::ceil(units + 1e-6) : std::floor(units - 1e-6));
    return format_number(std::min<Real>(outer, 1), fmt::format(".{:.0f}g", digits));
  };
  return rounded(low, false) + " to " + rounded(high, true);
}

std::string percent_text(Real share) {
  if (share > 0 && share < 0.001) return "<0.1%";
  if (share > 0.999 && share < 1 - 1e-9) return ">99.9%";
  return fmt::format("{:.1f}%", 100 * share.to_double());
}

std::string nines_text(Real unreliability) {
  if (unreliability.is_zero()) return "∞";
  return fmt::format("{:.2f}", std::floor(1e-9 - 100 * log10(unreliability)) / 100);
}

std::string downtime_text(Real unreliability) {
  if (unreliability.is_zero()) return "no time";
  constexpr std::array<std::pair<double, const char*>, 5> units{
      {{24 * 60, "days"}, {60, "hours"}, {1, "minutes"}, {1 / 60.0, "seconds"}, {1 / 60e3, "ms"}}};
  const Real minutes = unreliability * minutes_a_year;
  const auto* unit =
      std::ranges::find_if(units, [&](auto known) { return minutes >= 2 * known.first; });
  if (unit == units.end()) --unit;
  const Real amount = minutes / unit->first;
  return fmt::format("{} {}", format_number(amount, amount < 999 ? ".3g" : ".4g"), unit->second);
}

std::string printable(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    const auto code = static_cast<unsigned char>(letter);
    // In UTF-8, U+0080 to U+009F are C2 80 to C2 9F.
    if (result.ends_with('\xC2') && code < 0xA0) {
      result.back() = ' ';
    } else {
      result += code < ' ' || code == 0x7F ? ' ' : letter;
    }
  }
  return result;
}

Names::Names(const Shape& shape) : shape_(shape) {
  for (NodeIndex node = 0; node < shape.nodes.size(); ++node) {
    if (const std::string* label = shape.nodes.label(node)) ++uses_[*label];
  }
}

std::string Names::node(NodeIndex node) const {
  const std::string id = formats::to_text(shape_.nodes.id(node));
  const std::string* label = shape_.nodes.label(node);
  if (label == nullptr || label->empty()) return printable(id);
  return printable(uses_.at(*label) > 1 ? *label + " #" + id : *label);
}

std::string Names::arc(EdgeIndex arc) const {
  const auto [from, to] = shape_.topology.edges[arc];
  return node(from) + " – " + node(to);
}

}  // namespace weft::report
