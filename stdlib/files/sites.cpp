// How the Builder joins a table of sites to the nodes of a file.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <unordered_map>

#include "runtime/support/sort.hpp"
#include "stdlib/files/builder.hpp"
#include "stdlib/files/columns.hpp"
#include "stdlib/files/coordinates.hpp"
#include "stdlib/files/ids.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

/// How much a column's name says that it holds ids.
enum class Rank : std::uint8_t { id, key, name, other, row_number };

Rank rank_of(std::string_view column) {
  const std::string plain = plain_name(column);
  if (plain == "id") return Rank::id;
  if (plain.ends_with("name") || plain == "label") return Rank::name;
  if (is_one_of(plain, "column1 index fid objectid unnamed0 no")) return Rank::row_number;
  return plain.ends_with("id") || plain == "key" || names_nodes(plain) ? Rank::key : Rank::other;
}

/// A column, and the nodes that it holds: by their ids, or by their labels.
struct Match {
  const Table* table;
  std::string_view column;
  bool is_by_label;
  std::vector<bool> is_held = {};
  std::size_t held = 0;
  bool has_repeats = false;
  /// Equal for two columns that give each node the same row.
  std::uint64_t digest = 0;

  void add(NodeIndex node, std::size_t row, NodeIndex node_count) {
    is_held.resize(node_count);
    has_repeats = has_repeats || is_held[node];
    held += is_held[node] ? 0 : 1;
    is_held[node] = true;
    const std::uint64_t mixed = (std::uint64_t{node} << 32U | row) * 0x9E3779B97F4A7C15U;
    digest += mixed * (mixed >> 29U);
  }
  [[nodiscard]] auto fit() const { return std::tuple(SIZE_MAX - held, has_repeats); }
  [[nodiscard]] auto order() const { return std::tuple(fit(), rank_of(column), is_by_label); }
};

/// The best first.
std::vector<Match> find_matches(const std::vector<Table>& tables, const NodeTable& nodes,
                                const Reading& reading) {
  const IdFinder finder(nodes);
  // Nothing for a label that several nodes have.
  std::unordered_map<std::string_view, std::optional<NodeIndex>> by_label;
  for (NodeIndex node = 0; node < nodes.size(); ++node) {
    for (const std::string& label : nodes.labels(node)) {
      if (const auto [entry, is_new] = by_label.emplace(label, node); !is_new) {
        entry->second.reset();
      }
    }
  }
  std::vector<Match> matches;
  for (const Table& table : tables) {
    std::map<std::pair<std::string_view, bool>, std::size_t> places;
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      const Record& record = *table.rows[row].record.if_record();
      for (std::size_t field = 0; field < record.items.size(); ++field) {
        reading.poll();
        const auto add = [&](NodeIndex node, bool is_by_label) {
          const std::string_view column = (*record.names)[field];
          const auto [place, is_new] = places.insert({{column, is_by_label}, matches.size()});
          if (is_new) matches.push_back({&table, column, is_by_label});
          matches[place->second].add(node, row, nodes.size());
        };
        const std::string text = table.rows[row].text(field);
        if (const auto node = finder.find(read_id(text))) add(*node, false);
        const auto labelled = by_label.find(text);
        if (labelled != by_label.end() && labelled->second) add(*labelled->second, true);
      }
    }
  }
  sort_stably(matches, {}, &Match::order);
  return matches;
}

/// Whether the best is good enough for a table that nothing says is one of sites.
bool looks_right(const std::vector<Match>& matches, NodeIndex node_count) {
  return !matches.empty() && 2 * matches[0].held > node_count &&
         (!matches[0].has_repeats || rank_of(matches[0].column) < Rank::other);
}

/// Another column, or another sheet, may serve as well as the best.
void doubt_rivals(const std::vector<Match>& matches, Reading& reading) {
  const Match& best = matches[0];
  for (const Match& rival : std::span(matches).subspan(1)) {
    if (rival.fit() != best.fit()) return;
    if (rival.table != best.table) {
      return reading.warn(fmt::format(
          "the sites are read from here, not from {}, which has them too", rival.table->file));
    }
    const Rank own = rank_of(best.column);
    const Rank other = rank_of(rival.column);
    if (rival.digest == best.digest || (other >= Rank::other && own < other)) continue;
    if (rival.column == best.column) {
      return reading.warn(
          fmt::format("the column {} is matched with the nodes' ids, but fits their labels too",
                      quote(best.column)));
    }
    return reading.raise({1,
                          fmt::format("the links' ends are found in the column {}, but {} holds "
                                      "them too, in other rows",
                                      quote(best.column), quote(rival.column)),
                          "call the right one id, and the other something else",
                          Doubt::Weight{own == other}});
  }
}

/// Adds what the file itself says about a node, where the table says nothing.
void add_own(std::vector<Attribute>& attributes, const NodeTable& nodes, NodeIndex node) {
  const bool is_placed = location_of(attributes).has_value();
  for (const auto& [key, value] : nodes.attributes.row(node)) {
    const std::string& name = nodes.attributes.names()[key];
    if (is_placed && (is_latitude(name) || is_longitude(name))) continue;
    if (find_attribute(attributes, name) == nullptr) attributes.push_back({name, value});
  }
  for (const std::string& label : nodes.labels(node)) attributes.push_back({"label", label});
}

/// As a site without links, a total or a note would leave the network in pieces.
void doubt_footer(const Table::Row& row, std::string_view column, Reading& reading) {
  const std::string name = row.text(column);
  const bool is_note = name.find(' ') != name.npos && row.record.if_record()->items.size() > 1 &&
                       row.attributes().size() == 1;
  if (!is_note && !names_total(name)) return;
  reading.warn(
      fmt::format("{} is read as a site without links, but may be a total or a note", quote(name)),
      "remove this row if it is no site");
}

}  // namespace

bool Builder::join_sites() {
  if (sites_.tables.empty() || shape_.nodes.size() == 0) return false;
  const std::vector<Match> matches = find_matches(sites_.tables, shape_.nodes, *this);
  const bool is_offered = sites_.need == Sites::Need::offered;
  const bool is_declined = is_offered && !looks_right(matches, shape_.nodes.size());
  for (const Table& table : sites_.tables) {
    if (!is_offered || options_.sheet || (!is_declined && &table == matches[0].table)) continue;
    if (!table.rows.empty() && table.rows[0].spellings.size() > 1) {
      warn_of_unread(table.file, *this);
    }
  }
  if (is_declined) return false;
  const std::string own_file = file();
  if (matches.empty()) {
    sites_.tables[0].use(*this);
    throw Error(fmt::format("no column of these sites holds the ends of the links, such as {}",
                            describe(shape_.nodes.id(0))));
  }
  const Match& best = matches[0];
  const Table& table = *best.table;
  table.use(*this);
  const auto [ids, fault] = ids_in(table, best.column);
  if (fault) raise(*fault);
  at_line(1);
  if (best.held == shape_.nodes.size()) doubt_rivals(matches, *this);

  at_file(own_file);
  const NodeTable old = std::exchange(shape_.nodes, {});
  const IdFinder finder(ids);
  std::vector<bool> is_linked(old.size());
  for (const Edge edge : shape_.topology.edges) is_linked[edge.from] = is_linked[edge.to] = true;
  std::vector<NodeIndex> places;
  // The file's own node at each place, if it has one there.
  std::vector<std::optional<NodeIndex>> owners(ids.size());
  for (NodeIndex node = 0; node < old.size(); ++node) {
    at_line(node_lines_[node]);
    const std::string* label = best.is_by_label ? old.label(node) : nullptr;
    const NodeId name = label != nullptr ? read_id(*label) : old.id(node);
    const auto site = finder.find(name);
    if (!site && is_linked[node] && sites_.need != Sites::Need::partial) {
      throw Error(fmt::format("the site {} is not in the column {} of {}", describe(name),
                              quote(best.column), table.file),
                  finder.suggest(name));
    }
    if (site && best.is_by_label && owners[*site]) {
      throw Error(fmt::format("two nodes have the label {}, so {} cannot tell them apart",
                              describe(name), table.file));
    }
    places.push_back(site.value_or(owners.size()));
    (site ? owners[*site] : owners.emplace_back()) = node;
  }

  at_file(table.file);
  for (NodeIndex place = 0; place < owners.size(); ++place) {
    std::vector<Attribute> attributes;
    if (place < ids.size()) {
      at_line(table.rows[place].line);
      attributes = site_attributes(table.rows[place], best.column);
    }
    const std::optional<NodeIndex> owner = owners[place];
    if (owner) add_own(attributes, old, *owner);
    if (!owner && place + 1 == ids.size()) doubt_footer(table.rows[place], best.column, *this);
    const bool keeps_id = owner && (best.is_by_label || place >= ids.size());
    add_node(keeps_id ? old.id(*owner) : ids.id(place), attributes);
  }
  at_file(own_file);
  renumber(places);
  return true;
}

}  // namespace weft::formats
