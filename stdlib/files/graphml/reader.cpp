// GraphML declares its attributes as keys, and gives their values in data elements.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "stdlib/files/entities.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"
#include "stdlib/files/xml.hpp"

namespace weft::formats {
namespace {

using namespace xml;

bool has_elements(Element parent) {
  return !parent.find_child([](Element part) { return part.type() == pugi::node_element; }).empty();
}

/// The text of a label of yEd or of yEd Live; empty for any other element.
std::string label_in(Element element) {
  const std::string_view name = name_of(element);
  if (name == "Label") return decode_entities(element.attribute("Text").value());
  return name == "NodeLabel" || name == "Label.Text" ? std::string(trim(text_of(element))) : "";
}

struct Key {
  std::string name;
  /// Empty if the file gives none.
  std::string_view type;
  /// Whether it holds yEd's drawing of the item, in place of a value.
  bool is_drawing = false;

  /// Nothing for a number that is left blank.
  [[nodiscard]] std::optional<AttributeValue> read(Element data) const {
    const std::string text = text_of(data);
    if (name == "label" && type.empty()) return text;
    // `save` marks a number or a boolean that stands among texts.
    if (type.empty() || !data.attribute("weft:untyped").empty()) return read_untyped(text);
    if (type == "string") return text;
    const std::string_view word = trim(text);
    if (word.empty() || equal_in_any_case(word, "nan")) return std::nullopt;
    const AttributeValue value = read_untyped(word);
    const auto* number = get_if<Number>(&value);
    if (type == "boolean" && number != nullptr) return *number != 0;
    return value;
  }
};

class Reader {
 public:
  Reader(std::string_view text, Builder& builder) : text_(text), lines_(text), builder_(builder) {}

  void read_file() {
    if (const auto fault = parse(document_, text_, builder_)) {
      builder_.raise({lines_.line_at(fault->offset), fault->message, "the file may be cut off"});
    }
    const Element root = document_.document_element();
    go_to(root);
    if (name_of(root) != "graphml") {
      throw Error(fmt::format("this is not GraphML: its root element is {}", quote(root.name())));
    }
    if (const Element other = root.next_sibling(); !other.empty()) {
      go_to(other);
      throw Error("a second document starts here");
    }
    if (root.attribute("weft:creator").value() == creator) {
      builder_.set_origin(Builder::Origin::saved);
    }
    Element graph;
    for (const Element element : root) {
      go_to(element);
      if (name_of(element) == "key") read_key(element);
      if (name_of(element) == "graph" && !std::exchange(graph, element).empty()) {
        throw Error("a second graph starts here");
      }
    }
    if (graph.empty()) throw Error("this file has no <graph>");
    read_graphs(graph);
    read_ends(graph);
  }

 private:
  void go_to(Element element) { builder_.at_line(lines_.line_at(element.offset_debug())); }

  void read_key(Element element) {
    const char* id = element.attribute("id").value();
    const std::string_view type = element.attribute("attr.type").value();
    // The first is yEd's mark, and the second yEd Live's.
    const Key key{decode_entities(element.attribute("attr.name").as_string(id)), type,
                  !element.attribute("yfiles.type").empty() ||
                      (type.empty() && !element.attribute("y:attr.uri").empty())};
    const std::string_view domain = element.attribute("for").as_string("all");
    const Element fallback = child(element, "default");
    const auto value = fallback.empty() || key.is_drawing ? std::nullopt : key.read(fallback);
    for (auto& [name, kind] : kinds_) {
      if (domain != name && domain != "all") continue;
      if (!kind.keys.emplace(id, key).second) {
        throw Error(fmt::format("two keys have the id {}", quote(id)));
      }
      if (value) kind.defaults.insert_or_assign(key.name, *value);
    }
  }

  /// Reads a graph and those inside it, in the order of the file.
  void read_graphs(Element graph) {
    for (std::vector<Element> next{graph.first_child()}; !next.empty();) {
      const Element element = std::exchange(next.back(), next.back().next_sibling());
      if (element.empty()) {
        next.pop_back();
      } else if (const Element inner = read_item(element); !inner.empty()) {
        next.push_back(inner.first_child());
      }
    }
  }

  /// Gives the graph that the item holds, if any. A node that holds one is only a frame round it.
  Element read_item(Element item) {
    go_to(item);
    const std::string_view name = name_of(item);
    if (name == "hyperedge") throw Error("this is a hyperedge, but an arc has two ends");
    if (name != "node" && name != "edge") return {};
    const Element inner = child(item, "graph");
    if (name == "edge") {
      const char* usual = item.parent().attribute("edgedefault").value();
      const NodeId from = id(item, "source");
      builder_.add_edge(from, id(item, "target"), read_data(item));
      if (item.attribute("directed").as_bool(equal_in_any_case(usual, "directed"))) {
        builder_.mark_one_way();
      }
    } else if (inner.empty()) {
      builder_.add_node(id(item, "id"), read_data(item));
    } else {
      builder_.add_frame(id(item, "id"), read_data(item));
    }
    return inner;
  }

  void read_ends(Element graph) {
    go_to(graph);
    for (const auto& [name, value] : read_data(graph)) {
      builder_.name_end(name, read_id(to_text(value)));
    }
  }

  static NodeId id(Element item, const char* name) {
    const pugi::xml_attribute attribute = item.attribute(name);
    if (attribute.empty()) throw Error(fmt::format("this {} has no {}", name_of(item), name));
    return read_id(decode_entities(attribute.value()));
  }

  Attributes read_data(Element item) {
    Kind& kind = kinds_.at(name_of(item));
    attributes_.clear();
    std::vector<Element> drawings;
    for (const Element data : item) {
      if (name_of(data) != "data") continue;
      const std::string_view id = data.attribute("key").value();
      // A key that is not declared goes by its id.
      if (!kind.keys.contains(id)) kind.keys.emplace(id, Key{std::string(id), ""});
      const Key& key = kind.keys.at(id);
      if (key.is_drawing || has_elements(data)) {
        drawings.push_back(data);
      } else if (auto value = key.read(data)) {
        attributes_.push_back({key.name, std::move(*value)});
      }
    }
    for (const Element drawing : drawings) {
      if (name_of(item) == "node") read_drawing(drawing);
    }
    for (const auto& [name, value] : kind.defaults) {
      builder_.poll();
      if (find(name) == nullptr) attributes_.push_back({name, value});
    }
    return attributes_;
  }

  void read_drawing(Element drawing) {
    const std::string label =
        label_in(drawing.find_node([](Element part) { return !label_in(part).empty(); }));
    if (!label.empty() && find("label") == nullptr) attributes_.push_back({"label", label});
    const Element box =
        drawing.find_node([](Element part) { return is_one_of(name_of(part), "Geometry RectD"); });
    const auto x = read_number(box.attribute("x").as_string(box.attribute("X").value()));
    const auto y = read_number(box.attribute("y").as_string(box.attribute("Y").value()));
    if (x && y && find("pos") == nullptr) attributes_.push_back({"pos", screen_position(*x, *y)});
  }

  [[nodiscard]] const Attribute* find(std::string_view name) const {
    return find_attribute(attributes_, name);
  }

  /// What the keys say about nodes, about edges or about graphs.
  struct Kind {
    std::map<std::string_view, Key> keys;
    std::map<std::string, AttributeValue> defaults;
  };

  std::string_view text_;
  LineCounter lines_;
  Builder& builder_;
  pugi::xml_document document_;
  std::map<std::string_view, Kind> kinds_{{"node", {}}, {"edge", {}}, {"graph", {}}};
  std::vector<Attribute> attributes_;
};

}  // namespace

Format graphml_format() {
  return {
      .name = "graphml",
      .extensions = ".graphml",
      .recognises = [](std::string_view text) { return trim(text).starts_with('<'); },
      .read = [](std::string_view text, Builder& builder) { Reader(text, builder).read_file(); },
      .write = write_graphml};
}

}  // namespace weft::formats
