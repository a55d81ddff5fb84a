#include <array>

#include "runtime/eval/network_records.hpp"
#include "stdlib/report/forms.hpp"
#include "stdlib/report/names.hpp"
#include "stdlib/report/rows.hpp"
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

Fields figure_fields(const Figure& figure) {
  constexpr std::array methods{"exact", "bounds", "estimate"};
  return {{"unreliability", figure.value},
          {"method", methods.at(static_cast<std::size_t>(figure.method))},
          {"low", figure.low},
          {"high", figure.high},
          {"nines", figure.value.is_zero() ? Number::infinity() : 0 - log10(figure.value)},
          {"minutes_a_year", figure.value * minutes_a_year}};
}

/// A record that is only judged from the likeliest cuts says so.
Value marked(Fields fields, bool is_rough) {
  if (is_rough) fields.emplace_back("rough", true);
  return make_record(std::move(fields));
}

class Recorder {
 public:
  explicit Recorder(const Graph& graph) : graph_(graph), names_(graph) {}

  [[nodiscard]] Value nodes(const std::vector<NodeIndex>& nodes) const {
    return list_of(nodes, [&](NodeIndex node) { return make_record(node_fields(node)); });
  }

  [[nodiscard]] Value route(const Route& route) const {
    return make_record({{"distance", route.length},
                        {"path", nodes(route.nodes)},
                        {"cut_weight", route.capacity},
                        {"cut", arcs(route.cut)}});
  }

  [[nodiscard]] Value sites(const Supply& sites) const {
    return sites.bounds.empty() ? supply_rows(graph_, sites.exact)
                                : supply_rows(graph_, sites.bounds);
  }

  [[nodiscard]] Fields weaknesses(const Weaknesses& weak) const {
    const auto single_arc = [&](SinglePoint point) {
      return joined(arc_fields(point.index), {{"cuts_off", point.cuts_off}});
    };
    const auto single_node = [&](SinglePoint point) {
      return joined(node_fields(point.index), {{"cuts_off", point.cuts_off}});
    };
    const auto outages = [](const Outages& found) {
      return marked({{"per_year", found.per_year}, {"hours", found.hours}}, found.is_rough);
    };
    const auto new_link = [&](const Proposal& link) {
      return marked({{"from", id(link.ends.from)},
                     {"to", id(link.ends.to)},
                     {"unreliability", link.unreliability},
                     {"share", link.share},
                     {"q", link.q}},
                    weak.proposals.is_rough);
    };
    const auto& [points, cuts] = weak.spots;
    Fields fields = figure_fields(weak.unreliability);
    fields.insert(
        fields.end(),
        {{"single_arcs", list_of(points.edges, single_arc)},
         {"single_nodes", list_of(points.nodes, single_node)},
         {"cut_size", cuts.size},
         {"cut_count", maybe(cuts.count, std::identity())},
         {"cuts", list_of(cuts.listed, [&](const auto& cut) { return arcs(cut); })},
         {"importance", weak.is_importance_rough ? Value() : arc_importance(weak.importance)},
         {"outages", maybe(weak.outages, outages)},
         {"likely_cuts", cut_rows(graph_, weak.likely_cuts)},
         {"likely_cuts_truncated", weak.may_have_more_cuts},
         {"new_links", list_of(weak.proposals.links, new_link)}});
    return fields;
  }

 private:
  [[nodiscard]] Value id(NodeIndex node) const {
    return stdlib::id_value(graph_.shape->nodes.id(node));
  }

  [[nodiscard]] Fields node_fields(NodeIndex node) const {
    return {{"id", id(node)}, {"name", names_.node(node)}};
  }

  [[nodiscard]] Fields arc_fields(EdgeIndex arc) const {
    const auto [from, to] = graph_.shape->topology.edges[arc];
    return {{"index", arc}, {"from", id(from)}, {"to", id(to)}, {"name", names_.arc(arc)}};
  }

  [[nodiscard]] Value arcs(const std::vector<EdgeIndex>& arcs) const {
    return list_of(arcs, [&](EdgeIndex arc) { return make_record(arc_fields(arc)); });
  }

  [[nodiscard]] Value arc_importance(const std::vector<Importance>& ranked) const {
    std::vector<Value> rows;
    for (const auto& [part, birnbaum, share] : ranked) {
      if (part.kind != FailingPart::Kind::arc) continue;
      rows.push_back(joined(arc_fields(part.index), {{"birnbaum", birnbaum}, {"share", share}}));
    }
    return rows;
  }

  const Graph& graph_;
  Names names_;
};

/// Terminals that are apart have one cut, the empty one, and no arc matters to them.
Weaknesses of_apart(const Findings& findings) {
  Weaknesses weak{.unreliability = Figure::exactly(1),
                  .spots = {.cuts = {0, 1, {std::vector<EdgeIndex>()}}}};
  const auto& between = findings.subject.between;
  const std::vector<NodeIndex> lost = between ? std::vector{between->to} : findings.unreached;
  weak.likely_cuts = {{1, {}, {lost.begin(), lost.end()}}};
  if (findings.weaknesses && findings.weaknesses->has_repair_times) weak.outages = {0, HUGE_VAL};
  return weak;
}

}  // namespace

Value as_record(const Findings& findings) {
  const Subject& subject = findings.subject;
  const Recorder recorder(*subject.graph);
  Fields fields{
      {"file", subject.file},
      {"nodes", subject.shape().nodes.size()},
      {"arcs", subject.graph->ports.size()},
      {"between", maybe(subject.between,
                        [&](Edge ends) {
                          return recorder.nodes({ends.from, ends.to});
                        })},
      {"sources", subject.sources.empty() ? Value() : recorder.nodes(subject.sources)},
      {"measured_from", subject.between ? Value() : recorder.nodes(findings.starts)},
      {"notes", list_of(findings.oddities, [](const Oddity& odd) {
         return make_record({{"kind", odd.kind}, {"count", odd.count}, {"text", odd.text}});
       })}};
  const Fields asked = findings.are_apart ? recorder.weaknesses(of_apart(findings))
                                          : recorder.weaknesses(findings.weaknesses.value());
  fields.insert(fields.end(), asked.begin(), asked.end());
  if (subject.service) fields.emplace_back(subject.service->name(), subject.service->amount);
  const auto part = [&](const Weaknesses& weak) {
    return joined({{"nodes", weak.node_count}}, recorder.weaknesses(weak));
  };
  return joined(
      std::move(fields),
      {{"sites", maybe(findings.sites, [&](const Supply& sites) { return recorder.sites(sites); })},
       {"pieces", maybe(findings.pieces,
                        [](MeanAndVariance law) {
                          return make_record({{"mean", law.mean}, {"variance", law.variance}});
                        })},
       {"route", maybe(findings.route, [&](const Route& route) { return recorder.route(route); })},
       {"largest_part", findings.are_apart ? maybe(findings.weaknesses, part) : Value()}});
}

}  // namespace weft::report
