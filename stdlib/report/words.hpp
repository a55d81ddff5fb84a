#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runtime/number/number.hpp"
#include "runtime/questions/reliability.hpp"
#include "stdlib/report/figure.hpp"

/// Numbers and lists as a report says them.
namespace weft::report {

/// Of 365.25 days.
constexpr double hours_a_year = 8766;
constexpr double minutes_a_year = 60 * hours_a_year;

/// It must have a frequency.
inline Real outages_a_year(const Downtime& down) { return down.frequency.value() * hours_a_year; }

/// "3,815".
std::string grouped(std::size_t count);
std::string grouped(const Number& count);
/// "1 link", "2 links".
std::string counted(std::size_t count, std::string_view noun);
/// "a, b and c"; or if there are `total` in all, "a, b, c and 4 more".
std::string some_of(const std::vector<std::string>& items, std::size_t total);
/// The same of the names of up to `most` items.
std::string some_of(const auto& items, std::size_t most, const auto& name) {
  std::vector<std::string> names;
  for (const auto& item : items) {
    if (names.size() == most) break;
    names.push_back(name(item));
  }
  return some_of(names, items.size());
}

/// "0.0452", "483,000".
std::string rounded(Real amount, int digits = 3);
/// The same, but "<0.001" for anything less.
std::string amount_text(Real amount);
/// "a to b", rounded outwards, with enough digits to show that they differ.
std::string interval_text(Real low, Real high);
std::string percent_text(Real share);
/// In the unit that suits it: "9.72 hours".
std::string time_text(Real hours, int digits = 3);

/// These three take the share of the time that something is down. The first is rounded down.
std::string availability_text(Real down);
std::string downtime_text(Real down);
std::string minutes_text(Real down);

/// One of those texts, after "about" unless it is exact. A loose bound is rounded up, and follows
/// `limit`.
std::string hedged(const Figure& figure, std::string (*text)(Real), const char* limit = "at most ");

/// With a space for each control character, which a terminal might obey.
std::string printable(std::string_view text);

}  // namespace weft::report
