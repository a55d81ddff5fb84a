// Node-link JSON, as NetworkX and D3 write it. It is read as a stream of events, with no tree.
#include <fmt/core.h>

#include <deque>
#include <iterator>
#include <nlohmann/json.hpp>

#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

/// An iterator that shows how far the parser has read, which the parser itself does not tell.
struct Cursor : std::iterator_traits<std::istreambuf_iterator<char>> {
  const char** place;

  char operator*() const { return **place; }
  Cursor& operator++() {
    ++*place;
    return *this;
  }
  bool operator==(const Cursor& other) const { return *place == *other.place; }
};

/// Depth 1 is the file's object, 2 its list of nodes or of links, and 3 one of their items.
class Reader {
 public:
  Reader(std::string_view text, Builder& builder)
      : text_(text), place_(text.data()), lines_(text), builder_(builder) {}

  void read_file() {
    const char* end = text_.data() + text_.size();
    nlohmann::json::sax_parse(Cursor{{}, &place_}, Cursor{{}, &end}, this);
    builder_.at_line(1);
    if (!has_nodes_ || !has_links_) refuse_shape();
    if (source_ && sink_) builder_.set_ends(*source_, *sink_);
  }

  // The parser calls these.
  bool null() { return check_place(false); }
  bool boolean(bool value) { return scalar(value); }
  bool number_integer(std::int64_t value) { return scalar(Number(value)); }
  bool number_unsigned(std::uint64_t value) { return scalar(read_value(std::to_string(value))); }
  /// The text has digits and exponents that a double would lose.
  bool number_float(double /*value*/, std::string text) {
    // The parser has put in the locale's decimal point.
    const std::size_t point = text.find_first_not_of("0123456789+-eE");
    if (point != std::string::npos) text[point] = '.';
    return scalar(read_value(text));
  }
  bool string(std::string& text) { return scalar(std::move(text)); }
  static bool binary(nlohmann::json::binary_t& /*bytes*/) { return false; }

  bool key(std::string& name) {
    if (depth_ == 1) section_ = Section::other;
    if (depth_ == 1 && name == "graph") section_ = Section::graph;
    if (depth_ == 1 && name == "nodes") open_section(Section::nodes, has_nodes_);
    if (depth_ == 1 && (name == "links" || name == "edges")) {
      open_section(Section::links, has_links_);
    }
    if (depth_ <= 3) key_ = std::move(name);
    return true;
  }

  bool start_object(std::size_t /*size*/) {
    builder_.poll();
    if (is_listing() && depth_ == 1) refuse_shape();
    if (++depth_ == 3 && is_listing()) {
      item_line_ = update_line();
      attributes_.clear();
      names_.clear();
    }
    return true;
  }

  bool end_object() {
    if (depth_-- == 3 && is_listing()) add_item();
    return true;
  }

  bool start_array(std::size_t /*size*/) {
    check_place(true);
    if (++depth_ == 4) tuple_.clear();
    return true;
  }

  /// NetworkX writes a tuple as a list. As an id or a position, it is its items with commas
  /// between.
  bool end_array() {
    const bool is_used = key_ == "id" || key_ == "source" || key_ == "target" || key_ == "pos";
    return depth_-- == 4 && is_used && !tuple_.empty() ? scalar(tuple_.substr(1)) : true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const std::exception& error) {
    update_line();
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
    // What follows would quote the file, at any length.
    cause = cause.substr(0, std::min(cause.find("; last read"), cause.find(" parsing '")));
    const bool is_at_end = place_ == text_.data() + text_.size();
    const bool is_literal = cause == "invalid literal";
    throw Error(fmt::format("this is not valid JSON: {}", cause),
                is_at_end ? "the file may be cut off"
                : is_literal
                    ? "JSON has no comments, NaN or Infinity, and its text stands in double quotes"
                    : "");
  }

 private:
  enum class Section : std::uint8_t { other, graph, nodes, links };

  [[noreturn]] static void refuse_shape() {
    throw Error("this is not node-link JSON",
                R"(that has a list of objects under "nodes", and one under "links" or "edges")");
  }

  [[nodiscard]] bool is_listing() const {
    return section_ == Section::nodes || section_ == Section::links;
  }

  Line update_line() {
    const Line line = lines_.line_at(std::max<std::ptrdiff_t>(place_ - text_.data() - 1, 0));
    builder_.at_line(line);
    return line;
  }

  void open_section(Section section, bool& is_seen) {
    update_line();
    if (std::exchange(is_seen, true)) throw Error("a second list of nodes or of links starts here");
    section_ = section;
  }

  /// Checks that a value other than an object may stand here.
  bool check_place(bool is_list) {
    builder_.poll();
    if (depth_ == 0 || (is_listing() && (depth_ == 2 || (depth_ == 1 && !is_list)))) {
      update_line();
      refuse_shape();
    }
    return true;
  }

  bool scalar(AttributeValue value) {
    check_place(false);
    if (depth_ == 1 && key_ == "directed") {
      update_line();
      if (const std::string flag = to_text(value); flag != "false" && flag != "0") {
        builder_.mark_directed();
      }
    } else if (depth_ == 2 && section_ == Section::graph) {
      if (key_ == "source") source_ = read_id(to_text(value));
      if (key_ == "sink") sink_ = read_id(to_text(value));
    } else if (depth_ == 3 && is_listing()) {
      attributes_.push_back({names_.emplace_back(key_), std::move(value)});
    } else if (depth_ > 3 && is_listing()) {
      tuple_ += ',' + to_text(value);
    }
    return true;
  }

  std::optional<NodeId> take_id(std::string_view name) {
    const auto found = std::ranges::find(attributes_, name, &Attribute::name);
    if (found == attributes_.end()) return std::nullopt;
    NodeId id = read_id(to_text(found->value));
    attributes_.erase(found);
    if (find_attribute(attributes_, name) != nullptr) {
      throw Error(fmt::format("this item has a second {}", name));
    }
    return id;
  }

  void add_item() {
    builder_.at_line(item_line_);
    if (section_ == Section::nodes) {
      // D3 names a node without an id by its place in the list.
      const NodeId id = take_id("id").value_or(node_count_++);
      builder_.add_node(id, attributes_);
      return;
    }
    const auto from = take_id("source");
    const auto to = take_id("target");
    if (!from || !to) throw Error(fmt::format("this link has no {}", from ? "target" : "source"));
    builder_.add_edge(*from, *to, attributes_);
  }

  std::string_view text_;
  const char* place_;
  LineCounter lines_;
  Builder& builder_;
  std::size_t depth_ = 0;
  Section section_ = Section::other;
  bool has_nodes_ = false;
  bool has_links_ = false;
  std::int64_t node_count_ = 0;
  Line item_line_ = 1;
  std::string key_;
  std::string tuple_;
  std::deque<std::string> names_;
  std::vector<Attribute> attributes_;
  std::optional<NodeId> source_;
  std::optional<NodeId> sink_;
};

bool recognises(std::string_view text) {
  text = trim(text);
  return text.starts_with('{') || (text.starts_with('[') && text.ends_with(']'));
}

}  // namespace

Format json_format() {
  return {"json",
          {".json"},
          recognises,
          [](std::string_view text, Builder& builder) { Reader(text, builder).read_file(); },
          write_json};
}

}  // namespace weft::formats
