#include "runtime/support/encoding.hpp"
#include "stdlib/files/csv/table.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/json/writer.hpp"
#include "stdlib/files/tokens.hpp"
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

std::optional<formats::Format> read_format(Argument format) {
  if (!format.given()) return std::nullopt;
  const std::vector<formats::Format> known = formats::all_formats();
  std::vector<std::string> names(known.size());
  for (std::size_t i = 0; i < known.size(); ++i) names[i] = known[i].name;
  return known[format.choice(names)];
}

Value load(const Call& call, Argument path, Argument p, Argument q, Argument length,
           Argument capacity, Argument format, Argument undirected) {
  const formats::LoadOptions options{read_settings(p, q, length, capacity), undirected.boolean()};
  const auto chosen = read_format(format);
  const std::string& file = path.string();
  return path.blame([&] {
    return formats::read_network(decode_text(call.host().files->read(file), file), file,
                                 chosen ? &*chosen : nullptr, options, call.budget());
  });
}

std::string table_text(const Call& call, Argument table, Argument path) {
  if (table.value().if_list() == nullptr) table.refuse("a network or a table");
  for (std::size_t row = 0; row < table.size(); ++row) std::ignore = table[row].record();
  const std::string_view extension = formats::extension_of(path.string());
  const bool is_json = formats::equal_in_any_case(extension, ".json");
  if (!is_json && !formats::equal_in_any_case(extension, ".csv")) {
    path.refuse("a name that ends in .csv or .json for a table");
  }
  return table.blame([&] {
    return is_json ? to_json(table.value(), call.budget()) + '\n'
                   : formats::write_table(table.list(), call.budget());
  });
}

std::string network_text(const Call& call, Argument g, Argument path) {
  const auto format = formats::format_of(path.string());
  if (!format) path.refuse("a name that ends in .gml, .graphml, .json, .dot, .gv or .csv");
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
                     named("format"), named("undirected", false)},
      .description = "The network in a GML, GraphML, node-link JSON, DOT or CSV file, or an edge "
                     "list. Each of p, q, length and capacity is a number or "
                     "the name of an attribute; left out, an attribute of its own name is used, "
                     "in any case. undirected: true accepts a directed graph.",
      .cost = "Linear in the file.",
      .example =
          R"(distance(load("examples/campus.gml", length: "metres"), terminals: ["Library", "Sports hall"]))",
      .result = "730",
      .body = load,
  });
  library.define({
      .name = "save",
      .parameters = {"x", "path"},
      .description =
          "Writes a network as .gml, .graphml, .json, .dot or .csv, or a table as .csv "
          "or .json. load gives the network back. A failed save leaves the old file whole.",
      .cost = "Linear in the arcs.",
      .example = R"(save(bridge(arc(q: 1e-18)), "bridge.gml"); arcs(load("bridge.gml"))[0].q)",
      .result = "1e-18",
      .body = save,
  });
}

}  // namespace weft::stdlib
