#include "stdlib/report/outline.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/number/text.hpp"
#include "stdlib/report/words.hpp"

namespace weft::report {
namespace {

using Section = Outline::Section;

constexpr std::size_t most_in_a_cut = 8;
constexpr std::size_t most_in_a_path = 16;

std::string method_text(const Risk& risk) {
  if (risk.method == Risk::Method::exact) return "Exact";
  return (risk.method == Risk::Method::bounds ? "From guaranteed bounds, "
                                              : "An estimate, with a 95% interval of ") +
         interval_text(risk.low, risk.high);
}

/// A figure of the risk. For a loose bound it follows a hedge, and the bound is rounded up.
std::string figure(const Risk& risk, std::string (*text)(Real), const char* hedge = "at most ") {
  if (!risk.is_loose) return text(risk.value);
  const Real unit = pow(Real(10), Real(std::floor(log10(risk.value)) - 1));
  return hedge + text(unit * std::ceil((risk.value / unit).to_double()));
}

std::string amount_text(const Number& amount) {
  return amount.is_integer() ? to_string(amount) : format_number(amount.real(), ".10g");
}

std::string setting_text(const Findings& findings) {
  std::string size = fmt::format("{} and {}", counted(findings.shape().nodes.size(), "site"),
                                 counted(findings.graph->ports.size(), "link"));
  if (findings.graph->ports.empty()) return size;
  const std::string least = format_number(findings.least_q.real() * 100, ".6g");
  const std::string most = format_number(findings.most_q.real() * 100, ".6g");
  return fmt::format("{}, each down {}% of the time", size,
                     least == most ? least : least + "% to " + most);
}

class Sections {
 public:
  Sections(const Findings& findings, std::size_t most_rows)
      : findings_(findings), names_(findings.shape()), most_rows_(most_rows) {}

  [[nodiscard]] std::vector<Section> all() const {
    std::vector<Section> sections;
    if (findings_.route) sections.push_back(path(*findings_.route));
    if (findings_.route && any_arc_has(&Arc::capacity)) {
      sections.push_back(bottleneck(*findings_.route));
    }
    if (const auto& weak = findings_.weaknesses; weak && weak->node_count > 1) {
      if (findings_.are_apart) sections.push_back(largest_part(*weak));
      sections.insert(sections.end(),
                      {single_points(weak->single_points), cuts(weak->cuts), links(*weak)});
    }
    sections.push_back(pieces());
    return sections;
  }

 private:
  /// Whether the file gave any arc another value than the default.
  [[nodiscard]] bool any_arc_has(const Number& (Arc::*field)() const) const {
    return std::ranges::any_of(findings_.graph->ports,
                               [&](const Network& arc) { return (as<Arc>(*arc).*field)() != 1; });
  }

  template <class T>
  static std::span<const T> first(const std::vector<T>& items, std::size_t most) {
    return std::span(items).first(std::min(items.size(), most));
  }

  [[nodiscard]] std::string cut_text(const std::vector<EdgeIndex>& cut) const {
    std::vector<std::string> arcs;
    for (const EdgeIndex arc : first(cut, most_in_a_cut)) arcs.push_back(names_.arc(arc));
    return some_of(arcs, cut.size());
  }

  [[nodiscard]] const char* harm() const {
    return findings_.between ? "part the two" : "split the network";
  }

  [[nodiscard]] Section path(const Route& route) const {
    if (route.nodes.empty()) return {"Shortest path", "Every path has an infinite length."};
    std::string stops;
    for (const NodeIndex node : first(route.nodes, std::min(route.arcs.size(), most_in_a_path))) {
      stops += names_.node(node) + " – ";
    }
    stops += (route.arcs.size() > most_in_a_path ? "… – " : "") + names_.node(route.nodes.back());
    const std::string length =
        any_arc_has(&Arc::length) ? ", of length " + amount_text(route.length) : "";
    return {"Shortest path", counted(route.arcs.size(), "link") + length + '.', {{stops}}};
  }

  [[nodiscard]] Section bottleneck(const Route& route) const {
    if (route.cut.empty()) return {"Bottleneck", "Links of infinite capacity join the two."};
    return {"Bottleneck",
            fmt::format("A cut of capacity {}.", amount_text(route.capacity)),
            {{cut_text(route.cut)}}};
  }

  static Section largest_part(const Weaknesses& weak) {
    return {"Largest part",
            fmt::format("Its {} come apart with chance {}, or for {} a year. {}. The weak points "
                        "below are this part's.",
                        counted(weak.node_count, "site"), figure(weak.risk, chance_text),
                        figure(weak.risk, downtime_text), method_text(weak.risk))};
  }

  [[nodiscard]] Section single_points(const SinglePoints& points) const {
    const auto& [arcs, nodes] = points;
    Section section{"Single points of failure", fmt::format("No one link or site can {}.", harm())};
    if (arcs.empty() && nodes.empty()) return section;
    section.summary = fmt::format("{} and {} can {} alone.", counted(arcs.size(), "link"),
                                  counted(nodes.size(), "site"), harm());
    const auto add = [&](const std::string& name, NodeIndex cuts_off) {
      section.rows.push_back(
          {name, findings_.between ? "" : "cuts off " + counted(cuts_off, "site")});
    };
    const std::size_t most_arcs = most_rows_ - std::min(nodes.size(), most_rows_ / 2);
    for (const auto [arc, cuts_off] : first(arcs, most_arcs)) {
      add("Link " + names_.arc(arc), cuts_off);
    }
    for (const auto [node, cuts_off] : first(nodes, most_rows_ - section.rows.size())) {
      add("Site " + names_.node(node), cuts_off);
    }
    return section;
  }

  [[nodiscard]] Section cuts(const Cuts& cuts) const {
    const std::string count =
        cuts.count ? grouped(*cuts.count) : "At least " + grouped(cuts.listed.size());
    Section section{"Smallest cuts",
                    fmt::format("{} {} of {}{}.", count, cuts.count == 1 ? "cut" : "cuts",
                                counted(cuts.size, "link"), cuts.size == 1 ? ", as above" : "")};
    for (const auto& cut : first(cuts.listed, cuts.size == 1 ? 0 : most_rows_)) {
      section.rows.push_back({cut_text(cut)});
    }
    return section;
  }

  [[nodiscard]] Section links(const Weaknesses& weak) const {
    Section section{"Links that matter most", too_wide};
    if (!weak.importance) return section;
    section.summary = weak.risk.value.is_zero()
                          ? "None, as links that never fail keep the sites joined."
                          : "The share of the downtime saved if one never fails.";
    for (const Importance& row : first(*weak.importance, most_rows_)) {
      if (row.share.is_zero()) break;
      section.rows.push_back({names_.arc(row.part.index), percent_text(row.share),
                              (row.share / weak.importance->front().share).to_double()});
    }
    return section;
  }

  [[nodiscard]] Section pieces() const {
    if (!findings_.pieces) return {"Pieces", too_wide};
    const auto [mean, variance] = *findings_.pieces;
    return {"Pieces", fmt::format("{:.4f} on average, with a standard deviation of {}.",
                                  mean.to_double(), format_number(sqrt(variance), ".3g"))};
  }

  const Findings& findings_;
  Names names_;
  std::size_t most_rows_;
};

}  // namespace

Outline outline(const Findings& findings, std::size_t most_rows) {
  const Risk risk = findings.risk();
  Outline result{.title = printable(findings.file.substr(findings.file.rfind('/') + 1)),
                 .setting = setting_text(findings),
                 .question = "Chance that some site is cut off",
                 .chance = figure(risk, chance_text),
                 .nines = figure(risk, nines_text, "at least "),
                 .downtime = figure(risk, downtime_text),
                 .method = method_text(risk),
                 .sections = Sections(findings, most_rows).all()};
  if (findings.between) {
    const Names names(findings.shape());
    result.question =
        fmt::format("Chance that {} is cut off from {}", names.node(findings.between->from),
                    names.node(findings.between->to));
  }
  if (findings.are_apart) {
    result.method += findings.between ? ", as no path joins them" : ", as the network is in parts";
  }
  for (const Oddity& oddity : findings.oddities) result.notes.push_back(oddity.text);
  return result;
}

}  // namespace weft::report
