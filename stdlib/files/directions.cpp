// What the Builder makes of edges that have a direction, and of those that are listed both ways.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "runtime/eval/network_records.hpp"
#include "runtime/number/maths.hpp"
#include "stdlib/files/builder.hpp"
#include "stdlib/files/ids.hpp"
#include "stdlib/files/model_text.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

using Group = std::span<EdgeIndex>;

/// Calls `visit(forth, back)` with the edges between each two nodes, while it gives true.
template <class Visit>
bool for_each_group(const std::vector<Edge>& edges, const Visit& visit) {
  std::vector<std::pair<std::uint64_t, EdgeIndex>> keyed;
  for (EdgeIndex edge = 0; edge < edges.size(); ++edge) {
    const auto [low, high] = std::minmax(edges[edge].from, edges[edge].to);
    if (low != high) keyed.emplace_back(std::uint64_t{low} << 32U | high, edge);
  }
  std::sort(keyed.begin(), keyed.end());
  std::vector<EdgeIndex> forth;
  std::vector<EdgeIndex> back;
  for (std::size_t i = 0; i < keyed.size(); ++i) {
    const auto [key, edge] = keyed[i];
    (edges[edge].from < edges[edge].to ? forth : back).push_back(edge);
    if (i + 1 < keyed.size() && keyed[i + 1].first == key) continue;
    if (!visit(Group(forth), Group(back))) return false;
    forth.clear();
    back.clear();
  }
  return true;
}

/// A length that was summed from the other end may differ in its last digits.
bool is_nearly(const Number& a, const Number& b) {
  return a == b || (a.is_finite() && b.is_finite() && abs(a - b) <= abs(a) * 1e-9);
}

using Numbers = std::vector<std::pair<std::string_view, Number>>;

Numbers numbers_of(const Network& arc) {
  const stdlib::ArcFields fields = stdlib::arc_fields(as<Arc>(*arc), true);
  return {fields.begin(), fields.end()};
}

/// Such as "length is 5 here and 7 there"; empty if they agree.
std::string difference(const Numbers& here, const Numbers& there) {
  for (std::size_t i = 0; i < std::max(here.size(), there.size()); ++i) {
    if (i == here.size() || i == there.size() || here[i].first != there[i].first) {
      return "one gives a number that the other lacks";
    }
    if (!is_nearly(here[i].second, there[i].second)) {
      return fmt::format("{} is {} here and {} there", here[i].first, to_text(here[i].second),
                         to_text(there[i].second));
    }
  }
  return "";
}

bool says_one_way(const std::string& column, const AttributeValue& value) {
  const std::string word = lower_case(trim(id_text(value)));
  if (is_one_of(word, "true yes y t 1 directed")) return true;
  if (word.empty() || is_one_of(word, "false no n f 0 undirected")) return false;
  throw Error(fmt::format("{} must say whether this arc is one-way, but it is {}", column,
                          quote(to_text(value))),
              "write true or false, yes or no, or 1 or 0");
}

/// Arcs that were one term stay one.
class OneWayCopies {
 public:
  Network of(const Network& port) {
    // The old arc stays, so that no new one takes its address.
    auto& [old, copy] = copies_[port.get()];
    if (old) return copy;
    old = port;
    Traits traits = as<Arc>(*port).traits();
    traits.is_one_way = true;
    return copy = as<Arc>(*port).with(std::move(traits));
  }

 private:
  std::unordered_map<const Term*, std::pair<Network, Network>> copies_;
};

}  // namespace

void Builder::settle_directions() {
  using Directions = LoadOptions::Directions;
  const bool is_as_given = options_.directions == Directions::as_given;
  if (is_directed_) std::ranges::fill(ways_, Way::one);
  read_saved_ways();
  if (!is_as_given) std::ranges::fill(ways_, Way::both);
  if (options_.one_way) read_one_way_column(*options_.one_way);
  if (options_.directions == Directions::merged) merge(find_opposites());
  if (is_as_given && !is_saved() && std::ranges::count(ways_, Way::one) == 0) doubt_opposites();
  OneWayCopies copies;
  for (EdgeIndex edge = 0; edge < ports_.size(); ++edge) {
    if (ways_[edge] != Way::one) continue;
    poll();
    ports_[edge] = copies.of(ports_[edge]);
  }
}

void Builder::read_one_way_column(const std::string& column) {
  const std::vector<std::string>& names = shape_.edge_attributes.names();
  const auto is_it = [&](const std::string& name) { return equal_in_any_case(name, column); };
  auto name = std::ranges::find(names, column);
  if (name == names.end()) name = std::ranges::find_if(names, is_it);
  for (EdgeIndex edge = 0; edge < ports_.size(); ++edge) {
    at_line(edge_lines_[edge]);
    if (name == names.end()) throw no_such_attribute(column, names);
    const AttributeValue* value = shape_.edge_attributes.find(edge, *name);
    if (value != nullptr && says_one_way(*name, *value)) {
      ways_[edge] = Way::one;
    } else if (ways_[edge] == Way::one) {
      throw Error(
          fmt::format("this edge is directed, but {} does not say that it is one-way", *name),
          R"(to go by that alone, add undirected: true, or undirected: "merge")");
    }
  }
}

void Builder::doubt_opposites() {
  const std::vector<Edge>& edges = shape_.topology.edges;
  const auto is_opposite = [&](Edge edge) {
    return edge.from == edges[0].to && edge.to == edges[0].from;
  };
  if (std::ranges::none_of(edges, is_opposite)) return;
  std::size_t groups = 0;
  const bool are_paired = for_each_group(edges, [&](Group forth, Group back) {
    ++groups;
    return forth.size() == back.size();
  });
  if (!are_paired || groups < 2) return;
  at_line(edge_lines_[0]);
  warn("every link is listed in both directions, and is read as two arcs that fail apart",
       is_of_file() ? R"(undirected: "merge" reads the two as one, and undirected: true as two)"
                    : "leave out one row of each pair, or give both the same from and to");
}

std::vector<EdgeIndex> Builder::find_opposites() {
  const std::vector<Edge>& edges = shape_.topology.edges;
  std::vector<EdgeIndex> twins(edges.size());
  std::iota(twins.begin(), twins.end(), 0);
  const auto numbers = [&](EdgeIndex edge) { return numbers_of(ports_[edge]); };
  for_each_group(edges, [&](Group forth, Group back) {
    for (Group* group : {&forth, &back}) {
      const auto is_one_way = [&](EdgeIndex edge) { return ways_[edge] == Way::one; };
      *group = {group->begin(), std::remove_if(group->begin(), group->end(), is_one_way)};
      std::stable_sort(group->begin(), group->end(), [&](EdgeIndex a, EdgeIndex b) {
        poll();
        return numbers(a) < numbers(b);
      });
    }
    for (auto a = forth.begin(), b = back.begin(); a != forth.end() && b != back.end();) {
      poll();
      if (ports_[*a] == ports_[*b] || difference(numbers(*a), numbers(*b)).empty()) {
        const auto [first, second] = std::minmax(*a++, *b++);
        twins[first] = second;
        twins[second] = merged_away;
      } else {
        ++(numbers(*a) < numbers(*b) ? a : b);
      }
    }
    const auto is_single = [&](EdgeIndex edge) { return twins[edge] == edge; };
    const auto a = std::ranges::find_if(forth, is_single);
    const auto b = std::ranges::find_if(back, is_single);
    if (a == forth.end() || b == back.end()) return true;
    const auto [first, second] = std::minmax(*a, *b);
    at_line(edge_lines_[second]);
    throw Error(fmt::format("this edge cannot merge with its opposite on line {}: {}",
                            edge_lines_[first], difference(numbers(second), numbers(first))),
                "make them agree, or keep both with undirected: true");
  });
  return twins;
}

void Builder::merge(std::span<const EdgeIndex> twins) {
  std::vector<Edge>& edges = shape_.topology.edges;
  const AttributeTable old = std::exchange(shape_.edge_attributes, {});
  const auto model = [&](EdgeIndex edge) {
    const AttributeValue* text = old.find(edge, model_attribute);
    return text != nullptr ? to_text(*text) : "";
  };
  bool has_warned = false;
  EdgeIndex kept = 0;
  for (EdgeIndex edge = 0; edge < edges.size(); ++edge) {
    if (twins[edge] == merged_away) continue;
    at_line(edge_lines_[twins[edge]]);
    if (model(edge) != model(twins[edge])) {
      throw Error(
          fmt::format(
              "this edge cannot merge with its opposite on line {}: their risks or members differ",
              edge_lines_[edge]),
          "keep both with undirected: true");
    }
    shape_.edge_attributes.copy(kept, old, edge);
    for (const auto& [key, value] : old.row(twins[edge])) {
      const std::string& name = old.names()[key];
      const AttributeValue* own = old.find(edge, name);
      if (own == nullptr) shape_.edge_attributes.set(kept, name, value);
      const auto* here = get_if<Number>(&value);
      const auto* there = own != nullptr ? get_if<Number>(own) : nullptr;
      if (has_warned || here == nullptr || there == nullptr || is_nearly(*here, *there)) continue;
      const std::string plain = plain_name(name);
      if (plain.ends_with("id") || is_one_of(plain, "key index fileindex no column1")) continue;
      has_warned = true;
      warn(fmt::format("this edge merges with its opposite on line {}, whose value is kept: {}",
                       edge_lines_[edge], difference({{name, *here}}, {{name, *there}})));
    }
    edges[kept] = edges[edge];
    edge_lines_[kept] = edge_lines_[edge];
    ways_[kept] = ways_[edge];
    ports_[kept++] = ports_[edge];
  }
  edges.resize(kept);
  ways_.resize(kept);
  ports_.resize(kept);
}

}  // namespace weft::formats
