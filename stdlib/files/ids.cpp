#include "stdlib/files/ids.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "lang/spelling.hpp"
#include "runtime/support/encoding.hpp"
#include "stdlib/files/columns.hpp"
#include "stdlib/files/contents.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

/// Each combining accent, with pairs of a letter and the one character that stands for both.
constexpr auto accents = std::to_array<std::pair<char32_t, std::u32string_view>>({
    {0x300, U"AÀEÈIÌOÒUÙaàeèiìoòuù"},
    {0x301, U"AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzź"},
    {0x302, U"AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷ"},
    {0x303, U"AÃNÑOÕaãnñoõIĨiĩUŨuũ"},
    {0x304, U"AĀaāEĒeēIĪiīOŌoōUŪuū"},
    {0x306, U"AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭИЙий"},
    {0x307, U"CĊcċEĖeėGĠgġIİZŻzż"},
    {0x308, U"AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸЕЁеёІЇії"},
    {0x30A, U"AÅaåUŮuů"},
    {0x30B, U"OŐoőUŰuű"},
    {0x30C, U"CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž"},
    {0x326, U"SȘsșTȚtț"},
    {0x327, U"CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ"},
    {0x328, U"AĄaąEĘeęIĮiįUŲuų"},
});
constexpr std::u32string_view odd_spaces = U"\u00A0\u2002\u2003\u2007\u2009\u202F\u3000";
constexpr std::u32string_view unseen = U"\u00AD\u200B\u200C\u200D\u200E\u200F\u2060\uFEFF";

/// One spelling for the ids that look alike.
NodeId as_seen(const std::string& text) {
  if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; })) return text;
  std::u32string seen;
  for (std::string_view rest = text; !rest.empty();) {
    const char32_t c = take_character(rest);
    const auto* accent = std::ranges::find(accents, c, [](const auto& each) { return each.first; });
    const std::size_t letter =
        accent == accents.end() || seen.empty() ? seen.npos : accent->second.find(seen.back());
    if (letter != seen.npos && letter % 2 == 0) {
      seen.back() = accent->second[letter + 1];
    } else if (unseen.find(c) == unseen.npos) {
      seen += odd_spaces.find(c) == odd_spaces.npos ? c : U' ';
    }
  }
  std::string spelling;
  for (const char32_t c : seen) spelling += to_utf8(c);
  return read_id(spelling);
}

/// The same for "New York" and "new  york", and for "007" and "7.0".
std::string loose_spelling(const NodeId& id) {
  const NodeId seen = as_seen(get<std::string>(id));
  if (const auto number = whole_number(seen)) return std::to_string(*number);
  const auto& text = get<std::string>(seen);
  // a and A are two nodes in many a textbook.
  if (text.size() <= 2) return text;
  std::string loose = lower_case(text);
  std::erase(loose, ' ');
  return loose;
}

/// The whole number that an id may stand for. Programs write 1e+02 or 1.0E2, but 1E2 is a code.
std::optional<std::int64_t> respelled_number(const NodeId& id) {
  const auto* text = get_if<std::string>(&id);
  const bool is_code = text != nullptr && text->find_first_of("eE") != text->npos &&
                       text->find_first_of("+.") == text->npos;
  return is_code ? std::nullopt : whole_number(id);
}

/// For each node whose id is a text, an earlier one that is loosely spelled the same.
std::vector<std::optional<NodeIndex>> find_twins(const NodeTable& nodes, const Reading& reading) {
  std::vector<std::pair<std::size_t, NodeIndex>> hashes;
  for (NodeIndex node = 0; node < nodes.size(); ++node) {
    reading.poll();
    if (const NodeId id = nodes.id(node); holds_alternative<std::string>(id)) {
      hashes.emplace_back(std::hash<std::string>()(loose_spelling(id)), node);
    }
  }
  std::sort(hashes.begin(), hashes.end());
  std::vector<std::optional<NodeIndex>> twins(nodes.size());
  for (std::size_t i = 1; i < hashes.size(); ++i) {
    const auto [hash, node] = hashes[i];
    const auto [last_hash, last] = hashes[i - 1];
    if (hash == last_hash && loose_spelling(nodes.id(node)) == loose_spelling(nodes.id(last))) {
      twins[node] = last;
    }
  }
  return twins;
}

/// Whether it is like "a,b", where a and b are nodes.
bool lists_nodes(std::string_view text, const NodeTable& nodes) {
  if (std::ranges::none_of(text, [](char c) { return c == ',' || c == ';' || c == '|'; })) {
    return false;
  }
  for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
    end = std::min(text.find_first_of(",;|", start), text.size());
    if (!nodes.find(read_id(trim(text.substr(start, end - start))))) return false;
  }
  return true;
}

}  // namespace

std::optional<std::int64_t> whole_number(const NodeId& id) {
  if (const auto* number = get_if<std::int64_t>(&id)) return *number;
  const std::string& text = get<std::string>(id);
  if (text[0] > '9') return std::nullopt;
  const char* end = text.data() + text.size();
  double value = 0;
  const auto [stop, error] = std::from_chars(text.data() + (text[0] == '+' ? 1 : 0), end, value);
  const bool is_whole = std::abs(value) < 0x1p53 && value == std::floor(value);
  if (error != std::errc() || stop != end || !is_whole) return std::nullopt;
  return static_cast<std::int64_t>(value);
}

std::string id_text(const AttributeValue& value) {
  const std::string text = to_text(value);
  const auto number = holds_alternative<Number>(value) ? whole_number(read_id(text)) : std::nullopt;
  return number ? std::to_string(*number) : text;
}

IdFinder::IdFinder(const NodeTable& nodes) : nodes_(nodes) {
  for (NodeIndex node = 0; node < nodes.size(); ++node) {
    const NodeId id = nodes.id(node);
    if (const auto number =
            holds_alternative<std::string>(id) ? respelled_number(id) : std::nullopt) {
      const auto [entry, is_new] = by_number_.emplace(*number, node);
      if (!is_new) entry->second.reset();
    }
  }
}

std::optional<NodeIndex> IdFinder::find(const NodeId& id) const {
  if (const auto node = nodes_.find(id)) return node;
  const auto number = respelled_number(id);
  if (!number) return std::nullopt;
  const auto plain = nodes_.find(*number);
  const auto other = by_number_.find(*number);
  if (other == by_number_.end()) return plain;
  return plain ? std::nullopt : other->second;
}

std::string IdFinder::suggest(const NodeId& id) const {
  if (holds_alternative<std::int64_t>(id)) return "";
  std::vector<std::string> names;
  for (NodeIndex node = 0; node < nodes_.size(); ++node) {
    names.push_back(to_text(nodes_.id(node)));
    for (const std::string& label : nodes_.labels(node)) names.push_back(label);
  }
  return suggest_spelling(to_text(id), names);
}

std::vector<Doubt> doubt_ids(const NodeTable& nodes, std::span<const Line> lines, bool may_be_saved,
                             const Reading& reading) {
  constexpr std::size_t most_warnings = 3;
  std::vector<Doubt> doubts;
  const auto twins = find_twins(nodes, reading);
  for (NodeIndex node = 0; node < nodes.size(); ++node) {
    reading.poll();
    const NodeId id = nodes.id(node);
    const auto* text = get_if<std::string>(&id);
    if (text == nullptr) continue;
    const auto doubt = [&](std::string message, const char* hint, bool is_sure = false) {
      if (!is_sure && doubts.size() >= most_warnings) return;
      doubts.push_back({lines[node], std::move(message), hint, Doubt::Weight{is_sure}});
    };
    const NodeId seen = as_seen(*text);
    const auto number = whole_number(seen);
    const auto twin = twins[node] || !number ? twins[node] : nodes.find(*number);
    if (twin) {
      // pandas writes 2.0 in a column that has a gap, and R writes 1e+05.
      const bool is_sure = number && ((text->ends_with(".0") && nodes.find(*number)) ||
                                      (!may_be_saved && text->find("e+") != std::string::npos));
      const auto shown = [&](const std::string& name) { return number ? name : quote(name); };
      const std::string other = to_text(nodes.id(*twin));
      doubt(fmt::format("{} and {} may be one node or two{}", shown(*text), shown(other),
                        is_sure ? "" : ", and are read as two"),
            to_text(seen) == to_text(as_seen(other))
                ? "they differ in characters that do not show, so copy one over the other"
                : "write each node in one way, or list the sites with nodes: PATH",
            is_sure);
      if (is_sure) break;
    } else if (text->size() <= 4 &&
               is_one_of(*text, "NA N/A n/a NaN nan <NA> None NULL null - ?")) {
      doubt(fmt::format("{} may stand for a gap, but is read as a node", quote(*text)),
            "remove its rows, or list the sites with nodes: PATH");
    } else if (names_total(*text)) {
      doubt(fmt::format("{} may start a row of totals, but is read as a node", quote(*text)),
            "remove its row, or list the sites with nodes: PATH");
    } else if (number && text->find("E+") != std::string::npos) {
      doubt(fmt::format("{} may stand for several long ids that a spreadsheet has rounded", *text),
            "format the column as text, and export it again");
    } else if (lists_nodes(*text, nodes)) {
      doubt(fmt::format("{} may be an adjacency list, but is read as one node", quote(*text)),
            "write a row for each arc");
    }
  }
  return doubts;
}

}  // namespace weft::formats
