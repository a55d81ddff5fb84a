#include "stdlib/files/ids.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "lang/spelling.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

/// The same for "New York" and "new  york", and for "007" and "7.0".
std::string loose_spelling(const NodeId& id) {
  if (const auto number = whole_number(id)) return std::to_string(*number);
  const auto& text = get<std::string>(id);
  // a and A are two nodes in many a textbook.
  if (text.size() <= 2) return text;
  std::string loose = lower_case(text);
  for (std::size_t at = 0; (at = loose.find("\u00A0", at)) != std::string::npos;) {
    loose.replace(at, 2, "  ");
  }
  std::erase(loose, ' ');
  return loose;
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
    if (const auto number = holds_alternative<std::string>(id) ? whole_number(id) : std::nullopt) {
      const auto [entry, is_new] = by_number_.emplace(*number, node);
      if (!is_new) entry->second.reset();
    }
  }
}

std::optional<NodeIndex> IdFinder::find(const NodeId& id) const {
  if (const auto node = nodes_.find(id)) return node;
  const auto number = whole_number(id);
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
    const auto number = whole_number(id);
    const auto twin = twins[node] || !number ? twins[node] : nodes.find(*number);
    if (twin) {
      // pandas writes 2.0 in a column that has a gap, and R writes 1e+05.
      const bool is_sure = number && ((text->ends_with(".0") && nodes.find(*number)) ||
                                      (!may_be_saved && text->find("e+") != std::string::npos));
      const auto shown = [&](const std::string& name) { return number ? name : quote(name); };
      doubt(fmt::format("{} and {} may be one node or two{}", shown(*text),
                        shown(to_text(nodes.id(*twin))), is_sure ? "" : ", and are read as two"),
            "write each node in one way, or list the sites with nodes: PATH", is_sure);
      if (is_sure) break;
    } else if (text->size() <= 4 &&
               is_one_of(*text, "NA N/A n/a NaN nan <NA> None NULL null - ?")) {
      doubt(fmt::format("{} may stand for a gap, but is read as a node", quote(*text)),
            "remove its rows, or list the sites with nodes: PATH");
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
