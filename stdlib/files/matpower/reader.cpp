// A MATPOWER case, with the columns of its caseformat.m. What is in service is as in its ext2int.m.
#include <fmt/core.h>

#include <set>

#include "stdlib/files/formats.hpp"
#include "stdlib/files/ids.hpp"
#include "stdlib/files/matpower/script.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::matpower {
namespace {

struct Column {
  /// From 1.
  std::size_t place;
  const char* name;
};

constexpr Column bus_type{2, "type"};
constexpr Column bus_demand{3, "Pd"};
constexpr Column generator_status{8, "status"};
constexpr Column generator_most{9, "Pmax"};
constexpr Column branch_rating{6, "rateA"};
constexpr Column branch_status{11, "status"};
constexpr Column dc_line_status{3, "status"};
constexpr int isolated_type = 4;

class Reader {
 public:
  Reader(std::string_view text, Builder& builder)
      : builder_(builder), script_(read_script(text, builder)) {}

  void read_file() {
    for (const char* name : {"bus", "branch"}) {
      if (script_.tables.contains(name)) continue;
      builder_.raise({script_.changes.empty() ? 1 : script_.changes[0],
                      fmt::format("this MATPOWER case spells out no table mpc.{}", name),
                      "no code is run, so write the case with savecase"});
    }
    note(script_.changes, "statement changes the tables, but is not run",
         "write the case with savecase");
    add_buses();
    add_branches();
    std::vector<Line> dc_lines;
    for_each("dcline", [&](const Row& row) {
      if (number(row, dc_line_status) != 0) dc_lines.push_back(row.line);
    });
    note(dc_lines, "DC line is no branch, and is left out", "add it to the branches if it counts");
  }

 private:
  void note(const std::vector<Line>& lines, std::string_view what, const char* hint) {
    if (lines.empty()) return;
    builder_.at_line(lines[0]);
    builder_.warn(fmt::format("this {}{}", what, and_more(lines.size())), hint);
  }

  template <class Visit>
  void for_each(std::string_view table, const Visit& visit) {
    const std::vector<Row>& rows = script_.tables[table];
    for (const Row& row : rows) {
      builder_.at_line(row.line);
      if (row.cells.size() != rows[0].cells.size()) {
        throw Error(fmt::format("this row has {} cells, but the first of {} has {}",
                                row.cells.size(), table, rows[0].cells.size()));
      }
      visit(row);
    }
  }

  static Number number(const Row& row, Column column) {
    if (column.place > row.cells.size()) {
      throw Error(fmt::format("this row has {} cells, but {} is in column {}", row.cells.size(),
                              column.name, column.place));
    }
    const std::string_view cell = row.cells[column.place - 1];
    if (auto value = equal_in_any_case(cell, "-inf") ? -Number::infinity() : read_amount(cell)) {
      return *value;
    }
    throw Error(fmt::format("{} must be a number, but it is {}", column.name, quote(cell)));
  }

  static std::int64_t bus(const Row& row, std::size_t place) {
    const std::string text = to_text(number(row, {place, "a bus"}));
    if (const auto id = whole_number(read_id(text))) return *id;
    throw Error(fmt::format("a bus must be a whole number, but it is {}", text));
  }

  void add_buses() {
    std::map<std::int64_t, Line> generators;
    std::set<std::int64_t> supplies;
    for_each("gen", [&](const Row& row) {
      generators.emplace(bus(row, 1), row.line);
      if (number(row, generator_status) > 0 && number(row, generator_most) > 0) {
        supplies.insert(bus(row, 1));
      }
    });
    std::vector<std::string_view> names;
    for (const Row& row : script_.tables["bus_name"]) {
      names.insert(names.end(), row.cells.begin(), row.cells.end());
    }
    std::vector<Line> isolated;
    std::size_t place = 0;
    for_each("bus", [&](const Row& row) {
      const std::int64_t id = bus(row, 1);
      if (number(row, bus_type) == isolated_type) {
        isolated_.insert(id);
        isolated.push_back(row.line);
      }
      std::vector<Attribute> attributes{
          {"demand", number(row, bus_demand)},
          {"supplies", supplies.contains(id) && !isolated_.contains(id)}};
      if (names.size() == script_.tables["bus"].size()) {
        attributes.push_back({"label", label(names[place++])});
      }
      builder_.add_node(id, attributes);
      generators.erase(id);
    });
    for (const auto& [id, line] : generators) {
      builder_.raise(
          {line,
           fmt::format("this generator is at the bus {}, which the file does not declare", id)});
    }
    note(isolated, "bus is marked as isolated, so its branches and generators are out of service",
         "");
  }

  static std::string label(std::string_view name) {
    std::string text(trim(name));
    for (std::size_t at = 0; (at = text.find("''", at)) != text.npos; ++at) text.erase(at, 1);
    return text;
  }

  void add_branches() {
    for_each("branch", [&](const Row& row) {
      const std::int64_t from = bus(row, 1);
      const std::int64_t to = bus(row, 2);
      if (number(row, branch_status) == 0 || isolated_.contains(from) || isolated_.contains(to)) {
        return;
      }
      const Number rating = number(row, branch_rating);
      const Attribute capacity{"capacity", rating == 0 ? Number::infinity() : rating};
      builder_.add_edge(NodeId(from), NodeId(to), {&capacity, 1});
    });
  }

  Builder& builder_;
  Script script_;
  std::set<std::int64_t> isolated_;
};

bool recognises(std::string_view text) {
  return text.find("mpc.bus = [") != std::string_view::npos;
}

}  // namespace
}  // namespace weft::formats::matpower

weft::formats::Format weft::formats::matpower_format() {
  return {.name = "matpower",
          .extensions = ".m",
          .recognises = matpower::recognises,
          .read = [](std::string_view text, Builder& builder) {
            matpower::Reader(text, builder).read_file();
          }};
}
