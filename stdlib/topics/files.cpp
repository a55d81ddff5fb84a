#include "stdlib/files/formats.hpp"
#include "stdlib/topics/network_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

formats::Setting read_setting(Argument setting) {
  if (!setting.given()) return {};
  if (const std::string* name = setting.value().if_string()) return {std::nullopt, *name};
  if (!setting.value().is_number()) setting.refuse("a number, or the name of an attribute");
  return {setting.number(), std::nullopt};
}

/// Checks the numbers first, so that a wrong one is not blamed on the file.
formats::ArcSettings read_settings(Argument p, Argument q, Argument length, Argument capacity) {
  require_p_or_q(p, q);
  formats::ArcSettings settings{read_setting(p), read_setting(q), read_setting(length),
                                read_setting(capacity)};
  Probability::of_failing(settings.q.number.value_or(0));
  make_arc(Probability::of_working(settings.p.number.value_or(0)),
           settings.length.number.value_or(0), settings.capacity.number.value_or(0));
  return settings;
}

std::optional<std::string> if_string(Argument text) {
  return text.given() ? std::optional(text.string()) : std::nullopt;
}

formats::LoadOptions::Directions read_directions(Argument undirected) {
  using Directions = formats::LoadOptions::Directions;
  if (const bool* flag = undirected.value().if_boolean()) {
    return *flag ? Directions::undirected : Directions::as_given;
  }
  const std::string* word = undirected.value().if_string();
  if (word == nullptr || *word != "merge") undirected.refuse(R"(true, false or "merge")");
  return Directions::merged;
}

template <class T>
T with_warnings(const Call& call, formats::Loaded<T> loaded) {
  for (const auto& [text, hint] : loaded.warnings) call.host().warn(text, hint);
  return std::move(loaded.content);
}

Value load(const Call& call, Argument path, Argument p, Argument q, Argument length,
           Argument capacity, Argument format, Argument undirected, Argument nodes, Argument ends,
           Argument header, Argument sheet, Argument snap, Argument encoding, Argument one_way,
           Argument risks) {
  formats::LoadOptions options{.arcs = read_settings(p, q, length, capacity),
                               .directions = read_directions(undirected),
                               .encoding = if_string(encoding),
                               .one_way = if_string(one_way),
                               .nodes = if_string(nodes),
                               .risks = if_string(risks),
                               .sheet = if_string(sheet)};
  const std::vector<std::string> names = formats::format_names();
  if (format.given()) options.format = names[format.choice(names)];
  if (header.given()) options.header = header.boolean();
  if (ends.given()) {
    if (ends.value().if_list() == nullptr || ends.size() != 2 ||
        ends[0].string() == ends[1].string()) {
      ends.refuse("a list of the names of two columns");
    }
    options.ends = {ends[0].string(), ends[1].string()};
  }
  if (snap.given()) {
    options.snap = snap.number().to_double();
    if (*options.snap < 0 || !std::isfinite(*options.snap)) {
      snap.refuse("a finite distance of 0 or more");
    }
  }
  const std::string& file = path.string();
  return with_warnings(call, path.blame([&] {
    return formats::read_network(file, options, *call.host().files, call.budget());
  }));
}

Value load_table(const Call& call, Argument path, Argument sheet, Argument encoding) {
  const formats::LoadOptions options{.encoding = if_string(encoding), .sheet = if_string(sheet)};
  const std::string& file = path.string();
  return with_warnings(call, path.blame([&] {
    return formats::read_table(file, options, *call.host().files, call.budget());
  }));
}

std::string table_text(const Call& call, Argument table, Argument path) {
  if (table.value().if_list() == nullptr) table.refuse("a network or a table");
  for (std::size_t row = 0; row < table.size(); ++row) std::ignore = table[row].record();
  const auto format = formats::format_of(path.string());
  if (!format || format->write_table == nullptr) {
    path.refuse("a name that ends in .xlsx, .csv or .json for a table");
  }
  return table.blame([&] { return format->write_table(table.list(), call.budget()); });
}

std::string network_text(const Call& call, Argument g, Argument path) {
  const auto format = formats::format_of(path.string());
  if (!format || format->write == nullptr) {
    path.refuse("a name that ends in .gml, .graphml, .json, .geojson, .dot, .gv or .csv");
  }
  return g.blame([&] { return formats::write_network(g.network(), *format, call.budget()); });
}

Value save(const Call& call, Argument x, Argument path) {
  const bool is_network = x.value().if_network() != nullptr;
  const std::string text = is_network ? network_text(call, x, path) : table_text(call, x, path);
  path.blame([&] { call.host().files->write(path.string(), text); });
  return {};
}

}  // namespace

void define_files(Library& library) {
  library.begin_topic("Files");
  library.define({
      .name = "load",
      .parameters = {"path", named("p"), named("q"), named("length"), named("capacity"),
                     named("format"), named("undirected", false), named("nodes"), named("ends"),
                     named("header"), named("sheet"), named("snap"), named("encoding"),
                     named("one_way"), named("risks")},
      .description =
          "The network in a CSV, xlsx, GML, GraphML, JSON, GeoJSON, DOT, MATPOWER or "
          "EPANET file, or an edge list. Each of p, q, length and capacity is a number or "
          "the name of an attribute; left out, an attribute of its own name is used, "
          "in any case. nodes and risks are the paths of tables of sites and of risks, and ends "
          "names the two "
          "columns that hold the ends of links. Directed edges are one-way arcs, and so are those "
          "that the column one_way marks. undirected: true reads directed "
          "edges as two-way, and \"merge\" makes one arc of an edge and its opposite.",
      .cost = "Linear in the file.",
      .example =
          R"(distance(load("examples/campus.gml", length: "metres"), terminals: ["Library", "Sports hall"]))",
      .result = "730",
      .body = load,
  });
  library.define({
      .name = "load_table",
      .parameters = {"path", named("sheet"), named("encoding")},
      .description = "The rows of a CSV, xlsx, JSON or GeoJSON file, as a list of records. An "
                     "empty cell is none.",
      .cost = "Linear in the file.",
      .example = R"(load_table("examples/sites.csv")[0].name)",
      .result = "Harbour",
      .body = load_table,
  });
  library.define({
      .name = "save",
      .parameters = {"x", "path"},
      .description =
          "Writes a network as .gml, .graphml, .json, .geojson, .dot or .csv, or a table as .csv, "
          ".xlsx or .json. load gives the network back, and load_table the table. A failed save "
          "leaves the old file whole.",
      .cost = "Linear in the arcs.",
      .example = R"(save(bridge(arc(q: 1e-18)), "bridge.gml"); arcs(load("bridge.gml"))[0].q)",
      .result = "1e-18",
      .body = save,
  });
}

}  // namespace weft::stdlib
