#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "runtime/network/graph.hpp"

/// Numbers and names as a report says them.
namespace weft::report {

/// With 365.25 days in a year.
constexpr double minutes_a_year = 525'960;

/// "3,815".
std::string grouped(std::size_t count);
std::string grouped(const Number& count);
/// "1 link", "2 links".
std::string counted(std::size_t count, std::string_view noun);
/// "a, b and c"; or if there are `total` in all, "a, b, c and 4 more".
std::string some_of(const std::vector<std::string>& items, std::size_t total);

/// To four digits, but never rounded to 1.
std::string chance_text(Real chance);
/// "a to b", rounded outwards.
std::string interval_text(Real low, Real high);
std::string percent_text(Real share);
/// -log10 of an unreliability, rounded down: 2.999 is not three nines.
std::string nines_text(Real unreliability);
/// Of a year, in the unit that suits it: "9.72 hours".
std::string downtime_text(Real unreliability);

/// With a space for each control character, which a terminal might obey.
std::string printable(std::string_view text);

/// What a report calls nodes and arcs.
class Names {
 public:
  explicit Names(const Shape& shape);

  /// Its label, with "#id" if that is shared; or else its id.
  [[nodiscard]] std::string node(NodeIndex node) const;
  /// "Denver – Seattle".
  [[nodiscard]] std::string arc(EdgeIndex arc) const;

 private:
  const Shape& shape_;
  std::unordered_map<std::string_view, std::size_t> uses_;
};

}  // namespace weft::report
