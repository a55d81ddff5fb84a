#include "embed/python/native/graphs.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "embed/python/native/job.hpp"
#include "embed/python/native/scalars.hpp"
#include "embed/python/native/translator.hpp"
#include "runtime/eval/network_records.hpp"
#include "stdlib/files/builder.hpp"
#include "stdlib/files/columns.hpp"
#include "stdlib/files/contents.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::python {
namespace {

using formats::Attribute;
using formats::Builder;

formats::Setting read_setting(const nb::dict& options, const char* name) {
  const Value value = Translator().read(options[name]);
  if (value.is_none()) return {};
  if (value.is_number()) return {value.number(), {}};
  if (const std::string* attribute = value.if_string()) return {{}, *attribute};
  throw Error(fmt::format("{} must be a number, or the name of an attribute, but it is {}", name,
                          shown(options[name])),
              "replace(g, lambda a: arc(...)) makes each arc from its record");
}

formats::LoadOptions read_options(const nb::dict& given) {
  using Directions = formats::LoadOptions::Directions;
  formats::LoadOptions options{
      .arcs = {read_setting(given, "p"), read_setting(given, "q"), read_setting(given, "length"),
               read_setting(given, "capacity")},
      .one_way = read_setting(given, "one_way").attribute};
  if (options.arcs.p.is_given() && options.arcs.q.is_given()) {
    throw Error("give p or q, not both", "q is 1 - p");
  }
  const nb::object undirected = given["undirected"];
  if (undirected.equal(nb::str("merge"))) {
    options.directions = Directions::merged;
  } else if (undirected.equal(nb::bool_(true))) {
    options.directions = Directions::undirected;
  } else if (!undirected.equal(nb::bool_(false))) {
    throw Error(R"(undirected must be True, False or "merge", but it is )" + shown(undirected));
  }
  return options;
}

bool is_missing(nb::handle value) {
  return value.is_none() ||
         (PyFloat_Check(value.ptr()) && std::isnan(PyFloat_AS_DOUBLE(value.ptr())));
}

/// It makes no iterator and no pairs, which would cost more than all that is done with most items.
template <class Visit>
void for_each_item(nb::handle mapping, const Visit& visit) {
  const nb::object dict =
      PyDict_Check(mapping.ptr()) ? nb::borrow(mapping) : nb::dict().type()(mapping);
  PyObject* key = nullptr;
  PyObject* value = nullptr;
  for (Py_ssize_t place = 0; PyDict_Next(dict.ptr(), &place, &key, &value) != 0;) {
    visit(nb::borrow(key), nb::borrow(value));
  }
}

/// Feeds a Foreign to a builder, and notes in it the names and the texts that it has.
class GraphReader {
 public:
  GraphReader(nb::handle graph, Builder& builder) : graph_(graph), builder_(builder) {}

  void read() {
    if (nb::cast<bool>(graph_.attr("is_from_weft"))) builder_.set_origin(Builder::Origin::saved);
    if (is_directed_) builder_.mark_directed();
    if (!implies_nodes_) read_nodes();
    for_each_item(graph_.attr("ends"), [&](nb::handle role, nb::handle node) {
      builder_.name_end(text_of(role), id_of(node));
    });
    names_ = graph_.attr("edge_names");
    columns_.clear();
    builder_.run([&] { graph_.attr("adjacency").is_none() ? read_edges() : read_adjacency(); });
  }

 private:
  void read_nodes() {
    names_ = graph_.attr("node_names");
    for (const nb::handle row : graph_.attr("nodes")()) {
      const NodeId id = id_of(row[0]);
      builder_.add_node(id, attributes(row[1]));
      places_[row[0]] = builder_.mention(id);
    }
  }

  void read_edges() {
    for (const nb::handle row : graph_.attr("edges")()) {
      builder_.at_line(builder_.edges().size() + 1);
      add_edge({place_of(row[0]), place_of(row[1])}, row[2]);
    }
  }

  void read_adjacency() {
    for (const nb::handle row : graph_.attr("adjacency")()) {
      const NodeIndex from = place_of(row[0]);
      for_each_item(row[1], [&](nb::handle neighbour, nb::handle entry) {
        const Edge edge{from, place_of(neighbour)};
        if (edge.to < from && !is_directed_) return;
        if (own_key_.is_none()) return add_edge(edge, entry);
        for_each_item(entry, [&](nb::handle key, nb::handle data) { add_edge(edge, data, key); });
      });
    }
  }

  void add_edge(Edge edge, nb::handle data, nb::handle edge_key = {}) {
    builder_.at_line(builder_.edges().size() + 1);
    builder_.add_edge(edge, attributes(data, edge_key));
  }

  [[nodiscard]] NodeId id_of(nb::handle node) const {
    auto id = read_node_id(node);
    return id ? *std::move(id) : read_node_id(graph_.attr("id_for")(node)).value();
  }

  NodeIndex place_of(nb::handle node) {
    PyObject* known = PyDict_GetItem(places_.ptr(), node.ptr());
    if (known != nullptr) return static_cast<NodeIndex>(PyLong_AsLong(known));
    if (!implies_nodes_) throw Error(fmt::format("{} is not among the nodes", shown(node)));
    const NodeIndex place = builder_.imply_node(id_of(node));
    places_[node] = place;
    return place;
  }

  /// Valid until the next call.
  formats::Attributes attributes(nb::handle data, nb::handle edge_key = {}) {
    check_signals();
    attributes_.clear();
    if (edge_key) add_attribute(key_word_, edge_key);
    for_each_item(data, [&](nb::handle key, nb::handle value) {
      add_attribute(edge_key && key.equal(key_word_) ? nb::handle(own_key_) : key, value);
    });
    return attributes_;
  }

  void add_attribute(nb::handle key, nb::handle value) {
    if (is_missing(value)) return;
    if (PyUnicode_Check(value.ptr())) texts_.append(value);
    const std::string_view name = name_of(key);
    // A label becomes text, so any other needs a stand-in.
    const bool is_odd_label = name == "label" && !PyUnicode_CheckExact(value.ptr());
    auto scalar = is_odd_label ? std::nullopt : read_scalar(value);
    if (!scalar) scalar = read_scalar(graph_.attr("scalar_for")(key, value));
    if (scalar) attributes_.push_back({name, *std::move(scalar)});
  }

  /// Of the next attribute of this row. Most rows have the keys of the row before.
  std::string_view name_of(nb::handle key) {
    if (columns_.size() == attributes_.size()) columns_.emplace_back();
    Column& column = columns_[attributes_.size()];
    if (!column.key.is(key)) {
      names_.add(key);
      column = {nb::borrow(key),
                PyUnicode_Check(key.ptr()) ? nb::borrow(key) : graph_.attr("name_for")(key)};
    }
    return text_of(column.name);
  }

  struct Column {
    nb::object key;
    nb::object name;
  };

  nb::handle graph_;
  Builder& builder_;
  bool is_directed_ = nb::cast<bool>(graph_.attr("is_directed"));
  bool implies_nodes_ = nb::cast<bool>(graph_.attr("implies_nodes"));
  nb::str key_word_{"key"};
  nb::object own_key_ = graph_.attr("own_key");
  nb::list texts_ = graph_.attr("texts");
  /// Of the rows that are being read.
  nb::set names_;
  nb::dict places_;
  std::vector<Attribute> attributes_;
  /// They hold the strings that the names of `attributes_` point into.
  std::vector<Column> columns_;
};

}  // namespace

Network read_graph(nb::handle graph, const nb::dict& options) {
  const Job job;
  Builder builder("", read_options(options), job.budget());
  GraphReader(graph, builder).read();
  Network network;
  job.run([&] {
    builder.run([&] { network = builder.finish(); });
    for (const auto& [text, hint] : builder.warnings()) {
      // Here the option `nodes` takes no path.
      job.interpreter().host().warn(text, hint.substr(0, hint.find(": PATH")));
    }
  });
  return network;
}

nb::tuple write_graph(nb::handle network) {
  const Job job;
  Translator translator;
  const Value value = translator.read(network);
  std::optional<formats::Contents> contents;
  job.run(
      [&] { contents.emplace(value.if_network(), formats::Contents::Use::handed, job.budget()); });

  // The rows share their keys, which saves a string for each attribute.
  std::map<std::string, nb::object, std::less<>> keys;
  const auto write = [&](formats::Attributes attributes) {
    check_signals();
    nb::dict dict;
    for (const auto& [name, held] : attributes) {
      auto key = keys.find(name);
      if (key == keys.end()) key = keys.emplace(name, translator.write_text(name)).first;
      dict[key->second] =
          translator.write(visit([](const auto& scalar) { return Value(scalar); }, held));
    }
    return dict;
  };
  std::vector<nb::object> ids;
  nb::list nodes;
  for (NodeIndex node = 0; node < contents->topology().node_count; ++node) {
    ids.push_back(translator.write(stdlib::id_value(contents->id(node))));
    nodes.append(nb::make_tuple(ids.back(), write(contents->node(node))));
  }
  nb::list edges;
  contents->for_each_edge([&](Edge edge, formats::Attributes attributes) {
    edges.append(nb::make_tuple(ids[edge.from], ids[edge.to], write(attributes)));
  });
  nb::dict ends;
  for (const auto& [role, node] : contents->ends()) ends[to_str(role)] = ids[node];
  return nb::make_tuple(nodes, edges, ends, contents->is_directed());
}

nb::list end_columns(const nb::list& names) {
  std::vector<std::string> texts;
  for (const nb::handle name : names) texts.emplace_back(text_of(name));
  const std::vector<formats::EndColumns> pairs = formats::end_columns(texts, {});
  nb::list likeliest;
  for (const auto& [from, to, is_usual] : pairs) {
    if (is_usual == pairs[0].is_usual) likeliest.append(nb::make_tuple(from, to));
  }
  return likeliest;
}

bool names_nodes(const nb::str& name) {
  return formats::names_nodes(formats::plain_name(text_of(name)));
}

}  // namespace weft::python
