// GML is a list of keys, each followed by a number, a string, or another list in brackets.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "stdlib/files/entities.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

struct Token {
  enum class Kind : std::uint8_t { word, string, open, close, unclosed_string, end };

  Kind kind;
  std::string_view text;
  Line line;

  [[nodiscard]] std::string decoded() const {
    return kind == Kind::string ? decode_entities(text) : std::string(text);
  }
  [[nodiscard]] NodeId id() const {
    return kind == Kind::word ? read_id(text) : read_id(decoded());
  }
  [[nodiscard]] bool is_key() const {
    if (kind != Kind::word) return false;
    const auto first = static_cast<unsigned char>(text.front());
    return (first >= 'a' && first <= 'z') || (first >= 'A' && first <= 'Z') || first == '_' ||
           first >= 0x80;
  }
};
using Kind = Token::Kind;

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  Token next() {
    skip_blanks();
    if (rest_.empty()) return {Kind::end, "", line_};
    if (rest_[0] == '[') return {Kind::open, take(1), line_};
    if (rest_[0] == ']') return {Kind::close, take(1), line_};
    if (rest_[0] == '"') return string();
    const auto* end = std::find_if(rest_.begin(), rest_.end(), [](char c) {
      return is_blank(c) || c == '[' || c == ']' || c == '"' || c == '#';
    });
    return {Kind::word, take(end - rest_.begin()), line_};
  }

 private:
  static bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  void skip_blanks() {
    while (!rest_.empty() && (is_blank(rest_[0]) || rest_[0] == '#')) {
      line_ += rest_[0] == '\n' ? 1 : 0;
      take(rest_[0] == '#' ? rest_.find('\n') : 1);
    }
  }

  Token string() {
    const std::size_t close = rest_.find('"', 1);
    if (close == std::string_view::npos) return {Kind::unclosed_string, take(close), line_};
    const Token token{Kind::string, take(close + 1).substr(1, close - 1), line_};
    line_ += std::count(token.text.begin(), token.text.end(), '\n');
    return token;
  }

  std::string_view rest_;
  Line line_ = 1;
};

/// A key and the first token of its value.
struct Entry {
  std::string_view key;
  Token value;

  [[nodiscard]] bool is_list() const { return value.kind == Kind::open; }
};

constexpr std::string_view start_of_first_release = "graph [\n  directed 0\n  multigraph 1\n";

class Reader {
 public:
  Reader(std::string_view text, Builder& builder)
      : scanner_(text),
        builder_(builder),
        may_be_saved_(text.starts_with(start_of_first_release)) {}

  void read_file() {
    bool has_graph = false;
    while (const auto entry = next_entry(nullptr)) {
      if (is_block(*entry, "graph")) {
        if (std::exchange(has_graph, true)) throw Error("a second graph starts here");
        read_graph(*entry);
      } else if (is_block(*entry, "node") || is_block(*entry, "edge")) {
        throw Error(fmt::format("this {} stands outside the graph", entry->key));
      } else if (entry->key == "Creator" && entry->value.text == creator) {
        builder_.set_origin(Builder::Origin::saved);
      } else {
        skip(*entry);
      }
    }
    if (!has_graph) fail(1, "this is not GML: it has no graph [ ... ]");
  }

 private:
  [[noreturn]] void fail(Line line, const std::string& message, std::string hint = {}) {
    builder_.at_line(line);
    throw Error(message, std::move(hint));
  }

  /// The next token inside `parent`, which is null at the top of the file.
  Token next_token(const Entry* parent) {
    const Token token = scanner_.next();
    builder_.at_line(token.line);
    if (token.kind == Kind::unclosed_string) {
      throw Error("this string is never closed", "the file may be cut off, or lack a quote");
    }
    if (token.kind == Kind::end && parent != nullptr) {
      fail(parent->value.line, fmt::format("the file ends inside this {}", parent->key),
           "it may be cut off, or lack a ]");
    }
    return token;
  }

  /// Nothing at the end of the list.
  std::optional<Entry> next_entry(const Entry* parent) {
    const Token key = next_token(parent);
    if (key.kind == (parent != nullptr ? Kind::close : Kind::end)) return std::nullopt;
    if (!key.is_key()) {
      throw Error(fmt::format("expected a GML key, but found {}", quote(key.text)));
    }
    const Token value = next_token(parent);
    if (value.kind == Kind::close || value.kind == Kind::end) {
      fail(key.line, fmt::format("the key {} has no value", quote(key.text)));
    }
    return Entry{key.text, value};
  }

  static bool is_block(const Entry& entry, std::string_view key) {
    return entry.is_list() && equal_in_any_case(entry.key, key);
  }

  void skip(const Entry& entry) {
    for (std::size_t depth = entry.is_list() ? 1 : 0; depth > 0;) {
      const Kind kind = next_token(&entry).kind;
      if (kind == Kind::open) ++depth;
      if (kind == Kind::close) --depth;
    }
  }

  void read_graph(const Entry& graph) {
    while (const auto entry = next_entry(&graph)) {
      if (is_block(*entry, "node")) {
        const auto [id] = read_item<1>(*entry, {"id"});
        id ? add_node(*id) : builder_.add_nameless_node(attributes_);
      } else if (is_block(*entry, "edge")) {
        const auto [from, to] = read_item<2>(*entry, {"source", "target"});
        if (!from || !to) {
          throw Error(fmt::format("this {} has no {}", entry->key, from ? "target" : "source"));
        }
        builder_.add_edge(true_id(*from), true_id(*to), attributes_);
        has_edges_ = true;
      } else if (entry->is_list()) {
        skip(*entry);
      } else if (equal_in_any_case(entry->key, "directed")) {
        const std::string_view flag = entry->value.text;
        if (flag != "0" && !equal_in_any_case(flag, "false")) builder_.mark_directed();
      } else {
        builder_.name_end(entry->key, entry->value.id());
      }
    }
  }

  /// Other programs want an integer id and a label on every node, so `save` marks its stand-ins.
  void add_node(const NodeId& id) {
    const auto take = [&](std::string_view name) -> std::optional<AttributeValue> {
      const auto found = std::ranges::find(attributes_, name, &Attribute::name);
      if (found == attributes_.end()) return std::nullopt;
      AttributeValue value = std::move(found->value);
      attributes_.erase(found);
      return value;
    };
    if (take("weftUnlabelled")) take("label");
    if (const auto own = take("weftId")) {
      if (has_edges_) throw Error("a node with a weftId must come before the edges");
      if (!true_ids_.emplace(id, read_id(to_text(*own))).second) {
        throw Error(fmt::format("two nodes have the id {}", describe(id)));
      }
    }
    // yEd draws a frame round the nodes of a group.
    const Attribute* group = find_attribute(attributes_, "isGroup");
    if (group != nullptr && to_text(group->value) == "1" && !may_be_saved_ &&
        !builder_.is_saved()) {
      return builder_.add_frame(id, attributes_);
    }
    builder_.add_node(true_id(id), attributes_);
  }

  [[nodiscard]] const NodeId& true_id(const NodeId& id) const {
    const auto found = true_ids_.find(id);
    return found != true_ids_.end() ? found->second : id;
  }

  void read_graphics(const Entry& graphics) {
    std::optional<Number> x;
    std::optional<Number> y;
    while (const auto entry = next_entry(&graphics)) {
      skip(*entry);
      if (entry->key == "x") x = read_number(entry->value.text);
      if (entry->key == "y") y = read_number(entry->value.text);
    }
    if (x && y) attributes_.push_back({"pos", screen_position(*x, *y)});
  }

  /// Reads a node or an edge. Gives the ids under `keys`, and leaves the rest in `attributes_`.
  template <std::size_t Count>
  std::array<std::optional<NodeId>, Count> read_item(
      const Entry& item, const std::array<std::string_view, Count>& keys) {
    std::array<std::optional<NodeId>, Count> ids;
    attributes_.clear();
    while (const auto entry = next_entry(&item)) {
      const std::size_t place = std::find(keys.begin(), keys.end(), entry->key) - keys.begin();
      if (is_block(*entry, "node") || is_block(*entry, "edge")) {
        throw Error(fmt::format("this {} stands inside the {} of line {}", entry->key, item.key,
                                item.value.line),
                    "a ] may be missing");
      }
      if (is_block(*entry, "graphics") && is_block(item, "node")) {
        read_graphics(*entry);
      } else if (entry->is_list()) {
        skip(*entry);
      } else if (place == Count) {
        attributes_.push_back(attribute(*entry));
      } else if (ids[place]) {
        throw Error(fmt::format("this {} has a second {}", item.key, entry->key));
      } else {
        ids[place] = entry->value.id();
      }
    }
    builder_.at_line(item.value.line);
    return ids;
  }

  static Attribute attribute(const Entry& entry) {
    const bool is_text = entry.value.kind == Kind::string || entry.key == "label";
    return {entry.key, is_text ? entry.value.decoded() : read_value(entry.value.text)};
  }

  Scanner scanner_;
  Builder& builder_;
  bool may_be_saved_;
  std::vector<Attribute> attributes_;
  std::map<NodeId, NodeId> true_ids_;
  bool has_edges_ = false;
};

/// Whether `graph [` follows nothing but keys with plain values, such as Creator and Version.
bool recognises(std::string_view text) {
  Scanner scanner(text);
  for (Token key = scanner.next(); key.is_key(); key = scanner.next()) {
    if (scanner.next().kind == Kind::open) return equal_in_any_case(key.text, "graph");
  }
  return false;
}

}  // namespace

Format gml_format() {
  return {
      .name = "gml",
      .extensions = ".gml",
      .recognises = recognises,
      .read = [](std::string_view text, Builder& builder) { Reader(text, builder).read_file(); },
      .write = write_gml};
}

}  // namespace weft::formats
