#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "stdlib/files/options.hpp"

/// What the names of columns, and of properties, say about them.
namespace weft::formats {

/// Two columns whose names say that they hold the ends of arcs.
struct EndColumns {
  std::size_t from;
  std::size_t to;
  /// Else the names are of a kind that nodes have too, as bus0 and bus1 are.
  bool is_usual = true;
};

/// All such pairs: the usual ones first, and else from left to right. With `ends:`, that one alone.
[[nodiscard]] std::vector<EndColumns> end_columns(std::span<const std::string> names,
                                                  const LoadOptions& options);

/// Whether it is a word for a node, such as "site", perhaps with "id" or "name" after it.
[[nodiscard]] bool names_nodes(std::string_view plain_name);
/// Whether it is a word that starts a row of sums.
[[nodiscard]] bool names_total(std::string_view text);
/// Columns called from and to may hold these.
[[nodiscard]] bool is_date_or_time(std::string_view text);

/// What a workbook's sheet holds. Its name counts first, and then whether its header names ends.
enum class SheetKind : std::uint8_t { links, sites, other };
[[nodiscard]] SheetKind kind_of_sheet(std::string_view name, bool has_ends);

/// Whether a header says that its numbers are percentages.
[[nodiscard]] bool names_percent(std::string_view name);

/// Takes the ends out of the properties of each link. The first that has ends settles their names.
class EndProperties {
 public:
  explicit EndProperties(const LoadOptions& options) : options_(options), names_(options.ends) {}

  /// Nothing while no link has had ends, unless `ends:` named them. Throws Error if it lacks one.
  std::optional<std::array<AttributeValue, 2>> take(std::vector<Attribute>& properties);
  /// Whether these have an end to take.
  bool are_in(Attributes properties);
  /// Once a link has had ends.
  [[nodiscard]] const std::array<std::string, 2>& names() const { return names_.value(); }

 private:
  void find_names(Attributes properties);

  const LoadOptions& options_;
  std::optional<std::array<std::string, 2>> names_;
  /// The names of the last link that had no ends.
  std::vector<std::string> searched_;
};

/// Removes the attribute of this name. Throws Error if there are two.
std::optional<AttributeValue> take_attribute(std::vector<Attribute>& attributes,
                                             std::string_view name);

/// How to use those of the columns that look like probabilities or lifetimes; empty if none does.
[[nodiscard]] std::string advice_on_probabilities(std::span<const std::string> names,
                                                  bool has_options);

}  // namespace weft::formats
