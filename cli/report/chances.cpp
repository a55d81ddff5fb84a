#include "cli/report/chances.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/report/column.hpp"
#include "runtime/network/lifetime.hpp"
#include "runtime/network/traits.hpp"
#include "runtime/number/text.hpp"
#include "stdlib/files/columns.hpp"
#include "stdlib/files/tokens.hpp"
#include "stdlib/report/explorer.hpp"
#include "stdlib/report/names.hpp"
#include "stdlib/report/words.hpp"

namespace weft::cli {
namespace {

using formats::Setting;

/// The chances that two options such as --p and --q give, of which one at most is there.
class Chances {
 public:
  Chances(const Setting& p, const Setting& q, const AttributeTable& table, std::string_view rows)
      : is_p_(p.is_given()), column_(is_p_ ? p : q, table, rows) {}

  [[nodiscard]] Probability at(std::size_t row) const {
    return (is_p_ ? Probability::of_working : Probability::of_failing)(column_.at(row));
  }

 private:
  bool is_p_;
  Column column_;
};

/// Gives each arc that has a chance of its own, members too, the one that `change(arc, edge)` has.
void change_arcs(report::Subject& subject, const Budget& budget, const auto& change) {
  std::vector<Network> ports = subject.graph->ports;
  for (EdgeIndex edge = 0; edge < ports.size(); ++edge) {
    try {
      ports[edge] = with_chances(
          ports[edge], [&](const Arc& arc) { return change(arc, edge); },
          [](const Arc& risk) { return &risk; }, budget);
    } catch (const Stopped&) {
      throw;
    } catch (const Error& error) {
      throw Error(fmt::format("link {}: {}", report::Names(*subject.graph).arc(edge), error.what()),
                  error.hint());
    }
  }
  subject.graph = &as<Graph>(*with_ports(*subject.graph, std::move(ports)));
}

/// The lengths in km, where the arcs' own may be in another unit.
Setting kilometres(const Request& request, const AttributeTable& table) {
  if (request.load.arcs.length.is_given()) return {};
  return {{}, spelling_of("km", table)};
}

/// A file is read without its chances if rates replace them, so they are left among the attributes.
bool is_said_never_to_work(const AttributeTable& table, EdgeIndex edge) {
  const auto is = [&](const char* name, int wanted) {
    const auto spelling = spelling_of(name, table);
    const AttributeValue* value = spelling ? table.find(edge, *spelling) : nullptr;
    return value != nullptr && formats::read_share(formats::to_text(*value)) == Number(wanted);
  };
  return is("file_p", 0) || is("p", 0) || is("file_q", 1) || is("q", 1);
}

/// Turns failures a year and hours of repair into lifetimes. What the options leave out comes from
/// the arc.
class Lifetimes {
 public:
  Lifetimes(const Rates& rates, const Setting& km, const AttributeTable& table)
      : rates_(rates),
        has_km_(km.is_given()),
        km_(km, table, "links"),
        per_year_(rates.per_year, table, "links"),
        per_1000_km_(rates.per_1000_km, table, "links"),
        repair_hours_(rates.repair_hours.is_given() ? rates.repair_hours
                                                    : Setting{{}, spelling_of("mttr", table)},
                      table, "links") {}

  Ref<const Arc> operator()(const Arc& arc, EdgeIndex edge) const {
    if (!report::can_work(&arc)) return &arc;
    if (rates_.has_failures()) {
      const Number failures = failures_a_year(arc, edge);
      if (failures == 0) return arc.with(Probability::of_failing(0));
      return repaired(arc, report::hours_a_year / failures.real(), mttr(arc, edge));
    }
    const Lifetime* own = lifetime_of(arc);
    if (own != nullptr && own->law != Lifetime::Law::weibull) {
      return repaired(arc, own->scale, mttr(arc, edge));
    }
    const Probability chance = arc.probability();
    if (!chance.is_known() || chance.q() == 0) return &arc;
    const Number hours = mttr(arc, edge);
    return repaired(arc, hours.real() * chance.p().real() / chance.q().real(), hours);
  }

  [[nodiscard]] Number km(const Arc& arc, EdgeIndex edge) const {
    return has_km_ ? km_.at(edge) : arc.length();
  }

 private:
  [[nodiscard]] Number failures_a_year(const Arc& arc, EdgeIndex edge) const {
    const Number flat = rates_.per_year.is_given() ? per_year_.at(edge) : 0;
    const Number by_length =
        rates_.per_1000_km.is_given() ? per_1000_km_.at(edge) * km(arc, edge) / 1000 : 0;
    require_not_negative(std::min(flat, by_length), "a rate of failures");
    return flat + by_length;
  }

  [[nodiscard]] Number mttr(const Arc& arc, EdgeIndex edge) const {
    if (rates_.repair_hours.is_given()) return repair_hours_.at(edge);
    const Lifetime* own = lifetime_of(arc);
    if (own != nullptr && own->law == Lifetime::Law::repairable) return own->mttr;
    if (auto hours = repair_hours_.find(edge)) return std::move(*hours);
    throw Error("it has a rate of failures, but no time to repair",
                "add --repair-hours 12, or --repair-hours NAME for an attribute that holds it");
  }

  static Ref<const Arc> repaired(const Arc& arc, const Number& mttf, const Number& mttr) {
    if (mttr <= 0) throw Error("a repair must take over 0 hours, but it takes " + to_string(mttr));
    // Any gap in these two stays, among the traits.
    const Network timed =
        make_timed_arc(Lifetime::repairable(mttf, mttr), arc.has_length() ? arc.length() : 1,
                       arc.has_capacity() ? arc.capacity() : 1);
    return as<Arc>(*timed).with(arc.traits());
  }

  const Rates& rates_;
  bool has_km_;
  Column km_;
  Column per_year_;
  Column per_1000_km_;
  Column repair_hours_;
};

/// The total. A length of 1 is the default, so a network with no other has none.
Real require_lengths(const Graph& graph, const Request& request, const Lifetimes& lifetimes) {
  Real total;
  bool has_any = request.load.arcs.length.is_given();
  for (EdgeIndex edge = 0; edge < graph.ports.size(); ++edge) {
    const Arc& arc = as<Arc>(*graph.ports[edge]);
    total += lifetimes.km(arc, edge).real();
    has_any = has_any || arc.length() != 1;
  }
  if (has_any) return total;
  const std::vector<std::string>& names = graph.shape->edge_attributes.names();
  throw Error(
      "--failures-per-1000-km needs the lengths of the links",
      "add --length great_circle, or --length NAME for an attribute in km" +
          (names.empty() ? "" : "; the links have " + report::some_of(names, 12, formats::quote)));
}

void add_premises(const Request& request, const Lifetimes& lifetimes, report::Subject& subject) {
  const auto told = [](const Setting& setting, std::string_view unit) {
    if (setting.number == 1) return std::string(unit == "hours" ? "1 hour" : "once a year");
    return setting.number
               ? fmt::format("{} {}", report::rounded(setting.number->real()), unit)
               : fmt::format("as many {} as its {} says", unit,
                             report::printable(formats::quote(setting.attribute.value())));
  };
  const auto& [per_year, per_1000_km, repair_hours] = request.rates;
  std::vector<std::string>& premises = subject.premises;
  if (per_year.is_given()) {
    premises.push_back(fmt::format("A link fails {}.", told(per_year, "times a year")));
  }
  if (per_1000_km.is_given()) {
    premises.push_back(
        fmt::format("For each 1,000 km, a link {}fails {}. The links are {} km long in all.",
                    per_year.is_given() ? "also " : "", told(per_1000_km, "times a year"),
                    report::rounded(require_lengths(*subject.graph, request, lifetimes))));
  }
  if (repair_hours.is_given()) {
    premises.push_back(fmt::format("A link's repair takes {}.", told(repair_hours, "hours")));
  }
}

void require_probabilities(const report::Subject& subject) {
  const auto has_one = [](const Network& port) {
    return port->has(Feature::votes) || as<Arc>(*port).probability().is_known();
  };
  if (std::ranges::all_of(subject.graph->ports, has_one)) return;
  const std::string advice =
      formats::advice_on_probabilities(subject.shape().edge_attributes.names(), true);
  throw Error(fmt::format("\"{}\" does not say how often its links work", subject.file),
              !advice.empty() ? advice + "; or add --p 0.99 for all links"
                              : "add --p 0.99 for all links, or --p NAME for an attribute that "
                                "holds it; or --failures-per-year and --repair-hours");
}

std::vector<Network> node_chances(const Request& request, const Graph& graph) {
  if (!request.node_p.is_given() && !request.node_q.is_given()) return {};
  const Chances chances(request.node_p, request.node_q, graph.shape->nodes.attributes, "sites");
  std::vector<Network> nodes;
  try {
    while (nodes.size() < graph.shape->nodes.size()) {
      nodes.push_back(make_arc(chances.at(nodes.size())));
    }
  } catch (const Error& error) {
    const std::string name = report::Names(graph).node(static_cast<NodeIndex>(nodes.size()));
    throw Error(fmt::format("site {}: {}", name, error.what()), error.hint());
  }
  return nodes;
}

}  // namespace

void apply_chances(const Request& request, report::Subject& subject, const Budget& budget) {
  const std::shared_ptr<const Shape> shape = subject.graph->shape;
  // A file's arcs get these two as it is read.
  if (const auto& [p, q, length, capacity] = request.load.arcs;
      subject.is_from_script && (p.is_given() || q.is_given())) {
    const Chances chances(p, q, shape->edge_attributes, "links");
    change_arcs(subject, budget,
                [&](const Arc& arc, EdgeIndex edge) { return arc.with(chances.at(edge)); });
  }
  if (request.rates.has_failures() || request.rates.repair_hours.is_given()) {
    const AttributeTable& table = shape->edge_attributes;
    const Lifetimes lifetimes(request.rates, kilometres(request, table), table);
    const bool has_lost_chances = request.rates.has_failures() && !subject.is_from_script;
    add_premises(request, lifetimes, subject);
    change_arcs(subject, budget, [&](const Arc& arc, EdgeIndex edge) -> Ref<const Arc> {
      if (has_lost_chances && is_said_never_to_work(table, edge)) {
        return arc.with(Probability::of_working(0));
      }
      return lifetimes(arc, edge);
    });
  }
  require_probabilities(subject);
  subject.nodes = node_chances(request, *subject.graph);
}

}  // namespace weft::cli
