#include "stdlib/files/columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

using WordPair = std::pair<std::string_view, std::string_view>;

/// Each stands alone, or before or after a word for a node.
constexpr auto words_for_ends = std::to_array<WordPair>({{"from", "to"},
                                                         {"source", "target"},
                                                         {"source", "destination"},
                                                         {"source", "dest"},
                                                         {"src", "dst"},
                                                         {"src", "dest"},
                                                         {"origin", "destination"},
                                                         {"start", "end"},
                                                         {"u", "v"},
                                                         {"upstream", "downstream"},
                                                         {"local", "remote"},
                                                         {"von", "nach"},
                                                         {"origen", "destino"}});
/// These never stand alone.
constexpr auto marks_for_ends =
    std::to_array<WordPair>({{"a", "b"}, {"a", "z"}, {"1", "2"}, {"0", "1"}, {"f", "t"}});

constexpr std::string_view usual_starts =
    "from fromid fromnode frombus fromnodeid u source sourceid sourcenode src origin start "
    "startnode node1 nodea site1 sitea";
constexpr std::string_view usual_finishes =
    "to toid tonode tobus tonodeid v target targetid targetnode dst destination end endnode node2 "
    "nodeb site2 siteb";

/// What the other end is called, if this is a name of the first.
std::vector<std::string> partners_of(std::string_view name) {
  std::vector<std::string> partners;
  const auto try_pair = [&](WordPair pair) {
    const auto [first, second] = pair;
    for (std::size_t at = name.find(first); at != std::string_view::npos;
         at = name.find(first, at + 1)) {
      const std::string before(name.substr(0, at));
      const std::string after(name.substr(at + first.size()));
      if (names_nodes(before + after)) partners.push_back(before + std::string(second) + after);
    }
  };
  for (const WordPair& pair : words_for_ends) {
    if (name == pair.first) partners.emplace_back(pair.second);
    try_pair(pair);
  }
  for (const WordPair& pair : marks_for_ends) try_pair(pair);
  return partners;
}

std::vector<EndColumns> named_columns(std::span<const std::string> names,
                                      const std::array<std::string, 2>& ends) {
  const auto place = [&](const std::string& end) -> std::size_t {
    auto found = std::ranges::find(names, end);
    const auto is_it = [&](const std::string& name) { return equal_in_any_case(name, end); };
    if (found == names.end()) found = std::ranges::find_if(names, is_it);
    return found - names.begin();
  };
  const EndColumns pair{place(ends[0]), place(ends[1])};
  if (std::max(pair.from, pair.to) == names.size() || pair.from == pair.to) return {};
  return {pair};
}

}  // namespace

bool names_nodes(std::string_view plain_name) {
  for (const std::string_view ending : {"id", "name", "code", "number", "no"}) {
    if (plain_name == ending) return ending != "no";
    if (plain_name.ends_with(ending)) {
      plain_name.remove_suffix(ending.size());
      break;
    }
  }
  return is_one_of(plain_name,
                   "node site bus end side endpoint vertex v router switch device host pop city "
                   "station substation location junction point terminal");
}

bool names_total(std::string_view text) {
  return is_one_of(plain_name(text), "total totals subtotal grandtotal sum summe gesamt");
}

std::vector<EndColumns> end_columns(std::span<const std::string> names,
                                    const LoadOptions& options) {
  if (options.ends) return named_columns(names, *options.ends);
  constexpr std::size_t longest_name = 40;
  std::map<std::string, std::size_t> places;
  for (std::size_t i = 0; i < names.size(); ++i) {
    // With another separator in it, it is a row that was cut in the wrong places.
    const bool is_word = names[i].size() <= longest_name &&
                         names[i].find_first_of(",;|\t\"<>{}=") == std::string::npos;
    if (is_word) places.emplace(plain_name(names[i]), i);
  }
  std::vector<EndColumns> pairs;
  for (const auto& [name, from] : places) {
    for (const std::string& partner : partners_of(name)) {
      if (const auto to = places.find(partner); to != places.end()) {
        const bool is_usual = is_one_of(name, usual_starts) && is_one_of(partner, usual_finishes);
        pairs.push_back({from, to->second, is_usual});
      }
    }
  }
  std::ranges::sort(pairs, {}, [](EndColumns pair) {
    return std::tuple(!pair.is_usual, std::max(pair.from, pair.to), pair.from);
  });
  return pairs;
}

bool is_date_or_time(std::string_view text) {
  std::string shape(text.substr(0, 10));
  std::ranges::replace_if(
      shape, [](char c) { return c >= '0' && c <= '9'; }, '9');
  return is_one_of(shape,
                   "9999-99-99 9999/99/99 99.99.9999 99-99-9999 99/99/9999 9/99/9999 99/9/9999 "
                   "9/9/9999 99:99 99:99:99");
}

SheetKind kind_of_sheet(std::string_view name, bool has_ends) {
  const std::string plain = plain_name(name);
  if (is_one_of(plain, "nodes sites vertices buses stations substations locations cities towns")) {
    return SheetKind::sites;
  }
  return has_ends || is_one_of(plain, "links edges arcs") ? SheetKind::links : SheetKind::other;
}

bool names_percent(std::string_view name) {
  if (name.find('%') != name.npos) return true;
  const std::string plain = plain_name(name);
  return plain.ends_with("percent") || plain.ends_with("percentage") || plain.ends_with("pct");
}

std::optional<AttributeValue> take_attribute(std::vector<Attribute>& attributes,
                                             std::string_view name) {
  const auto found = std::ranges::find(attributes, name, &Attribute::name);
  if (found == attributes.end()) return std::nullopt;
  AttributeValue value = std::move(found->value);
  attributes.erase(found);
  if (find_attribute(attributes, name) != nullptr) {
    throw Error(fmt::format("this item has a second {}", name));
  }
  return value;
}

void EndProperties::find_names(Attributes properties) {
  if (std::ranges::equal(properties, searched_, {}, &Attribute::name)) return;
  searched_.clear();
  for (const Attribute& property : properties) searched_.emplace_back(property.name);
  for (const EndColumns pair : end_columns(searched_, options_)) {
    if (is_date_or_time(to_text(properties[pair.from].value))) continue;
    names_ = {searched_[pair.from], searched_[pair.to]};
    return;
  }
}

bool EndProperties::are_in(Attributes properties) {
  if (!names_) find_names(properties);
  return names_ && find_attribute(properties, (*names_)[0]) != nullptr;
}

std::optional<std::array<AttributeValue, 2>> EndProperties::take(
    std::vector<Attribute>& properties) {
  if (!names_) find_names(properties);
  if (!names_) return std::nullopt;
  const auto end = [&](const std::string& name) {
    auto value = take_attribute(properties, name);
    if (!value) throw Error(fmt::format("this link has no {}", name));
    return std::move(*value);
  };
  return std::array{end((*names_)[0]), end((*names_)[1])};
}

std::string advice_on_probabilities(std::span<const std::string> names, bool has_options) {
  std::string advice;
  for (const std::string& name : names) {
    const std::string plain = plain_name(name);
    const auto has = [&](std::string_view word) { return plain.find(word) != std::string::npos; };
    const auto use_as = [&](const char* field) {
      return has_options ? fmt::format("add {}: {}", field, quote(name))
                         : fmt::format("call {} {}", quote(name), field);
    };
    std::string way;
    if (has("mttf") || has("mtbf")) {
      way = fmt::format("call {} mttf", quote(name));
    } else if (has("mttr")) {
      way = fmt::format("call {} mttr, in the unit of mttf", quote(name));
    } else if (has("unavail") || has("unreliab") || (plain == "q" && names_percent(name))) {
      way = use_as("q");
    } else if (has("availability") || has("reliability") || plain == "avail" ||
               (plain == "p" && names_percent(name))) {
      way = use_as("p");
    }
    if (!way.empty() && name != "mttf") advice += (advice.empty() ? "" : "; ") + way;
  }
  return advice;
}

}  // namespace weft::formats
