// Lists of nodes and links in JSON, as NetworkX, D3, Graphology and Cytoscape write them.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "stdlib/files/columns.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/ids.hpp"
#include "stdlib/files/json/cursor.hpp"
#include "stdlib/files/json/records.hpp"
#include "stdlib/files/json/writer.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::json {
namespace {

/// What links may call a node by: one of these attributes, or else its place in the list.
constexpr std::array<std::string_view, 4> namings{"id", "key", "name", "label"};
constexpr std::size_t by_id = 0;
constexpr std::size_t by_place = namings.size();

[[noreturn]] void refuse_shape() {
  throw Error("this is not node-link JSON",
              R"(that has a list of objects under "nodes", and one under "links" or "edges")");
}

/// NetworkX writes a tuple as a list. As an id or a position, it is its items with commas between.
std::optional<AttributeValue> read_tuple(Cursor& cursor) {
  std::vector<AttributeValue> parts;
  cursor.skip(&parts);
  std::string text;
  for (const AttributeValue& part : parts) text += ',' + to_text(part);
  return text.empty() ? std::nullopt : std::optional<AttributeValue>(text.substr(1));
}

/// A node or a link.
struct Item {
  void read(Cursor& cursor) {
    line = cursor.locate();
    if (!cursor.is_at_object()) refuse_shape();
    attributes.clear();
    std::optional<Cursor> data;
    std::optional<Cursor> more;
    cursor.members([&](std::string_view name) {
      if (cursor.is_at_object() && name == "data") data = cursor;
      if (cursor.is_at_object() && name == "attributes") more = cursor;
      read_member(cursor, name);
    });
    is_wrapped = data && !has("id") && !has("source");
    if (is_wrapped) {
      std::erase_if(attributes, [](const Attribute& own) { return own.name != "pos"; });
      unwrap(*data);
    }
    if (more) unwrap(*more);
  }

  [[nodiscard]] bool has(std::string_view name) const {
    return find_attribute(attributes, name) != nullptr;
  }

  Line line = 1;
  std::vector<Attribute> attributes;
  /// Cytoscape has all but the drawing under "data".
  bool is_wrapped = false;

 private:
  void unwrap(Cursor& inner) {
    const std::size_t outer = attributes.size();
    inner.members([&](std::string_view name) {
      find_attribute(Attributes(attributes).first(outer), name) != nullptr
          ? inner.skip()
          : read_member(inner, name);
    });
  }

  void read_member(Cursor& cursor, std::string_view name) {
    std::optional<AttributeValue> value;
    if (cursor.is_at_list() && is_one_of(name, "id source target pos")) {
      value = read_tuple(cursor);
    } else if (cursor.is_at_object() && is_one_of(name, "source target position")) {
      std::vector<Attribute> inner;
      cursor.read_attributes(inner);
      value = name == "position" ? position_in(inner) : name_in(inner);
      if (name == "position") name = "pos";
    } else {
      value = cursor.scalar();
    }
    if (value) attributes.push_back({name, std::move(*value)});
  }

  /// D3 puts the nodes themselves in its links.
  static std::optional<AttributeValue> name_in(Attributes node) {
    for (const std::string_view name : {"id", "index", "key", "name", "label"}) {
      if (const Attribute* found = find_attribute(node, name)) return found->value;
    }
    return std::nullopt;
  }

  static std::optional<AttributeValue> position_in(Attributes place) {
    const auto number = [&](std::string_view name) {
      const Attribute* found = find_attribute(place, name);
      return found != nullptr ? get_if<Number>(&found->value) : nullptr;
    };
    if (number("x") == nullptr || number("y") == nullptr) return std::nullopt;
    return screen_position(*number("x"), *number("y"));
  }
};

class Reader {
 public:
  explicit Reader(Builder& builder) : builder_(builder), end_names_(builder.options()) {}

  void read_file(std::string_view text) {
    Cursor cursor(text, builder_);
    if (cursor.is_at_list()) {
      survey_elements(cursor, true);
    } else if (cursor.is_at_object()) {
      survey(cursor, true);
    } else {
      cursor.skip();
    }
    cursor.finish();
    builder_.at_line(1);
    if (adjacency_ && nodes_ && !links_) read_adjacency();
    if (links_) for_each(*links_, true, [&] { add_link(); });
    builder_.at_line(1);
    if (!nodes_ ? builder_.edges().empty() : !links_ && !has_adjacency_) refuse_shape();
    nodes_ ? add_nodes() : imply_nodes();
  }

 private:
  [[nodiscard]] NodeId id(const AttributeValue& value) const {
    return id_in(value, builder_.is_saved());
  }

  /// Finds the lists, and reads what else the object says.
  void survey(Cursor& cursor, bool is_top) {
    cursor.members([&](std::string_view name) {
      cursor.locate();
      if (is_one_of(name, "nodes links edges") && (is_top || cursor.is_at_list())) {
        std::optional<Cursor>& list = name == "nodes" ? nodes_ : links_;
        if (list) throw Error("a second list of nodes or of links starts here");
        if (!cursor.is_at_list()) refuse_shape();
        list = cursor;
        return cursor.skip();
      }
      if (is_top && name == "elements" && !nodes_) {
        if (cursor.is_at_list()) return survey_elements(cursor, false);
        if (cursor.is_at_object()) return survey(cursor, false);
      }
      if (name == "adjacency" && cursor.is_at_list()) adjacency_ = cursor;
      // Only NetworkX 1 has a list here.
      if (name == "graph" && cursor.is_at_list()) prefers_places_ = true;
      if (name == "graph" || name == "options") return read_settings(cursor, name);
      const std::string word = to_text(cursor.scalar().value_or(false));
      if (name == "creator" && word == creator) builder_.set_origin(Builder::Origin::saved);
      if (name == "directed" && word != "false" && word != "0") {
        is_directed_ = true;
        builder_.mark_directed();
      }
    });
  }

  void read_settings(Cursor& cursor, std::string_view section) {
    std::vector<Attribute> settings;
    cursor.read_attributes(settings);
    for (const auto& [name, value] : settings) {
      if (section == "graph") builder_.name_end(name, id(value));
      // Graphology's edges have a direction unless they, or the graph, say otherwise.
      if (section == "options" && name == "type") {
        has_arrows_ = is_one_of(to_text(value), "directed mixed");
      }
    }
  }

  /// Cytoscape may have its nodes and edges in one list. Any other list is a table of links.
  void survey_elements(Cursor& cursor, bool may_be_table) {
    links_ = cursor;
    bool is_first = true;
    cursor.items([&] {
      if (!std::exchange(is_first, false)) return cursor.skip();
      item_.read(cursor);
      is_mixed_ = item_.is_wrapped || !may_be_table;
    });
    if (is_mixed_) nodes_ = links_;
  }

  template <class Visit>
  void for_each(Cursor list, bool wants_links, const Visit& visit) {
    list.items([&] {
      item_.read(list);
      builder_.at_line(item_.line);
      if (!is_mixed_ || (item_.has("source") && item_.has("target")) == wants_links) visit();
    });
  }

  NodeIndex end(const AttributeValue& value) {
    are_ends_numbers_ = are_ends_numbers_ && holds_alternative<Number>(value);
    const NodeIndex end = ends_.insert(id(value));
    if (end == end_lines_.size()) end_lines_.push_back(builder_.line());
    return end;
  }

  void add_link() {
    std::vector<Attribute>& attributes = item_.attributes;
    const bool is_plain = !builder_.options().ends && item_.has("source") && item_.has("target");
    const auto ends = is_plain          ? std::array{*take_attribute(attributes, "source"),
                                            *take_attribute(attributes, "target")}
                      : has_plain_ends_ ? std::nullopt
                                        : end_names_.take(attributes);
    if (!ends) {
      throw Error(fmt::format("this link has no {}", item_.has("source") ? "target" : "source"),
                  has_plain_ends_ ? "" : R"(if its ends have other names, add ends: ["A", "B"])");
    }
    has_plain_ends_ = is_plain;
    const auto two_way = has_arrows_ ? take_attribute(attributes, "undirected") : true;
    builder_.add_edge({end((*ends)[0]), end((*ends)[1])}, attributes);
    if (!two_way || to_text(*two_way) != "true") builder_.mark_one_way();
  }

  /// A list of links for each node. Without directions, a link is in those of both its nodes.
  void read_adjacency() {
    std::vector<AttributeValue> ids;
    for_each(*nodes_, false, [&] {
      ids.push_back(take_attribute(item_.attributes, "id").value_or(Number(std::ssize(ids))));
    });
    std::set<NodeId> done;
    std::size_t place = 0;
    adjacency_->items([&] {
      adjacency_->locate();
      if (place == ids.size() || !adjacency_->is_at_list()) refuse_shape();
      for_each(*adjacency_, true, [&] {
        const auto other = take_attribute(item_.attributes, "id");
        if (!other) throw Error("this link has no id of a node");
        if (is_directed_ || !done.contains(id(*other))) {
          builder_.add_edge({end(ids[place]), end(*other)}, item_.attributes);
        }
      });
      done.insert(id(ids[place++]));
      adjacency_->skip();
    });
    has_adjacency_ = place == ids.size();
    are_ends_numbers_ = false;
  }

  /// Each node's name in one of the ways.
  struct Naming {
    NodeTable names;
    /// The node of each name.
    std::vector<NodeIndex> nodes;
    bool has_repeats = false;
  };

  [[nodiscard]] std::size_t count_strangers(const Naming& naming) const {
    const IdFinder finder(naming.names);
    std::size_t count = 0;
    for (NodeIndex end = 0; end < ends_.size(); ++end) count += finder.find(ends_.id(end)) ? 0 : 1;
    return count;
  }

  Naming name_nodes(std::size_t way) {
    Naming naming;
    NodeIndex node = 0;
    for_each(*nodes_, false, [&] {
      const Attribute* name =
          way != by_place ? find_attribute(item_.attributes, namings[way]) : nullptr;
      has_ids_ = has_ids_ || item_.has("id");
      if (const Attribute* parent = find_attribute(item_.attributes, "parent");
          parent != nullptr && item_.is_wrapped) {
        frames_.insert(id(parent->value));
      }
      // D3 names a node without an id by its place in the list.
      if (name != nullptr || way == by_id || way == by_place) {
        const NodeIndex entry =
            naming.names.insert(name != nullptr ? id(name->value) : std::int64_t{node});
        naming.has_repeats = naming.has_repeats || entry < naming.nodes.size();
        if (entry == naming.nodes.size()) naming.nodes.push_back(node);
      }
      ++node;
    });
    return naming;
  }

  /// The first way that names every end; or else the one that names most, for the error.
  std::pair<std::size_t, Naming> choose_naming() {
    std::pair best(by_id, name_nodes(by_id));
    const bool is_first = builder_.is_saved() ||
                          (has_ids_ ? !(prefers_places_ && are_ends_numbers_) : are_ends_numbers_);
    std::size_t fewest = count_strangers(best.second);
    if (fewest == 0 && is_first) return best;
    const bool meets_ids = has_ids_ && fewest < ends_.size() && !prefers_places_;
    for (const std::size_t way : std::array<std::size_t, 4>{by_place, 1, 2, 3}) {
      if (way == by_place && !are_ends_numbers_) continue;
      Naming naming = name_nodes(way);
      const std::size_t strangers = count_strangers(naming);
      // Where some ends are ids, the others are likelier to be slips.
      if (naming.has_repeats || (meets_ids && strangers > 0) ||
          (strangers >= fewest && strangers > 0)) {
        continue;
      }
      if (meets_ids && ends_.size() < naming.nodes.size()) {
        builder_.at_line(end_lines_[0]);
        builder_.warn(fmt::format("some ends are no ids of nodes, so all are read as {}",
                                  way == by_place ? "places in the list of nodes, from 0"
                                                  : fmt::format("their {}s", namings[way])));
      }
      best = {way, std::move(naming)};
      fewest = strangers;
      if (fewest == 0) break;
    }
    return best;
  }

  void add_nodes() {
    // Not a structured binding, which Clang 14 cannot capture.
    const auto choice = choose_naming();
    const auto& chosen = choice.first;
    const auto& naming = choice.second;
    const std::string_view key = has_ids_ || chosen == by_place ? "id" : namings[chosen];
    std::vector<NodeId> ids;
    for_each(*nodes_, false, [&] {
      const auto own = take_attribute(item_.attributes, key);
      ids.push_back(own ? id(*own) : std::ssize(ids));
      if (own && (key == "name" || key == "label")) item_.attributes.push_back({key, *own});
      frames_.contains(ids.back()) ? builder_.add_frame(ids.back(), item_.attributes)
                                   : builder_.add_node(ids.back(), item_.attributes);
    });
    const IdFinder finder(naming.names);
    resolve_ends([&](const NodeId& name) {
      const auto entry = finder.find(name);
      if (entry) return builder_.mention(ids[naming.nodes[*entry]]);
      throw Error(fmt::format("this edge meets the node {}, which the file does not declare",
                              describe(name)),
                  finder.suggest(name));
    });
  }

  void imply_nodes() {
    resolve_ends([&](const NodeId& name) { return builder_.imply_node(name); });
  }

  template <class Resolve>
  void resolve_ends(const Resolve& resolve) {
    std::vector<NodeIndex> mentions;
    for (NodeIndex end = 0; end < ends_.size(); ++end) {
      builder_.at_line(end_lines_[end]);
      mentions.push_back(resolve(ends_.id(end)));
    }
    for (Edge& edge : builder_.edges()) edge = {mentions[edge.from], mentions[edge.to]};
  }

  Builder& builder_;
  std::optional<Cursor> nodes_;
  std::optional<Cursor> links_;
  std::optional<Cursor> adjacency_;

  bool is_mixed_ = false;
  bool is_directed_ = false;
  bool has_adjacency_ = false;
  bool has_arrows_ = false;
  bool prefers_places_ = false;
  bool has_ids_ = false;
  bool has_plain_ends_ = false;
  bool are_ends_numbers_ = true;
  Item item_;
  EndProperties end_names_;
  /// The ends as the links give them, until it is known how they name their nodes.
  NodeTable ends_;
  std::vector<Line> end_lines_;
  std::set<NodeId> frames_;
};

bool recognises(std::string_view text) {
  text = trim(text);
  return text.starts_with('{') || (text.starts_with('[') && text.ends_with(']'));
}

}  // namespace
}  // namespace weft::formats::json

weft::formats::Format weft::formats::json_format() {
  return {.name = "json",
          .extensions = ".json",
          .options = "ends",
          .recognises = json::recognises,
          .read = [](std::string_view text,
                     Builder& builder) { json::Reader(builder).read_file(text); },
          .write = json::write_network,
          .read_tables =
              [](std::string_view text, const std::optional<std::string>&, Reading& reading) {
                return std::vector{json::read_records(text, reading)};
              },
          .write_table = [](const std::vector<Value>& records,
                            const Budget& budget) { return to_json(records, budget) + '\n'; }};
}
