// The lists of a report.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "runtime/engine/graph/parts.hpp"
#include "runtime/number/text.hpp"
#include "runtime/support/sort.hpp"
#include "stdlib/report/explorer.hpp"
#include "stdlib/report/outline/teller.hpp"
#include "stdlib/report/proposals.hpp"
#include "stdlib/report/words.hpp"

namespace weft::report {
namespace {

using Cell = Outline::Cell;
using Row = Outline::Row;
using Section = Outline::Section;

constexpr std::size_t most_sites = 5000;
constexpr std::size_t most_entries = 100;
constexpr std::size_t most_in_a_path = 16;

template <class Item>
void add_rows(Section& section, const std::vector<Item>& items, std::size_t most, const auto& row) {
  for (const Item& item : first(items, most)) section.rows.push_back(row(item));
  section.more = items.size() - section.rows.size();
}

/// Of items with the largest share first, those that have any.
template <class Item>
std::vector<Item> with_a_share(const std::vector<Item>& items) {
  return {items.begin(), std::ranges::find(items, Real(), &Item::share)};
}

Cell minutes_cell(const Figure& down) {
  if (!down.is_loose) return {minutes_text(down.value), down.value};
  return {hedged(down, minutes_text, "up to "), down.low};
}

Section sites_section(const Teller& teller) {
  const std::vector<Downtime>& exact = teller.findings.sites->exact;
  const auto& demands = teller.subject.demands;
  const bool has_outages = !exact.empty() && teller.findings.weaknesses->has_repair_times;
  Section section{
      "Sites",
      fmt::format(
          "How long each is cut off from {}{}.{}", teller.origin(),
          teller.subject.sources.empty() ? ", the best-linked site of the core" : "",
          !exact.empty()
              ? ""
              : " The figures come from guaranteed bounds: each is within 5%, or says \"up to\"."),
      {"Site", "Minutes a year"}};
  if (has_outages) section.headings.emplace_back("Outages a year");
  if (demands) section.headings.push_back(printable(demands->attribute));
  add_rows(section, teller.worst_sites(), most_sites, [&](NodeIndex node) {
    Row row{teller.names.node(node), "", {minutes_cell(teller.findings.sites->at(node))}, {node}};
    if (std::ranges::binary_search(teller.findings.unreached, node)) row.detail = "never connected";
    if (std::ranges::count(teller.subject.sources, node) > 0) row.detail = "a source";
    if (has_outages) {
      const Real outages = outages_a_year(exact[node]);
      row.cells.push_back({amount_text(outages), outages});
    }
    if (demands) {
      row.cells.push_back({rounded(demands->of_sites[node], 4), demands->of_sites[node]});
    }
    return row;
  });
  return section;
}

Section demand_section(const Teller& teller, const DemandMeans& means) {
  const std::string demand = printable(teller.subject.demands->attribute);
  Section section{
      "Service to customers",
      fmt::format("Each site{} counts by its {}, of {} in all. These figures are of "
                  "connection alone: breakers, switching times and flows are not modelled.",
                  teller.findings.are_apart ? " that is ever connected" : "", demand,
                  rounded(means.total, 4))};
  const auto add = [&](const char* name, std::string detail, std::string value) {
    section.rows.push_back({name, std::move(detail), {{std::move(value), 0}}});
  };
  add("Time cut off a year", "SAIDI", hedged(means.down, downtime_text));
  if (means.outages) add("Outages a year", "SAIFI", amount_text(*means.outages));
  if (means.outages > Real()) {
    add("Length of an outage", "CAIDI",
        time_text(means.down.value * hours_a_year / *means.outages));
  }
  const char* hedge = means.down.method == Figure::Method::exact ? ""
                      : means.down.is_loose                      ? "up to about "
                                                                 : "about ";
  add("Demand not served a year", demand + " × hours",
      hedge + amount_text(means.down.value * means.total * hours_a_year));
  return section;
}

Section failures_section(const Teller& teller, const Weaknesses& weak) {
  Section section{"Likeliest failures",
                  fmt::format("What must be down to {}, and how long it is. Failures can overlap, "
                              "so their times may add up to more than the downtime.",
                              teller.subject.service ? "break the service" : "cut a site off"),
                  {"Loss of", "Minutes a year"}};
  add_rows(section, weak.failures, most_entries, [&](const Failure& failure) {
    return Row{teller.failure(failure),
               teller.harm(failure),
               {{teller.hedge(failure) + minutes_text(failure.probability), failure.probability}},
               failure.lost,
               damage_of(failure.parts, teller.findings.risks).arcs};
  });
  section.is_open = weak.may_have_more_cuts;
  return section;
}

Section proposals_section(const Teller& teller, const Proposals& proposals) {
  const std::string screened =
      proposals.links.size() < proposals.tried
          ? fmt::format(", and the {} most promising worked out", proposals.links.size())
          : "";
  Section section{
      "Links worth adding",
      fmt::format(
          "What one new link would save{}. Each weak site was tried with the {} nearest "
          "sites, {}, that lie beyond its likeliest failures: {} in all{}. Here is the best "
          "for each site. A new link runs both ways, shares no risk, and is as reliable as {}.",
          proposals.is_rough ? ", judged roughly from the likeliest failures" : "", nearest_tried,
          proposals.are_near_by_coordinates ? "in a straight line" : "counted in links",
          counted(proposals.tried, "link"), screened,
          proposals.is_chance_by_length ? "existing links of its length"
                                        : "the average link that can fail"),
      {"New link", "Minutes saved a year", "Share of the downtime"}};
  std::vector<Proposal> best;
  std::set<NodeIndex> served;
  std::ranges::copy_if(with_a_share(proposals.links), std::back_inserter(best),
                       [&](const Proposal& link) { return served.insert(link.ends.from).second; });
  add_rows(section, best, most_entries, [&](const Proposal& link) {
    const std::string length = link.kilometres ? rounded(*link.kilometres) + " km, " : "";
    return Row{teller.link(link),
               fmt::format("{}down {}% of the time", length, rounded(link.q * 100, 2)),
               {minutes_cell(teller.saving(link)), {percent_text(link.share), link.share}},
               {link.ends.from, link.ends.to}};
  });
  return section;
}

Section importance_section(const Teller& teller, const Weaknesses& weak) {
  Section section{
      "What matters most",
      fmt::format("The downtime that would go if one part never failed{}.",
                  weak.is_importance_rough ? ", judged roughly from the likeliest failures" : ""),
      {"Part", "Share of the downtime"}};
  add_rows(section, with_a_share(weak.importance), most_entries, [&](const Importance& ranked) {
    const FailingPart& part = ranked.part;
    auto [arcs, nodes] = damage_of({&part, 1}, teller.findings.risks);
    Row row{teller.part(part), "", {{percent_text(ranked.share), ranked.share}}, nodes, arcs};
    if (part.kind == FailingPart::Kind::risk) {
      row.detail = "a shared risk";
    } else if (part.kind == FailingPart::Kind::arc && row.name != teller.names.ends(part.index)) {
      row.detail = teller.names.ends(part.index);
    }
    return row;
  });
  section.is_open = weak.is_importance_rough;
  return section;
}

/// A row for each run of single points that touch, under the name of the one that cuts off most.
std::vector<Row> single_point_rows(const Teller& teller, const Weaknesses& weak) {
  const auto& [arcs, nodes] = weak.spots.single_points;
  const Topology& topology = teller.subject.shape().topology;
  Parts spurs(topology.node_count);
  for (const SinglePoint& arc : arcs) spurs.join(topology.edges[arc.index]);
  std::vector<Row> rows;
  std::map<NodeIndex, std::size_t> places;
  const auto row_at = [&](NodeIndex node, const std::string& name, NodeIndex cuts_off) -> Row& {
    const auto [place, is_new] = places.try_emplace(spurs.root(node), rows.size());
    if (is_new) rows.push_back({"", "", {{"", -1}}});
    Row& row = rows[place->second];
    if (cuts_off > row.cells[0].key) {
      std::tie(row.name, row.cells[0]) = std::pair(name, Cell{grouped(cuts_off), cuts_off});
    }
    return row;
  };
  for (const auto [arc, cuts_off] : arcs) {
    row_at(topology.edges[arc].from, "link " + teller.names.arc(arc), cuts_off).arcs.push_back(arc);
  }
  for (const auto [node, cuts_off] : nodes) {
    row_at(node, "site " + teller.names.node(node), cuts_off).nodes.push_back(node);
  }
  for (Row& row : rows) {
    const std::size_t others = row.arcs.size() + row.nodes.size() - 1;
    if (others > 0) row.detail = fmt::format("and {} more along the same spur", grouped(others));
  }
  for (const auto& [probability, parts, lost] : weak.single_risks) {
    const Damage damage = damage_of(parts, teller.findings.risks);
    rows.push_back({teller.part(parts.front()),
                    "a shared risk",
                    {{grouped(lost.size()), static_cast<double>(lost.size())}},
                    damage.nodes,
                    damage.arcs});
  }
  sort_stably(rows, std::greater(), [](const Row& row) { return row.cells[0].key; });
  return rows;
}

Section single_points_section(const Teller& teller, const Weaknesses& weak) {
  const auto& [points, cuts] = weak.spots;
  const bool is_pair = teller.subject.between.has_value();
  const char* harm = teller.subject.service ? "break the service"
                     : is_pair              ? "part the two"
                                            : "cut off another site";
  std::vector<std::string> counts;
  for (const auto& [count, noun] : {std::pair(points.edges.size(), "link"),
                                    {points.nodes.size(), "site"},
                                    {weak.single_risks.size(), "shared risk"}}) {
    if (count > 0) counts.push_back(counted(count, noun));
  }
  Section section{"Single points of failure",
                  counts.empty() ? fmt::format("No one link or site can {}.", harm)
                                 : fmt::format("{} can {} alone.", some_of(counts, counts.size()),
                                               is_pair ? harm : "cut sites off"),
                  {"Loss of"}};
  if (cuts.size > 1) {
    section.summary +=
        fmt::format(" {} takes {} links at once, which can happen in {} {}.",
                    counts.empty() ? "It" : "Otherwise it", cuts.size,
                    cuts.count ? grouped(*cuts.count) : "at least " + grouped(cuts.listed.size()),
                    cuts.count == 1 ? "way" : "ways");
  }
  if (!is_pair) section.headings.emplace_back("Sites cut off");
  add_rows(section, single_point_rows(teller, weak), most_entries, [&](Row row) {
    if (is_pair) row.cells.clear();
    return row;
  });
  return section;
}

std::string measure_text(const Number& amount) { return rounded(amount.real(), 6); }

Section path_section(const Teller& teller, const Route& route) {
  if (route.nodes.empty()) return {"Shortest path", "Every path has an infinite length."};
  std::string stops;
  for (const NodeIndex node : first(route.nodes, std::min(route.arcs.size(), most_in_a_path))) {
    stops += teller.names.node(node) + " – ";
  }
  if (route.arcs.size() > most_in_a_path) {
    stops += grouped(route.arcs.size() - most_in_a_path) + " more – ";
  }
  const std::string length =
      teller.subject.any_arc_has(&Arc::length) ? ", of length " + measure_text(route.length) : "";
  return {.title = "Shortest path",
          .summary = counted(route.arcs.size(), "link") + length + '.',
          .rows = {{.name = stops + teller.names.node(route.nodes.back()), .arcs = route.arcs}}};
}

Section bottleneck_section(const Teller& teller, const Route& route) {
  if (route.cut.empty()) return {"Bottleneck", "Links of infinite capacity join the two."};
  const auto name = [&](EdgeIndex arc) { return teller.names.arc(arc); };
  return {.title = "Bottleneck",
          .summary = fmt::format("These links limit the capacity between the two to {}.",
                                 measure_text(route.capacity)),
          .rows = {{.name = some_of(route.cut, most_in_a_path, name), .arcs = route.cut}}};
}

}  // namespace

std::vector<Section> sections(const Teller& teller) {
  const Findings& findings = teller.findings;
  if (!findings.weaknesses) return {};
  const Weaknesses& weak = *findings.weaknesses;
  std::vector<Section> all;
  if (const auto means = teller.demand_means()) all.push_back(demand_section(teller, *means));
  if (findings.sites) all.push_back(sites_section(teller));
  all.insert(all.end(), {failures_section(teller, weak), proposals_section(teller, weak.proposals),
                         importance_section(teller, weak)});
  std::erase_if(all, [](const Section& section) { return section.rows.empty(); });
  if (weak.node_count > 1) all.push_back(single_points_section(teller, weak));
  if (findings.route) {
    all.push_back(path_section(teller, *findings.route));
    if (teller.subject.any_arc_has(&Arc::capacity)) {
      all.push_back(bottleneck_section(teller, *findings.route));
    }
  }
  return all;
}

}  // namespace weft::report
