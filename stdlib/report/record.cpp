#include <array>

#include "runtime/eval/network_records.hpp"
#include "stdlib/report/forms.hpp"
#include "stdlib/report/words.hpp"

namespace weft::report {
namespace {

using Fields = std::vector<std::pair<std::string, Value>>;

template <class Items, class Convert>
Value list_of(const Items& items, const Convert& convert) {
  std::vector<Value> values;
  values.reserve(items.size());
  for (const auto& item : items) values.emplace_back(convert(item));
  return values;
}

/// `none` for nothing.
template <class T, class Convert>
Value maybe(const std::optional<T>& item, const Convert& convert) {
  return item ? Value(convert(*item)) : Value();
}

Value joined(Fields first, const Fields& second) {
  first.insert(first.end(), second.begin(), second.end());
  return make_record(std::move(first));
}

Fields risk_fields(const Risk& risk) {
  constexpr std::array methods{"exact", "bounds", "estimate"};
  return {{"unreliability", risk.value},
          {"method", methods.at(static_cast<std::size_t>(risk.method))},
          {"low", risk.low},
          {"high", risk.high},
          {"nines", risk.value.is_zero() ? Number::infinity() : 0 - log10(risk.value)},
          {"minutes_a_year", risk.value * minutes_a_year}};
}

class Recorder {
 public:
  explicit Recorder(const Shape& shape) : shape_(shape), names_(shape) {}

  [[nodiscard]] Value nodes(const std::vector<NodeIndex>& nodes) const {
    return list_of(nodes, [&](NodeIndex node) { return make_record(node_fields(node)); });
  }

  [[nodiscard]] Value route(const Route& route) const {
    return make_record({{"distance", route.length},
                        {"path", nodes(route.nodes)},
                        {"cut_weight", route.capacity},
                        {"cut", arcs(route.cut)}});
  }

  [[nodiscard]] Fields weaknesses(const Weaknesses& weak) const {
    const auto single_arc = [&](SinglePoint point) {
      return joined(arc_fields(point.index), {{"cuts_off", point.cuts_off}});
    };
    const auto single_node = [&](SinglePoint point) {
      return joined(node_fields(point.index), {{"cuts_off", point.cuts_off}});
    };
    const auto important = [&](const Importance& row) {
      return joined(arc_fields(row.part.index), {{"birnbaum", row.birnbaum}, {"share", row.share}});
    };
    Fields fields = risk_fields(weak.risk);
    fields.insert(fields.end(),
                  {{"single_arcs", list_of(weak.single_points.edges, single_arc)},
                   {"single_nodes", list_of(weak.single_points.nodes, single_node)},
                   {"cut_size", weak.cuts.size},
                   {"cut_count", maybe(weak.cuts.count, std::identity())},
                   {"cuts", list_of(weak.cuts.listed, [&](const auto& cut) { return arcs(cut); })},
                   {"importance", maybe(weak.importance, [&](const auto& rows) {
                      return list_of(rows, important);
                    })}});
    return fields;
  }

 private:
  [[nodiscard]] Value id(NodeIndex node) const { return stdlib::id_value(shape_.nodes.id(node)); }

  [[nodiscard]] Fields node_fields(NodeIndex node) const {
    return {{"id", id(node)}, {"name", names_.node(node)}};
  }

  [[nodiscard]] Fields arc_fields(EdgeIndex arc) const {
    const auto [from, to] = shape_.topology.edges[arc];
    return {{"index", arc}, {"from", id(from)}, {"to", id(to)}, {"name", names_.arc(arc)}};
  }

  [[nodiscard]] Value arcs(const std::vector<EdgeIndex>& arcs) const {
    return list_of(arcs, [&](EdgeIndex arc) { return make_record(arc_fields(arc)); });
  }

  const Shape& shape_;
  Names names_;
};

}  // namespace

Value as_record(const Findings& findings) {
  const Recorder recorder(findings.shape());
  Fields fields{
      {"file", findings.file},
      {"nodes", findings.shape().nodes.size()},
      {"arcs", findings.graph->ports.size()},
      {"between", maybe(findings.between,
                        [&](Edge ends) {
                          return recorder.nodes({ends.from, ends.to});
                        })},
      {"notes", list_of(findings.oddities, [](const Oddity& odd) {
         return make_record({{"kind", odd.kind}, {"count", odd.count}, {"text", odd.text}});
       })}};
  // Terminals that are apart have one smallest cut, the empty one, and no arc matters to them.
  const Weaknesses of_apart{.risk = Risk::exactly(1),
                            .cuts = {0, 1, {std::vector<EdgeIndex>()}},
                            .importance = std::vector<Importance>()};
  const Fields asked =
      recorder.weaknesses(findings.are_apart ? of_apart : findings.weaknesses.value());
  fields.insert(fields.end(), asked.begin(), asked.end());
  const auto part = [&](const Weaknesses& weak) {
    return joined({{"nodes", weak.node_count}}, recorder.weaknesses(weak));
  };
  return joined(
      std::move(fields),
      {{"pieces", maybe(findings.pieces,
                        [](MeanAndVariance law) {
                          return make_record({{"mean", law.mean}, {"variance", law.variance}});
                        })},
       {"route", maybe(findings.route, [&](const Route& route) { return recorder.route(route); })},
       {"largest_part", findings.are_apart ? maybe(findings.weaknesses, part) : Value()}});
}

}  // namespace weft::report
