#include <fmt/core.h>

#include "lang/spelling.hpp"
#include "runtime/eval/network_records.hpp"
#include "runtime/number/text.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"
#include "stdlib/pictures/chart.hpp"
#include "stdlib/pictures/map.hpp"
#include "stdlib/topics/question_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

using pictures::Chart;
using pictures::Heat;

constexpr double map_width = 800;
constexpr double chart_width = 640;
/// On a plain axis, a bar this far below the highest is under a pixel.
constexpr double least_visible_share = 1e-4;

void require_svg(Argument path) {
  if (!formats::equal_in_any_case(formats::extension_of(path.string()), ".svg")) {
    path.refuse("a name that ends in .svg");
  }
}

Value write_picture(const Call& call, Argument path, const std::string& svg) {
  path.blame([&] { call.host().files->write(path.string(), svg); });
  return {};
}

Real finite(Argument value) {
  if (!value.number().is_finite()) value.refuse("a finite number");
  return value.number().real();
}

/// A table such as importance gives.
Heat read_shares(Argument table, NetworkRecords& records) {
  const std::size_t arcs = records.topology().edges.size();
  std::vector<Real> shares(arcs);
  for (std::size_t i = 0; i < table.size(); ++i) {
    const Record& row = table[i].record();
    const auto [kind, index, share] =
        std::tuple(row.find("kind"), row.find("index"), row.find("share"));
    if (kind != nullptr && kind->if_string() != nullptr &&
        (*kind->if_string() == "node" || *kind->if_string() == "risk")) {
      continue;
    }
    if (index == nullptr || index->if_int64() == nullptr || share == nullptr ||
        !share->is_number() || static_cast<std::size_t>(*index->if_int64()) >= arcs ||
        !share->number().is_finite()) {
      table[i].refuse("a row of this network's importance, with an arc's index and its share");
    }
    // The members of at_least share an index.
    Real& largest = shares[static_cast<std::size_t>(*index->if_int64())];
    largest = std::max(largest, share->number().real());
  }
  return Heat::of_shares(std::move(shares), "Share of the unreliability");
}

Heat read_heat(const Call& call, Argument colour, NetworkRecords& records) {
  if (!colour.given()) return {};
  const bool is_list = colour.value().if_list() != nullptr;
  if (is_list && colour.size() > 0 && colour[0].value().if_record() != nullptr) {
    return read_shares(colour, records);
  }
  const std::size_t arcs = records.topology().edges.size();
  if (is_list ? colour.size() != arcs : colour.value().if_function() == nullptr) {
    colour.refuse(fmt::format(
        "a function of an arc, a table of importance, or a number for each of the {} arcs", arcs));
  }
  std::vector<Real> values;
  for (EdgeIndex edge = 0; edge < arcs; ++edge) {
    const Value value = is_list ? Value() : call.invoke(colour.function(), {records.arc(edge)});
    values.push_back(finite(is_list ? colour[edge] : colour.result(value)));
  }
  return Heat::of_values(std::move(values));
}

std::vector<NodeIndex> read_marked_nodes(const Call& call, Argument terminals,
                                         const Topology& topology) {
  if (terminals.given()) {
    const std::vector<Position> nodes = read_question(call).terminals.nodes;
    return {nodes.begin(), nodes.end()};
  }
  if (topology.ends) return {topology.ends->from, topology.ends->to};
  return {};
}

Value draw(const Call& call, Argument g, Argument path, Argument terminals, Argument colour) {
  require_svg(path);
  g.blame([&] { pictures::require_drawable(g.network()); });
  NetworkRecords records(g.network(), call.budget());
  const Shape& shape = *records.graph().shape;
  const pictures::Emphasis emphasis{read_marked_nodes(call, terminals, shape.topology),
                                    read_heat(call, colour, records)};
  const auto placement = g.blame([&] { return pictures::place_nodes(shape, call.host()); });
  return write_picture(
      call, path,
      pictures::draw_map(records.graph(), placement, emphasis, map_width, call.budget()));
}

/// A list of numbers, as bars over their places in it.
void read_distribution(Argument list, Chart& chart) {
  std::vector<Chart::Sample> samples;
  Real highest;
  for (std::size_t k = 0; k < list.size(); ++k) {
    samples.push_back({static_cast<double>(k), list[k].number().real()});
    if (samples.back().y.is_finite()) highest = std::max(highest, abs(samples.back().y));
  }
  const auto shows = [&](Chart::Sample sample) {
    return chart.y.is_log ? !sample.y.is_zero() : abs(sample.y) >= highest * least_visible_share;
  };
  samples.erase(std::find_if(samples.rbegin(), samples.rend(), shows).base(), samples.end());
  samples.erase(samples.begin(), std::ranges::find_if(samples, shows));
  chart.series = {{chart.y.title, std::move(samples)}};
  chart.has_bars = !chart.x.is_log;
}

std::string read_column(Argument name, const Record& first_row) {
  if (first_row.find(name.string()) != nullptr) return name.string();
  name.fail(fmt::format("the table has no column {}", formats::quote(name.string())),
            suggest_spelling(name.string(), *first_row.names));
}

Real cell(Argument row, const std::string& column) {
  const Value* value = row.record().find(column);
  if (value == nullptr || !value->is_number()) {
    row.fail(
        fmt::format("{} must have a number in the column {}", row.name(), formats::quote(column)));
  }
  return value->number().real();
}

void read_curves(Argument table, Argument x, Argument y, Chart& chart) {
  const Record& first = table[0].record();
  std::vector<std::string> numeric;
  std::ranges::copy_if(*first.names, std::back_inserter(numeric),
                       [&](const std::string& name) { return first.find(name)->is_number(); });
  if (numeric.empty()) table.refuse("a table with columns of numbers");
  chart.x.title = x.given() ? read_column(x, first) : numeric.front();
  std::erase(numeric, chart.x.title);
  std::vector<std::string> columns = y.given() ? std::vector<std::string>() : numeric;
  if (y.value().if_list() != nullptr) {
    for (std::size_t i = 0; i < y.size(); ++i) columns.push_back(read_column(y[i], first));
  } else if (y.given()) {
    columns.push_back(read_column(y, first));
  }
  if (columns.empty() || columns.size() > Chart::most_series) {
    (y.given() ? y : table)
        .fail(fmt::format("a plot takes 1 to {} columns beside x, but there are {}",
                          Chart::most_series, columns.size()),
              "y: names a column, or a list of them");
  }
  chart.y.title = columns.front();
  chart.has_bars = !chart.x.is_log && chart.x.title == "value" &&
                   columns == std::vector<std::string>{"probability"};
  for (const std::string& column : columns) {
    auto& samples = chart.series.emplace_back(Chart::Series{column, {}}).samples;
    for (std::size_t i = 0; i < table.size(); ++i) {
      samples.push_back({cell(table[i], chart.x.title), cell(table[i], column)});
    }
  }
  if (auto& law = chart.series.front().samples; chart.has_bars && law.back().x == INFINITY) {
    chart.footnote =
        fmt::format("The value inf has the probability {}.", format_number(law.back().y, ".3g"));
    law.pop_back();
  }
}

Value plot(const Call& call, Argument table, Argument path, Argument x, Argument y, Argument log,
           Argument title) {
  require_svg(path);
  if (table.size() == 0) table.refuse("a table or a list of numbers, with an item at least");
  std::string axes;
  if (const bool* is_on = log.value().if_boolean()) {
    axes = *is_on ? "y" : "";
  } else {
    std::ignore = log.choice({"x", "y", "xy"});
    axes = log.string();
  }
  Chart chart{.x = {"k", axes.starts_with('x')}, .y = {"probability", axes.ends_with('y')}};
  if (title.given()) chart.title = title.string();
  if (table[0].value().is_number()) {
    if (x.given()) chart.x.title = x.string();
    if (y.given()) chart.y.title = y.string();
    read_distribution(table, chart);
  } else {
    read_curves(table, x, y, chart);
  }
  return write_picture(
      call, path, table.blame([&] { return pictures::draw_chart(std::move(chart), chart_width); }));
}

}  // namespace

void define_pictures(Library& library) {
  library.begin_topic("Pictures");
  library.define({
      .name = "draw",
      .parameters = {"g", "path", named("terminals"), named("colour")},
      .description =
          "Writes an SVG of the network, placed by its nodes' coordinates or else by Graphviz. It "
          "marks a list of terminals, or by default any source and sink. colour is a table from "
          "importance, a function of an arc's record, or a list with a number for each arc.",
      .cost = "About linear in the arcs. Graphviz takes longer.",
      .example =
          R"(let g = bridge(arc(0.9)); draw(g, "bridge.svg", colour: importance(g)); "drawn")",
      .result = "drawn",
      .body = draw,
  });
  library.define({
      .name = "plot",
      .parameters = {"table", "path", named("x"), named("y"), named("log", false), named("title")},
      .description =
          "Writes an SVG of a table's column y, or list of columns, against its column x; by "
          "default, of the other numbers against the first. A list of numbers is a distribution, "
          R"(drawn as bars, and x and y are then titles. log is "x", "y" or "xy"; true is "y".)"
          " A table {value, probability} gets bars too. title stands above the plot.",
      .cost = "About linear in the rows.",
      .example =
          R"(plot(sweep(bridge(), [0.9, 0.99, 0.999]), "down.svg", y: "unreliability", log: "y"); "drawn")",
      .result = "drawn",
      .body = plot,
  });
}

}  // namespace weft::stdlib
