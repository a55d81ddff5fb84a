#include "stdlib/files/risk_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "runtime/network/arc_finder.hpp"
#include "runtime/network/traits.hpp"
#include "stdlib/files/columns.hpp"
#include "stdlib/files/ids.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

/// The cell under a name in any case; empty if there is none.
std::string cell_under(const Table::Row& row, std::string_view column) {
  const auto& names = *row.record.if_record()->names;
  for (std::size_t field = 0; field < names.size(); ++field) {
    if (!equal_in_any_case(names[field], column)) continue;
    if (std::string text = row.text(field); !text.empty()) return text;
  }
  return "";
}

const Table& table_of_risks(const std::vector<Table>& tables) {
  if (tables.size() == 1) return tables[0];
  const auto has_risks = [](const Table& table) {
    return !table.rows.empty() && !cell_under(table.rows[0], "risk").empty();
  };
  const auto count = std::ranges::count_if(tables, has_risks);
  if (count == 1) return *std::ranges::find_if(tables, has_risks);
  throw Error(fmt::format("one sheet must have a column \"risk\", but {} do", count));
}

class RiskTable {
 public:
  RiskTable(const Ref<const Graph>& graph, Reading& reading)
      : graph_(*graph), reading_(reading), arcs_(graph), ids_(graph->shape->nodes) {
    for (const ListedRisk& own : list_risks(graph_, reading.budget())) {
      risks_.emplace(name_of(own.risk), own.risk);
    }
  }

  Network apply(const Table& table) {
    for (const Table::Row& row : table.rows) learn_chance(row);
    std::vector<std::vector<Risk>> of_arcs(graph_.ports.size());
    NodeRisks of_nodes = graph_.node_risks;
    for (const Table::Row& row : table.rows) {
      reading_.at_line(row.line);
      const Risk& risk = risk_of(row);
      const auto [from, to] = ends_in(row);
      const std::string name = cell_under(row, "name");
      const std::string site = cell_under(row, "node");
      const std::array members{from + to, name, site};
      if (std::ranges::count(members, "") != 2 || from.empty() != to.empty()) {
        throw Error("this row must have one member: from and to, an arc's name, or a node");
      }
      if (!site.empty()) {
        of_nodes.emplace_back(node(site), risk);
        continue;
      }
      for (const EdgeIndex edge :
           name.empty() ? arcs_.between(node(from), node(to)) : arcs_.named(name)) {
        reading_.spend(2 * sizeof(Risk));
        of_arcs[edge].push_back(risk);
      }
    }
    std::vector<Network> ports;
    for (const Network& port : graph_.ports) {
      ports.emplace_back(under_risks(as<Arc>(*port), of_arcs[ports.size()]));
    }
    return with_ports(graph_, std::move(ports), std::move(of_nodes));
  }

 private:
  void learn_chance(const Table::Row& row) {
    reading_.at_line(row.line);
    const std::string name = cell_under(row, "risk");
    if (name.empty()) throw Error("this row names no risk", R"(give it one, in a column "risk")");
    if (const std::string& first = spellings_.try_emplace(lower_case(name), name).first->second;
        first != name) {
      reading_.warn_once(
          fmt::format("{} and {} are two risks, which strike apart", quote(first), quote(name)),
          "if they are one, spell it one way");
    }
    std::vector<Attribute> numbers;
    for (const auto& [header, value] : row.attributes()) {
      for (const std::string_view column : {"p", "q", "mttf", "mttr", "scale", "shape"}) {
        if (equal_in_any_case(header, column)) numbers.push_back({column, value});
      }
    }
    if (const Risk risk = chances_.make_risk(name, numbers)) {
      require_one_chance(*risks_.try_emplace(name, risk).first->second, *risk);
      if (const auto doubt = doubt_side(*risk)) reading_.warn_once(*doubt, hint_on_sides);
    }
  }

  [[nodiscard]] const Risk& risk_of(const Table::Row& row) const {
    const std::string name = cell_under(row, "risk");
    if (const auto found = risks_.find(name); found != risks_.end()) return found->second;
    throw Error(fmt::format("the risk {} has no probability and no lifetime", quote(name)),
                "give one of its rows a q, the chance that it strikes; or a p; or mttf and mttr");
  }

  static std::array<std::string, 2> ends_in(const Table::Row& row) {
    const auto pairs = end_columns(*row.record.if_record()->names, {});
    if (pairs.empty()) return {cell_under(row, "from"), cell_under(row, "to")};
    return {row.text(pairs[0].from), row.text(pairs[0].to)};
  }

  /// By its id, or else by a label that it alone has.
  [[nodiscard]] NodeIndex node(const std::string& name) const {
    const NodeId id = read_id(name);
    if (const auto found = ids_.find(id)) return *found;
    const std::vector<NodeIndex> labelled = graph_.shape->nodes.labelled(name);
    if (labelled.size() == 1) return labelled[0];
    if (labelled.empty()) {
      throw Error(fmt::format("the network has no node {}", describe(id)), ids_.suggest(id));
    }
    throw Error(fmt::format("{} nodes have the label {}", labelled.size(), quote(name)),
                "give its id");
  }

  const Graph& graph_;
  Reading& reading_;
  ArcFinder arcs_;
  IdFinder ids_;
  ArcMaker chances_{ArcSettings()};
  std::unordered_map<std::string, Risk> risks_;
  std::unordered_map<std::string, std::string> spellings_;
};

}  // namespace

Network under_listed_risks(const Ref<const Graph>& graph, const std::vector<Table>& tables,
                           Reading& reading) {
  const Table& table = table_of_risks(tables);
  table.use(reading);
  return RiskTable(graph, reading).apply(table);
}

}  // namespace weft::formats
