#include "generator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "brute/routes.hpp"
#include "runtime/network/graph.hpp"

namespace weft {
namespace {

template <class T>
std::vector<T> each(const std::vector<Sample>& samples, T Sample::*part) {
  std::vector<T> parts(samples.size());
  std::transform(samples.begin(), samples.end(), parts.begin(),
                 [&](const Sample& sample) { return sample.*part; });
  return parts;
}

void append_item(std::string& list, const std::string& item) {
  list += (list.empty() ? "" : ", ") + item;
}

Sample combined(bool in_series, const Sample& a, const Sample& b) {
  return {in_series ? series(a.network, b.network) : parallel(a.network, b.network),
          in_series ? brute::series(a.model, b.model) : brute::parallel(a.model, b.model),
          fmt::format("({} {} {})", a.text, in_series ? "->" : "|", b.text)};
}

Edge edge(int from, int to) { return {static_cast<NodeIndex>(from), static_cast<NodeIndex>(to)}; }

Shape shape_of(const brute::Model& model) {
  Shape shape;
  for (const brute::Node& node : model.nodes) {
    const NodeIndex index = shape.nodes.insert(node.id);
    for (const std::string& label : node.labels) {
      shape.nodes.add_label(index, label);
    }
  }
  for (const brute::Arc& arc : model.arcs) {
    shape.topology.edges.push_back(edge(arc.from, arc.to));
  }
  if (model.ends) {
    shape.topology.ends = edge(model.source(), model.sink());
  }
  return shape;
}

std::string graph_text(const brute::Model& model, const std::vector<Sample>& ports) {
  const auto id = [&](int node) { return model.nodes[node].id; };
  std::string arcs;
  for (int i = 0; i < model.arc_count(); ++i) {
    const brute::Arc& arc = model.arcs[i];
    append_item(arcs, fmt::format("[{}, {}, {}]", id(arc.from), id(arc.to), ports[i].text));
  }
  std::string nodes;
  for (const brute::Node& node : model.nodes) {
    append_item(nodes, std::to_string(node.id));
  }
  const std::string ends =
      model.ends ? fmt::format(", source: {}, sink: {}", id(model.source()), id(model.sink())) : "";
  return fmt::format("network([{}], nodes: [{}]{})", arcs, nodes, ends);
}

}  // namespace

Sample Generator::network(int max_arcs, int max_nodes) {
  while (true) {
    made_.clear();
    Sample sample = fresh(one_in(3) ? 1 + below(max_arcs) : max_arcs);
    if (sample.model.node_count() <= max_nodes) {
      return sample;
    }
  }
}

std::vector<int> Generator::distinct(int count, int limit) {
  std::vector<int> all(limit);
  std::iota(all.begin(), all.end(), 0);
  for (int i = 0; i < count; ++i) {
    std::swap(all[i], all[i + below(limit - i)]);
  }
  all.resize(count);
  return all;
}

Sample Generator::any(int arcs) {
  if (!made_.empty() && one_in(3)) {
    const Sample& old = made_[below(static_cast<int>(made_.size()))];
    if (old.model.arc_count() <= arcs) {
      return old;
    }
  }
  Sample sample = fresh(arcs);
  made_.push_back(sample);
  return sample;
}

Sample Generator::fresh(int arcs) {
  if (arcs == 1) {
    return one_in(12) ? graph(1) : arc();
  }
  constexpr std::array operators{
      &Generator::pair,         &Generator::pair,        &Generator::pair,  &Generator::repeated,
      &Generator::graph,        &Generator::graph,       &Generator::graph, &Generator::glued,
      &Generator::substitution, &Generator::replacement, &Generator::glued, &Generator::copies,
      &Generator::copies};
  const Sample sample = (this->*operators[below(operators.size())])(arcs);
  return sample.model.node_count() > 1 && one_in(6) ? with_random_ends(sample) : sample;
}

Sample Generator::port(int arcs) {
  Sample sample = any(arcs);
  if (sample.model.node_count() == 1) {
    return arc();
  }
  return sample.model.ends ? sample : with_random_ends(sample);
}

std::vector<Sample> Generator::ports(int count, int arcs) {
  std::vector<Sample> result(count);
  int spare = arcs - count;
  for (const int i : distinct(count, count)) {
    result[i] = port(1 + below(spare + 1));
    spare -= result[i].model.arc_count() - 1;
  }
  return result;
}

/// Multiples of a quarter, whose sums are exact.
double Generator::weight() {
  if (one_in(12)) {
    return one_in(3) ? brute::infinity : 0;
  }
  return one_in(3) ? (1 + below(40)) / 4.0 : 1 + below(9);
}

Sample Generator::arc() {
  double given = (1 + below(999)) / 1000.0;
  if (one_in(8)) {
    given = std::array{0.0, 1.0, 1e-9}[below(3)];
  }
  const bool is_p = one_in(2);
  const double length = weight();
  const double capacity = weight();
  const auto number = [](double value) {
    return value < 10 && value == std::floor(value) ? Number(static_cast<int>(value)) : value;
  };
  return {
      make_arc(
          is_p ? Probability::of_working(number(given)) : Probability::of_failing(number(given)),
          number(length), number(capacity)),
      brute::single({0, 1, is_p ? given : 1 - given, is_p ? 1 - given : given, length, capacity}),
      fmt::format("arc({}: {}, length: {}, capacity: {})", is_p ? "p" : "q", given, length,
                  capacity)};
}

Sample Generator::pair(int arcs) {
  const Sample a = port(1 + below(arcs - 1));
  const Sample b = port(std::max(1, arcs - std::max(1, a.model.arc_count())));
  return combined(one_in(2), a, b);
}

Sample Generator::repeated(int arcs) {
  const int times = 2 + below(std::min(arcs - 1, 4));
  const Sample link = port(arcs / times);
  const bool in_series = one_in(2);
  Sample result = link;
  for (int i = 1; i < times; ++i) {
    result = combined(in_series, result, link);
  }
  return {in_series ? series(link.network, times) : parallel(link.network, times), result.model,
          fmt::format("{}({}, times: {})", in_series ? "series" : "parallel", link.text, times)};
}

/// A multigraph with `arcs` arcs. Most are connected, and many so dense that no series or parallel
/// step reduces them.
brute::Model Generator::skeleton(int arcs) {
  const int most_nodes = one_in(2) ? arcs + 1 : arcs / 2 + 2;
  const int count = one_in(20) ? 1 : std::max(2, most_nodes - below(3));
  brute::Model model;
  std::int64_t id = one_in(2) ? 0 : below(9) - 6;
  const bool has_gaps = one_in(2);
  for (int node = 0; node < count; ++node) {
    model.nodes.push_back({id, {}});
    id += has_gaps ? 1 + below(3) : 1;
    if (one_in(4)) {
      model.nodes.back().labels = {fmt::format("site {}", below(20))};
    }
  }
  const bool is_tidy = !one_in(4);
  const auto is_untidy = [&](int u, int v) {
    return u == v || std::any_of(model.arcs.begin(), model.arcs.end(), [&](const brute::Arc& arc) {
             return std::minmax(arc.from, arc.to) == std::minmax(u, v);
           });
  };
  const std::vector<int> order = distinct(count, count);
  for (int i = 1; is_tidy && i < count && i <= arcs; ++i) {
    model.arcs.push_back({order[i], order[below(i)]});
  }
  for (int tries = 0; model.arc_count() < arcs; ++tries) {
    const brute::Arc arc{below(count), below(count)};
    if (!is_tidy || tries % 8 == 7 || !is_untidy(arc.from, arc.to)) {
      model.arcs.push_back(arc);
    }
  }
  if (count > 1 && !one_in(4)) {
    const std::vector<int> ends = distinct(2, count);
    model.ends = {ends[0], ends[1]};
  }
  return model;
}

Sample Generator::graph(int arcs) {
  const brute::Model model = skeleton(one_in(2) ? arcs : below(arcs + 1));
  const std::vector<Sample> parts = ports(model.arc_count(), std::max(model.arc_count(), arcs - 1));
  return {make_graph(shape_of(model), each(parts, &Sample::network)),
          brute::replace(model, each(parts, &Sample::model)), graph_text(model, parts)};
}

Sample Generator::substitution(int arcs) {
  const int inner = 1 + below(std::min(arcs, 5));
  const Sample g = any(std::min(arcs - 1, arcs / inner));
  const Sample with = port(std::min(arcs - 1, inner));
  return {substitute(g.network, with.network),
          brute::replace(g.model, std::vector(g.model.arcs.size(), with.model)),
          fmt::format("replace({}, {})", g.text, with.text)};
}

Sample Generator::replacement(int arcs) {
  const Sample g = any(1 + below(arcs - 1));
  const std::vector<Sample> with = ports(g.model.arc_count(), arcs - 1);
  std::string list;
  for (const Sample& port : with) {
    append_item(list, port.text);
  }
  return {with_ports(*expand(g.network, Budget()), each(with, &Sample::network)),
          brute::replace(g.model, each(with, &Sample::model)),
          fmt::format("replace({}, [{}])", g.text, list)};
}

Sample Generator::glued(int arcs) {
  const Sample a = any(1 + below(arcs - 1));
  const Sample b = any(arcs - std::max(1, a.model.arc_count()));
  const int most = std::min({a.model.node_count(), b.model.node_count(), 4});
  const int count = one_in(3) ? 1 : 1 + below(most);
  const std::vector<int> in_a = distinct(count, a.model.node_count());
  const std::vector<int> in_b = distinct(count, b.model.node_count());
  std::vector<Joint> joints;
  std::vector<brute::NodePair> pairs;
  std::string text = fmt::format("glue({}, {}", a.text, b.text);
  for (int i = 0; i < count; ++i) {
    joints.push_back({static_cast<Position>(in_a[i]), static_cast<Position>(in_b[i])});
    pairs.emplace_back(in_a[i], in_b[i]);
    text += fmt::format(", [{}, {}]", a.model.nodes[in_a[i]].id, b.model.nodes[in_b[i]].id);
  }
  return {glue(a.network, b.network, joints), brute::glue(a.model, b.model, pairs), text + ")"};
}

/// Copies of one part with up to four ends.
Sample Generator::copies(int arcs) {
  const int count = std::min(arcs, 2 + below(3));
  const Sample part = port(arcs / count);
  return copies_of(with_random_ends(part, std::min(part.model.node_count(), 3 + below(2))), count);
}

/// As `network` joins them: on some new nodes, of which an entry may list one twice.
Sample Generator::copies_of(const Sample& part, int count) {
  std::vector<int> ends = part.model.more_ends;
  ends.insert(ends.begin(), {part.model.source(), part.model.sink()});
  const int size = static_cast<int>(ends.size());
  const int node_count = size + below(count);
  brute::Model model;
  for (int node = 0; node < node_count; ++node) model.nodes.push_back({node, {}});
  Network network = make_graph(shape_of(model), {});
  std::string entries;
  for (int copy = 0; copy < count; ++copy) {
    std::vector<int> nodes = distinct(size, node_count);
    if (one_in(6)) nodes[below(size)] = nodes[below(size)];
    std::vector<Joint> joints;
    std::vector<brute::NodePair> pairs;
    for (int end = 0; end < size; ++end) {
      joints.push_back({static_cast<Position>(nodes[end]), static_cast<Position>(ends[end])});
      pairs.emplace_back(nodes[end], ends[end]);
    }
    network = glue(network, part.network, joints);
    model = brute::glue(model, part.model, pairs);
    append_item(entries, fmt::format("[{}, s]", fmt::join(nodes, ", ")));
  }
  return {
      network, model,
      fmt::format("(s => network([{}], nodes: range({})))({})", entries, node_count, part.text)};
}

Sample Generator::recursion(int levels) {
  Sample part = graph(6);
  while (part.model.node_count() < 4 || part.model.node_count() > 6) part = graph(6);
  for (int level = 0; level < levels; ++level) {
    part = copies_of(with_random_ends(part, 3 + below(2)), 2 + below(2));
  }
  return with_random_ends(part, 3 + below(2));
}

Sample Generator::with_random_ends(const Sample& sample, int count) {
  // Most often the first nodes, as in a recursion that people write.
  const int nodes = sample.model.node_count();
  const std::vector<int> ends =
      distinct(count, count > 2 && !one_in(4) ? std::min(nodes, count + 1) : nodes);
  brute::Model model = sample.model;
  model.ends = {ends[0], ends[1]};
  model.more_ends.assign(ends.begin() + 2, ends.end());
  std::string ids;
  for (const int end : ends) append_item(ids, std::to_string(model.nodes[end].id));
  return {with_ends(sample.network, {ends.begin(), ends.end()}), model,
          fmt::format("port({}, {})", sample.text, ids)};
}

}  // namespace weft
