#include "stdlib/report/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "runtime/number/text.hpp"

namespace weft::report {
namespace {

constexpr double least_amount = 0.001;
constexpr double least_downtime = 1e-12;

std::string with_commas(std::string number) {
  for (std::size_t end = std::min(number.find('.'), number.size()); end > 3; end -= 3) {
    number.insert(end - 3, ",");
  }
  return number;
}

/// The worth of the last of so many digits.
Real last_place(Real amount, int digits) {
  return pow(Real(10), Real(std::floor(log10(amount)) + 1 - digits));
}

}  // namespace

std::string grouped(std::size_t count) { return with_commas(std::to_string(count)); }

std::string grouped(const Number& count) {
  return count.if_int64() != nullptr ? with_commas(to_string(count))
                                     : "about " + rounded(count.real());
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

std::string rounded(Real amount, int digits) {
  std::string text = format_number(amount, fmt::format(".{}g", digits));
  if (amount < 1 || amount >= 1e15) return text;
  return with_commas(format_number(parse_number(text).value().real(), ".15g"));
}

std::string amount_text(Real amount) {
  return amount > 0 && amount < least_amount ? "<" + rounded(least_amount) : rounded(amount);
}

std::string interval_text(Real low, Real high) {
  const int digits =
      low == high
          ? 8
          : static_cast<int>(std::clamp(std::ceil(log10(high / (high - low))) + 1, 2.0, 8.0));
  const auto outer = [&](Real end, bool is_up) -> std::string {
    if (end.is_zero()) return "0";
    const Real place = last_place(end, digits);
    const double places = (end / place).to_double();
    return rounded(place * (is_up ? std::ceil(places + 1e-6) : std::floor(places - 1e-6)), digits);
  };
  return outer(low, false) + " to " + outer(high, true);
}

std::string percent_text(Real share) {
  if (share > 0 && share < 1e-4) return "<0.01%";
  if (share > 0 && share < 1e-3) return rounded(share * 100, 1) + '%';
  if (share > 0.999 && share < 1 - 1e-9) return ">99.9%";
  return fmt::format("{:.1f}%", 100 * share.to_double());
}

std::string time_text(Real hours, int digits) {
  if (hours.is_zero()) return "no time";
  if (!hours.is_finite()) return "for ever";
  constexpr std::array<std::pair<double, const char*>, 5> units{{{hours_a_year, "years"},
                                                                 {24, "days"},
                                                                 {1, "hours"},
                                                                 {1 / 60.0, "minutes"},
                                                                 {1 / 3600.0, "seconds"}}};
  const auto* unit = std::find_if(units.begin(), units.end() - 1,
                                  [&](auto known) { return hours >= 2 * known.first; });
  const Real amount = hours / unit->first;
  if (amount < least_amount) return fmt::format("under {} {}", least_amount, unit->second);
  const std::string count = rounded(amount, digits);
  return count == "1" ? "1 second" : fmt::format("{} {}", count, unit->second);
}

std::string availability_text(Real down) {
  if (down.is_zero()) return "100%";
  if (down < least_downtime) return "over " + availability_text(least_downtime);
  if (down >= 1) return "0%";
  if (down > 0.999) return "under 0.1%";
  // Two digits of what is missing, and never more nines than there are.
  const double missing = 100 * down.to_double();
  const double decimals = std::max(1.0, 1 - std::floor(std::log10(missing)));
  const double scale = std::pow(10, decimals);
  return fmt::format("{:.15g}%", (100 * scale - std::ceil(missing * scale - 1e-7)) / scale);
}

std::string downtime_text(Real down) { return time_text(down * hours_a_year); }

std::string minutes_text(Real down) { return amount_text(down * minutes_a_year); }

std::string hedged(const Figure& figure, std::string (*text)(Real), const char* limit) {
  if (figure.method == Figure::Method::exact || figure.value.is_zero()) return text(figure.value);
  // The text has three digits, and must not fall under a bound.
  const std::string told = text(std::min<Real>(figure.value * (figure.is_loose ? 1.01 : 1), 1));
  const bool has_own_hedge = told[0] < '0' || told[0] > '9';
  return has_own_hedge ? told : (figure.is_loose ? limit : "about ") + told;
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

}  // namespace weft::report
