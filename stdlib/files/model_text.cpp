#include "stdlib/files/model_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "runtime/eval/network_records.hpp"
#include "runtime/network/traits.hpp"
#include "stdlib/files/json/writer.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

// These texts are members of an object, each after a comma, until `braced` closes it.

std::string braced(std::string_view members) {
  return members.empty() ? "" : fmt::format("{{{}}}", members.substr(2));
}

std::string listed(std::string_view name, const std::vector<std::string>& objects) {
  return objects.empty() ? "" : fmt::format(R"(, "{}": [{}])", name, fmt::join(objects, ", "));
}

std::string risks_text(std::span<const Risk> risks) {
  std::vector<std::string> objects;
  for (const Risk& risk : risks) {
    std::vector<Attribute> fields{{"name", name_of(risk)}};
    for (const auto& [name, value] : stdlib::arc_fields(*risk)) {
      if (!is_one_of(name, "length capacity")) fields.push_back({name, value});
    }
    objects.push_back(braced(json::members(fields)));
  }
  return listed("risks", objects);
}

std::string member_text(const Network& member, const Budget& budget);

std::string traits_text(const Traits& traits, const Budget& budget) {
  std::string text = traits.is_fixed ? R"(, "shared": true)" : "";
  text += risks_text(traits.risks);
  if (!traits.vote) return text;
  std::vector<std::string> members;
  for (const Network& member : traits.vote->members) {
    members.push_back(braced(member_text(member, budget)));
  }
  return text + fmt::format(R"(, "at_least": {})", traits.vote->least) + listed("of", members);
}

std::string inner_arc_text(const Arc& arc, const std::optional<std::string>& name,
                           const Budget& budget) {
  budget.poll();
  std::vector<Attribute> fields{{"one_way", arc.traits().is_one_way}};
  if (name) fields.push_back({"name", *name});
  for (const auto& [field, value] : stdlib::arc_fields(arc)) fields.push_back({field, value});
  return json::members(fields) + traits_text(arc.traits(), budget);
}

std::string member_text(const Network& member, const Budget& budget) {
  if (member->kind == Term::Kind::arc) {
    return inner_arc_text(as<Arc>(*member), as<Arc>(*member).traits().name, budget);
  }
  const Ref<const Graph> graph = expand(member, budget);
  const Shape& shape = *graph->shape;
  const auto ends = [&](NodeIndex from, NodeIndex to) {
    return fmt::format(R"(, "from": {}, "to": {})", json::spelled(shape.nodes.id(from)),
                       json::spelled(shape.nodes.id(to)));
  };
  std::vector<std::string> arcs;
  for (EdgeIndex edge = 0; edge < graph->ports.size(); ++edge) {
    const auto [from, to] = shape.topology.edges[edge];
    const Arc& arc = as<Arc>(*graph->ports[edge]);
    arcs.push_back(braced(ends(from, to) + inner_arc_text(arc, arc_name(*graph, edge), budget)));
  }
  const auto [source, sink] = shape.topology.ends.value();
  return ends(source, sink) + listed("arcs", arcs);
}

Error malformed_model() {
  return Error(fmt::format("this {} is not as save writes it", model_attribute));
}

}  // namespace

std::string model_text(const Arc& arc, const Budget& budget) {
  return braced(traits_text(arc.traits(), budget));
}

std::string model_text(std::span<const Risk> risks) { return braced(risks_text(risks)); }

/// An object in the text: an arc, a risk, or a member with arcs of its own.
struct ModelReader::Part {
  [[nodiscard]] bool has(std::string_view name) const {
    return find_attribute(fields, name) != nullptr;
  }
  [[nodiscard]] const AttributeValue& at(std::string_view name) const {
    return has(name) ? find_attribute(fields, name)->value : throw malformed_model();
  }
  [[nodiscard]] bool is(std::string_view name) const {
    return has(name) && to_text(at(name)) == "true";
  }

  std::vector<Attribute> fields;
  std::vector<Risk> risks;
  std::vector<Network> members;
  /// Those of its arcs.
  Shape shape;
  std::vector<Network> ports;
};

Network ModelReader::apply(std::string_view text, const Arc& arc) {
  json::Cursor cursor(text, reading_);
  const Part part = read(cursor, 0);
  cursor.finish();
  if (part.has("name")) throw malformed_model();
  return make_arc(part, arc);
}

std::vector<Risk> ModelReader::risks(std::string_view text) {
  json::Cursor cursor(text, reading_);
  Part part = read(cursor, 0);
  cursor.finish();
  if (!part.fields.empty()) throw malformed_model();
  return std::move(part.risks);
}

ModelReader::Part ModelReader::read(json::Cursor& cursor, int depth) {
  constexpr int deepest = 256;
  if (depth > deepest || !cursor.is_at_object()) throw malformed_model();
  Part part;
  cursor.members([&](std::string_view name) {
    if (is_one_of(name, "risks of arcs") && cursor.is_at_list()) {
      return cursor.items([&] { add(part, name, read(cursor, depth + 1)); });
    }
    auto value = cursor.scalar();
    const bool is_known = is_one_of(
        name, "name shared at_least from to one_way p q mttf mttr scale shape length capacity");
    if (!value || !is_known) throw malformed_model();
    part.fields.push_back({name, std::move(*value)});
  });
  return part;
}

void ModelReader::add(Part& whole, std::string_view list, Part part) {
  constexpr std::size_t part_bytes = 200;
  reading_.spend(part_bytes);
  const auto ends_in = [&](NodeTable& nodes) {
    return Edge{nodes.insert(json::id_in(part.at("from"), true)),
                nodes.insert(json::id_in(part.at("to"), true))};
  };
  const auto as_arc = [&] { return make_arc(part, as<Arc>(*arcs_.make(part.fields, 1))); };
  if (list == "risks") {
    const Risk risk = arcs_.make_risk(to_text(part.at("name")), part.fields);
    if (!risk) throw malformed_model();
    whole.risks.push_back(risks_.try_emplace(name_of(risk), risk).first->second);
    require_one_chance(*whole.risks.back(), *risk);
  } else if (list == "arcs") {
    whole.shape.topology.edges.push_back(ends_in(whole.shape.nodes));
    whole.ports.push_back(as_arc());
  } else if (part.has("from")) {
    const auto [source, sink] = ends_in(part.shape.nodes);
    part.shape.topology.ends = {source, sink};
    whole.members.push_back(make_graph(std::move(part.shape), std::move(part.ports)));
  } else {
    whole.members.push_back(as_arc());
  }
}

Network ModelReader::make_arc(const Part& part, const Arc& bare) const {
  Ref<const Arc> kind = &bare;
  if (part.is("shared")) kind = make_fixed_arc();
  if (part.has("at_least") || !part.members.empty()) {
    const NodeId least = read_id(to_text(part.at("at_least")));
    if (!holds_alternative<std::int64_t>(least)) throw malformed_model();
    kind = make_vote(get<std::int64_t>(least), part.members, 1, 1, reading_.budget());
  }
  Traits traits = kind->traits();
  traits.gaps = bare.traits().gaps;
  traits.is_one_way = bare.traits().is_one_way || part.is("one_way");
  traits.risks = part.risks;
  if (part.has("name")) traits.name = to_text(part.at("name"));
  return (kind == &bare ? kind : bare.with(kind->probability()))->with(std::move(traits));
}

}  // namespace weft::formats
