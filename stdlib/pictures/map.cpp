#include "stdlib/pictures/map.hpp"

#include <fmt/core.h>

#include <map>
#include <numeric>

#include "runtime/network/traits.hpp"
#include "runtime/support/error.hpp"
#include "runtime/support/sort.hpp"
#include "stdlib/files/tokens.hpp"
#include "stdlib/pictures/labels.hpp"

namespace weft::pictures {
namespace {

constexpr double key_line = 22;
/// Up to this many nodes, dots that would overlap are moved apart, and any node may get a label.
constexpr std::size_t few_nodes = 250;
/// In a larger network, each label has this many square pixels to itself.
constexpr double room_for_a_label = 9000;
/// There, two dots with labels are this far apart, or one could not tell which is which.
constexpr double labelled_distance = 20;
constexpr std::size_t most_tried_labels = 600;
/// A name on more nodes than this, such as "None", tells nothing.
constexpr int most_namesakes = 8;
/// In a larger network, only so many of the hottest arcs show their names.
constexpr std::size_t most_named_arcs = 8;
/// Past so many terminals, their labels take their turn with the others.
constexpr std::size_t most_named_terminals = 12;
constexpr const char* proposal_style =
    R"(stroke="#118a4e" stroke-width="2.5" stroke-dasharray="5 5")";
constexpr const char* route_colour = "#c5defa";

/// Moves dots until they are this far apart, or as near to that as some rounds come.
void separate(std::vector<Point>& dots, double distance, const Box& frame) {
  for (int round = 0; round < 30; ++round) {
    for (std::size_t a = 0; a < dots.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        const Point apart = dots[a] - dots[b];
        if (std::abs(apart.x) >= distance || apart.length() >= distance) continue;
        const Point way = apart.length() > 0.01 ? apart * (1 / apart.length()) : direction(a);
        const Point push = way * ((distance - apart.length()) / 2);
        dots[a] = dots[a] + push;
        dots[b] = dots[b] - push;
      }
    }
    for (Point& dot : dots) {
      dot = {std::clamp(dot.x, frame.low.x, frame.high.x),
             std::clamp(dot.y, frame.low.y, frame.high.y)};
    }
  }
}

/// How an arc runs on the page.
struct Trace {
  std::string steps;
  /// A point halfway along it, and its direction there.
  Point middle;
  Point heading;
};

class Map {
 public:
  Map(const Graph& graph, const Placement& placement, const Emphasis& emphasis, double width,
      const Budget& budget)
      : graph_(graph),
        shape_(*graph.shape),
        edges_(shape_.topology.edges),
        placement_(placement),
        emphasis_(emphasis),
        budget_(budget),
        size_{width, 0},
        degrees_(shape_.nodes.size()),
        is_terminal_(shape_.nodes.size()) {
    fit();
    for (std::size_t edge = 0; edge < edges_.size(); ++edge) {
      levels_.push_back(emphasis.heat.level(edge));
      ++degrees_[edges_[edge].from];
      ++degrees_[edges_[edge].to];
    }
    if (emphasis.terminals.size() > most_named_terminals) return;
    for (const NodeIndex node : emphasis.terminals) is_terminal_[node] = true;
  }

  std::string draw() {
    trace_arcs();
    if (emphasis_.is_for_a_script) {
      svg_.open(fmt::format(R"(class="scene" data-height="{}")", size_.y));
    }
    draw_arcs();
    LabelRoom room(Box{{}, size_}.grown(-2), dots_, std::max(radius_, 2.0) + 1, lines_);
    draw_nodes(claim_labels(room));
    name_arcs(room);
    if (emphasis_.is_for_a_script) {
      svg_.close();
      // A zoomed scene must not show through the key.
      svg_.rectangle({{0, size_.y}, size_ + Point{0, size_.x}}, fill("#fff"));
    }
    draw_key();
    return svg_.finish(size_,
                       fmt::format("A map of {} nodes and {} links", dots_.size(), edges_.size()));
  }

 private:
  [[nodiscard]] bool is_small() const { return placement_.places.size() <= few_nodes; }

  /// Scales the places to the page, whose height follows from them.
  void fit() {
    const Box box = Box::around(placement_.places);
    const Point margin{is_small() ? 6 + size_.x / 13 : 12, 28};
    const double ample = 230 * std::sqrt(placement_.places.size());
    const Point room{std::min(size_.x - 2 * margin.x, ample),
                     std::min({1.25 * size_.x, 660.0, 0.75 * ample})};
    const double scale = 1 / std::max({box.size().x / room.x, box.size().y / room.y, 1e-200});
    size_.y = std::ceil(box.size().y * scale + 2 * margin.y);
    girth_ = placement_.girth * scale;
    for (const Point place : placement_.places) {
      dots_.push_back((place - box.centre()) * scale + size_ * 0.5);
    }
    const double spacing = std::sqrt(size_.x * size_.y / static_cast<double>(dots_.size()));
    radius_ = std::clamp(spacing / 16, 0.6, 4.5);
    thickness_ = std::clamp(0.3 + spacing / 48, 0.5, 2.0);
    if (is_small()) separate(dots_, 4 * radius_, Box{{}, size_}.grown(-8));
  }

  [[nodiscard]] std::string name(NodeIndex node) const {
    const std::string* label = shape_.nodes.label(node);
    return label != nullptr && !label->empty() ? *label : formats::to_text(shape_.nodes.id(node));
  }

  [[nodiscard]] bool is_one_way(EdgeIndex edge) const {
    return graph_.ports[edge]->has(Feature::one_way_arcs);
  }

  [[nodiscard]] std::string arc_tip(EdgeIndex edge) const {
    std::string tip =
        name(edges_[edge].from) + (is_one_way(edge) ? " → " : " – ") + name(edges_[edge].to);
    if (const auto own = arc_name(graph_, edge)) tip = fmt::format("{} ({})", *own, tip);
    const Heat& heat = emphasis_.heat;
    return heat.values.empty() ? tip : tip + ": " + heat.text(heat.values[edge]);
  }

  /// `rank` counts the arcs between the same nodes, of `count`.
  Trace trace(Edge edge, double level, int rank = 0, int count = 1) {
    const auto [first, second] = std::minmax(edge.from, edge.to);
    const Point from = dots_[first];
    const Point to = dots_[second];
    const Point along = to - from;
    const Point heading = first == edge.from ? along : from - to;
    if (first == second) {
      const double reach = 4 * radius_ + 3 * std::min(rank, 4);
      return {fmt::format("M{0}C{1} {2} {0}", coordinates(from),
                          coordinates(from + Point{-reach, -reach}),
                          coordinates(from + Point{reach, -reach})),
              from - Point{0, 0.75 * reach},
              {1, 0}};
    }
    if (girth_ > 0 && std::abs(along.x) > girth_ / 2) {
      // It leaves the page on one side, and comes back on the other.
      const Point round{std::copysign(girth_, along.x), 0};
      return {fmt::format("M{} {}M{} {}", coordinates(from), coordinates(to - round),
                          coordinates(to), coordinates(from + round)),
              from + (along - round) * 0.25, first == edge.from ? along - round : round - along};
    }
    lines_.push_back({from, to, 1 + 3 * level});
    const Point middle = from + along * 0.5;
    if (count == 1) {
      return {fmt::format("M{} {}", coordinates(from), coordinates(to)), middle, heading};
    }
    const double spread =
        std::min(7 * thickness_, std::min(along.length(), 24 * thickness_) / count);
    const double bow = (rank - (count - 1) / 2.0) * spread / std::max(along.length(), 1.0);
    const Point aside = Point{-along.y, along.x} * bow;
    return {
        fmt::format("M{}Q{} {}", coordinates(from), coordinates(middle + aside), coordinates(to)),
        middle + aside * 0.5, heading};
  }

  void trace_arcs() {
    const auto ends = [&](EdgeIndex edge) -> std::pair<NodeIndex, NodeIndex> {
      return std::minmax(edges_[edge].from, edges_[edge].to);
    };
    std::map<std::pair<NodeIndex, NodeIndex>, int> counts;
    std::vector<int> ranks;
    for (EdgeIndex edge = 0; edge < edges_.size(); ++edge) ranks.push_back(counts[ends(edge)]++);
    for (EdgeIndex edge = 0; edge < edges_.size(); ++edge) {
      budget_.poll();
      traces_.push_back(trace(edges_[edge], levels_[edge], ranks[edge], counts[ends(edge)]));
    }
  }

  /// The coolest first.
  [[nodiscard]] std::vector<EdgeIndex> by_heat() const {
    std::vector<EdgeIndex> order(edges_.size());
    std::iota(order.begin(), order.end(), 0);
    sort_stably(order, {}, [&](EdgeIndex edge) { return std::lround(100 * levels_[edge]); });
    return order;
  }

  void draw_arcs() {
    svg_.open(R"(fill="none" stroke-linecap="round")");
    for (const EdgeIndex edge : emphasis_.route) {
      svg_.path(traces_[edge].steps, stroke(route_colour, 5 + 5 * thickness_));
    }
    for (const EdgeIndex edge : by_heat()) {
      budget_.poll();
      svg_.path(traces_[edge].steps, tagged(arc_style(levels_[edge]), "arc", edge), arc_tip(edge));
      if (is_one_way(edge)) {
        pin(traces_[edge].middle, [&] { draw_arrow(traces_[edge], levels_[edge]); });
      }
    }
    if (emphasis_.proposal) svg_.path(trace(*emphasis_.proposal, 1).steps, proposal_style);
    svg_.close();
  }

  void draw_arrow(const Trace& trace, double level) {
    const double size = 2 + (1.5 + level) * thickness_;
    const Point ahead = trace.heading * (size / std::max(trace.heading.length(), 1e-9));
    const Point aside = Point{-ahead.y, ahead.x} * 0.7;
    svg_.path(fmt::format("M{} {} {}z", coordinates(trace.middle + ahead),
                          coordinates(trace.middle - ahead + aside),
                          coordinates(trace.middle - ahead - aside)),
              fill(level > 0.1 ? heat_colour(level) : ink::quiet));
  }

  void name_arcs(LabelRoom& room) {
    std::vector<EdgeIndex> order = by_heat();
    std::ranges::reverse(order);
    order.resize(std::min(order.size(), is_small() ? most_tried_labels : most_named_arcs));
    for (const EdgeIndex edge : order) {
      const auto name = arc_name(graph_, edge);
      if (!name || (!is_small() && levels_[edge] == 0)) continue;
      if (const auto label =
              room.claim(traces_[edge].middle, *name, false, LabelRoom::weight_of_a_dot - 1)) {
        draw_label(traces_[edge].middle, *label,
                   fmt::format(R"({} {} {} font-style="italic")", halo, centred, fill(ink::quiet)));
      }
    }
  }

  void draw_label(Point at, const Label& label, const std::string& style) {
    pin(at, [&] {
      Point pen{label.box.centre().x, label.box.low.y + font_size / 2};
      for (const std::string& line : label.lines) {
        svg_.text(pen, line, style);
        pen.y += font_size;
      }
    });
  }

  void pin(Point at, const auto& draw) {
    if (!emphasis_.is_for_a_script) return draw();
    svg_.open(fmt::format(R"svg(class="pin" style="transform-origin: {:.1f}px {:.1f}px")svg", at.x,
                          at.y));
    draw();
    svg_.close();
  }

  /// A style, with what a script knows the shape by.
  [[nodiscard]] std::string tagged(const std::string& style, const char* kind,
                                   std::uint32_t index) const {
    if (!emphasis_.is_for_a_script) return style;
    return fmt::format(R"({}{}data-{}="{}")", style, style.empty() ? "" : " ", kind, index);
  }

  [[nodiscard]] std::string arc_style(double level) const {
    return stroke(heat_colour(level), thickness_ + level * (1 + thickness_));
  }

  /// The nodes that are worth a label: terminals, then what is hottest, then hubs.
  [[nodiscard]] std::vector<NodeIndex> by_weight() const {
    std::vector<double> weights(dots_.size());
    for (std::size_t edge = 0; edge < edges_.size(); ++edge) {
      for (const NodeIndex node : {edges_[edge].from, edges_[edge].to}) {
        weights[node] = std::max(weights[node], std::round(20 * levels_[edge]));
      }
    }
    for (NodeIndex node = 0; node < dots_.size(); ++node) {
      weights[node] = std::max(weights[node], std::round(30 * emphasis_.node_heat.level(node)));
    }
    std::map<std::string, int> namesakes;
    for (NodeIndex node = 0; node < dots_.size(); ++node) ++namesakes[name(node)];
    std::vector<NodeIndex> order;
    for (NodeIndex node = 0; node < dots_.size(); ++node) {
      const bool is_bare = name(node).find_first_not_of("0123456789") == std::string::npos;
      const bool is_idle =
          namesakes[name(node)] > most_namesakes || (is_bare && !is_small() && weights[node] == 0);
      weights[node] += degrees_[node] - (is_bare || placement_.is_guessed[node] ? 1e3 : 0);
      if (is_terminal_[node]) weights[node] = Box::far;
      if (is_terminal_[node] || !is_idle) order.push_back(node);
    }
    sort_stably(order, std::greater(), [&](NodeIndex node) { return weights[node]; });
    order.resize(std::min(order.size(), most_tried_labels));
    return order;
  }

  [[nodiscard]] std::map<NodeIndex, Label> claim_labels(LabelRoom& room) const {
    const double most = is_small() ? few_nodes : size_.x * size_.y / room_for_a_label;
    for (const NodeIndex node : emphasis_.terminals) room.protect(dots_[node]);
    std::map<NodeIndex, Label> labels;
    for (const NodeIndex node : by_weight()) {
      budget_.poll();
      if (static_cast<double>(labels.size()) >= most) break;
      const bool is_terminal = is_terminal_[node];
      if (!is_terminal && !is_small() && room.is_crowded(dots_[node], labelled_distance)) continue;
      // A hub's label cannot keep off its own links.
      const double tolerance = LabelRoom::weight_of_a_dot * (is_small() ? 0.75 : 5) +
                               1.5 * std::max(0, degrees_[node] - 3);
      if (auto label =
              room.claim(dots_[node], name(node), is_terminal, is_terminal ? 1e9 : tolerance)) {
        labels[node] = std::move(*label);
      }
    }
    return labels;
  }

  static std::string hollow(double radius) {
    return fill("#fff") + ' ' + stroke(ink::quiet, radius / 3);
  }
  static std::string terminal_style() { return fill(ink::accent) + ' ' + stroke("#fff", 1.5); }

  [[nodiscard]] std::string node_tip(NodeIndex node) const {
    const Heat& heat = emphasis_.node_heat;
    return heat.values.empty() ? name(node) : name(node) + ": " + heat.text(heat.values[node]);
  }

  void draw_node(NodeIndex node, double radius) {
    const double level = emphasis_.node_heat.level(node);
    radius += level * (2 + radius_ / 2);
    const std::string style =
        placement_.is_guessed[node] ? hollow(radius)
        : emphasis_.node_heat.values.empty()
            ? ""
            : fill(heat_colour(level)) + ' ' + stroke(ink::quiet, std::min(radius_ / 3, 1.0));
    svg_.circle(dots_[node], radius, tagged(style, "node", node), node_tip(node));
  }

  void draw_nodes(const std::map<NodeIndex, Label>& labels) {
    std::vector<NodeIndex> order(dots_.size());
    std::iota(order.begin(), order.end(), 0);
    sort_stably(order, {}, [&](NodeIndex node) { return emphasis_.node_heat.level(node); });
    svg_.open(fill(is_small() ? ink::quiet : "#8494a7"));
    for (const NodeIndex node : order) {
      if (!labels.contains(node)) draw_node(node, radius_);
    }
    svg_.close();
    for (const auto& [node, label] : labels) draw_node(node, std::max(radius_, 2.4));
    for (const NodeIndex node : emphasis_.terminals) {
      svg_.circle(dots_[node], std::max(radius_ + 2, 5.0), tagged(terminal_style(), "node", node),
                  node_tip(node));
    }
    svg_.open(fmt::format("{} {}", halo, centred));
    for (const auto& [node, label] : labels) {
      draw_label(dots_[node], label,
                 is_terminal_[node] ? fill(ink::accent) + R"( font-weight="bold")" : "");
    }
    svg_.close();
  }

  /// Adds a line to the page for each thing that needs explaining.
  void draw_key() {
    const auto next_line = [&](std::string_view text) {
      const Point sample{22, size_.y + key_line / 2 - 4};
      size_.y += key_line;
      if (!text.empty()) svg_.text(sample + Point{18, 0}, text, fill(ink::quiet));
      return sample;
    };
    const auto sample_line = [&](std::string_view text, const std::string& style) {
      const Point middle = next_line(text);
      svg_.line(middle - Point{10, 0}, middle + Point{10, 0}, style);
    };
    for (const Heat* heat : {&emphasis_.node_heat, &emphasis_.heat}) {
      if (!heat->values.empty()) heat->draw_key(svg_, next_line("") - Point{10, 0});
    }
    if (!emphasis_.terminal_title.empty()) {
      svg_.circle(next_line(emphasis_.terminal_title), 6, terminal_style());
    }
    if (emphasis_.proposal) sample_line("Best link to add", proposal_style);
    if (!emphasis_.route.empty()) sample_line("Shortest path", stroke(route_colour, 10));
    if (std::ranges::count(placement_.is_guessed, true) > 0) {
      svg_.circle(next_line("No coordinates: placed near its neighbours"), 4, hollow(4));
    }
  }

  const Graph& graph_;
  const Shape& shape_;
  const std::vector<Edge>& edges_;
  const Placement& placement_;
  const Emphasis& emphasis_;
  const Budget& budget_;
  Point size_;
  std::vector<int> degrees_;
  std::vector<bool> is_terminal_;
  std::vector<Point> dots_;
  std::vector<double> levels_;
  std::vector<Trace> traces_;
  std::vector<Segment> lines_;
  double girth_ = 0;
  double radius_ = 0;
  double thickness_ = 0;
  Svg svg_;
};

}  // namespace

void require_drawable(const Network& network) {
  if (const auto [nodes, arcs] = size_of(*network); std::max(nodes, arcs) > most_drawn) {
    throw OutOfReach(
        fmt::format("this network is too large to draw: it has {}{} {}, and the limit is {}",
                    std::max(nodes, arcs) < Size::countless ? "" : "over ", std::max(nodes, arcs),
                    arcs >= nodes ? "arcs" : "nodes", most_drawn));
  }
}

std::string draw_map(const Graph& graph, const Placement& placement, const Emphasis& emphasis,
                     double width, const Budget& budget) {
  return Map(graph, placement, emphasis, width, budget).draw();
}

}  // namespace weft::pictures
