// DOT may return to a node or an edge at any time, so the builder is told only at the end.
#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <tuple>

#include "stdlib/files/dot/scanner.hpp"
#include "stdlib/files/dot/texts.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::dot {
namespace {

using Kind = Token::Kind;

/// Each subgraph hands its nodes to the one round it, so this keeps the time linear.
constexpr std::size_t max_depth = 100;

struct Assignment {
  std::string_view name;
  const Token* value;
};
using Assignments = std::vector<Assignment>;

/// Null if there is none.
const Token* value_of(const Assignments& list, std::string_view name) {
  const auto found = std::ranges::find(list, name, &Assignment::name);
  return found != list.end() ? found->value : nullptr;
}

struct Defaults {
  Assignments node;
  Assignments edge;
};

/// A subgraph with a name may be opened again, and then has its earlier nodes and defaults.
struct Subgraph {
  Defaults own;
  std::set<NodeIndex> nodes;
};

/// A graph or a subgraph whose } is still to come.
struct Scope {
  Subgraph* graph;
  Defaults defaults;
  /// The groups of nodes in its current statement, which has -- between them.
  std::vector<std::vector<NodeIndex>> chain = {};
  Line chain_line = 1;
  bool starts_with_subgraph = false;
};

struct Link {
  Edge edge;
  Line line;
  Assignments assignments;
};

class Reader {
 public:
  Reader(std::string_view text, Builder& builder)
      : scanner_(text), builder_(builder), is_like_saved_(text.starts_with("graph {\n  ")) {
    advance();
  }

  void read_file() {
    is_strict_ = accept_keyword("strict");
    is_directed_ = token_.is_keyword("digraph");
    if (!accept_keyword("graph") && !accept_keyword("digraph")) refuse("graph or digraph");
    if (token_.is_name()) advance();
    open_scope(subgraphs_.emplace_back(), {});
    while (!scopes_.empty()) read_statement(scopes_.back());
    accept(";");
    if (token_.kind != Kind::end) refuse("the end of the file after the graph");
    report();
  }

 private:
  Token advance() {
    Token last = std::exchange(token_, scanner_.next());
    builder_.at_line(token_.line);
    if (token_.kind == Kind::unclosed) {
      throw Error(fmt::format("this {} is never closed", token_.text), "the file may be cut off");
    }
    return last;
  }

  bool advance_if(bool matches) {
    if (matches) advance();
    return matches;
  }
  bool accept(std::string_view symbol) { return advance_if(token_.is(symbol)); }
  bool accept_keyword(std::string_view word) { return advance_if(token_.is_keyword(word)); }

  [[noreturn]] void refuse(std::string_view expected) const {
    if (token_.kind == Kind::end) {
      throw Error(fmt::format("expected {}, but the file ends", expected), "it may be cut off");
    }
    throw Error(fmt::format("expected {}, but found {}", expected, quote(token_.text)));
  }

  Token read_name(std::string_view role) {
    if (!token_.is_name()) refuse(role);
    return advance();
  }

  void overlay(Assignments& list, const Assignments& newer) {
    for (const Assignment& assignment : newer) {
      builder_.poll();
      const auto old = std::ranges::find(list, assignment.name, &Assignment::name);
      (old != list.end() ? *old : list.emplace_back()) = assignment;
    }
  }

  /// Reads to the end of a statement, or to the start of a subgraph in it.
  void read_statement(Scope& scope) {
    scope.chain_line = token_.line;
    scope.starts_with_subgraph = starts_subgraph();
    if (scope.starts_with_subgraph) return open_subgraph(scope);
    if (accept(";")) return;
    if (accept("}")) return close_scope();
    if (accept_keyword("node")) return read_defaults(scope, &Defaults::node);
    if (accept_keyword("edge")) return read_defaults(scope, &Defaults::edge);
    if (accept_keyword("graph")) return set_on_graph(read_lists());
    const Token first = read_name("a statement or }");
    if (accept("=")) return set_on_graph({read_value_of(first)});
    scope.chain.push_back(read_nodes(scope, first));
    continue_chain(scope);
  }

  void read_defaults(Scope& scope, Assignments Defaults::*kind) {
    if (!token_.is("[")) refuse("[ after node or edge");
    const Assignments list = read_lists();
    overlay(scope.graph->own.*kind, list);
    overlay(scope.defaults.*kind, list);
  }

  void set_on_graph(const Assignments& list) {
    if (scopes_.size() > 1) return;
    for (const auto& [name, value] : list) {
      builder_.name_end(name, read_id(unescape(value->text)));
      if (name == "creator" && value->text == creator) builder_.set_origin(Builder::Origin::saved);
    }
  }

  Assignment read_value_of(const Token& name) {
    builder_.spend(sizeof(Token));
    is_like_saved_ =
        is_like_saved_ && (name.kind == Kind::string || name.text.starts_with("weftEnd") ||
                           is_one_of(name.text, "source sink creator"));
    return {*names_.insert(unescape(name.text)).first, &values_.emplace_back(read_name("a value"))};
  }

  Assignments read_lists() {
    Assignments list;
    while (accept("[")) {
      while (!accept("]")) {
        const Token name = read_name("an attribute or ]");
        if (!accept("=")) refuse("=");
        list.push_back(read_value_of(name));
        if (!accept(",")) accept(";");
      }
    }
    return list;
  }

  void continue_chain(Scope& scope) {
    while (token_.is("--") || token_.is("->")) {
      if (token_.is("->") != is_directed_ &&
          builder_.options().directions == LoadOptions::Directions::as_given) {
        throw Error(is_directed_ ? "an edge of a digraph is written ->"
                                 : "only a digraph has edges with ->",
                    "undirected: true reads every edge as a two-way arc");
      }
      advance();
      if (starts_subgraph()) return open_subgraph(scope);
      scope.chain.push_back(read_nodes(scope, read_name("a node")));
    }
    const Assignments list = read_lists();
    const auto& chain = scope.chain;
    if (chain.size() == 1 && !scope.starts_with_subgraph) {
      for (const NodeIndex node : chain[0]) overlay(node_lists_[node], list);
      spend(chain[0].size(), 0, list.size());
    }
    for (std::size_t i = 1; i < chain.size(); ++i) {
      spend(chain[i - 1].size() * chain[i].size(), sizeof(Link),
            scope.defaults.edge.size() + list.size());
      for (const NodeIndex from : chain[i - 1]) {
        for (const NodeIndex to : chain[i]) {
          overlay(link(scope, {from, to}, list).assignments, list);
        }
      }
    }
    scope.chain.clear();
  }

  /// Defaults and groups let a short text stand for much.
  void spend(std::size_t items, std::size_t item_bytes, std::size_t assignments) {
    builder_.spend(items * (item_bytes + assignments * sizeof(Assignment)));
  }

  [[nodiscard]] bool starts_subgraph() const {
    return token_.is("{") || token_.is_keyword("subgraph");
  }

  void open_subgraph(const Scope& outer) {
    if (scopes_.size() > max_depth) {
      throw Error(fmt::format("subgraphs nest more than {} deep", max_depth));
    }
    Subgraph* nameless = nullptr;
    const bool is_named = accept_keyword("subgraph") && token_.is_name();
    Subgraph*& graph = is_named ? named_[{outer.graph, advance().text}] : nameless;
    if (graph == nullptr) graph = &subgraphs_.emplace_back();
    builder_.spend(sizeof(Subgraph));
    open_scope(*graph, outer.defaults);
  }

  void open_scope(Subgraph& graph, Defaults defaults) {
    if (!accept("{")) refuse("{");
    overlay(defaults.node, graph.own.node);
    overlay(defaults.edge, graph.own.edge);
    scopes_.push_back({&graph, std::move(defaults)});
  }

  void close_scope() {
    const std::set<NodeIndex>& nodes = scopes_.back().graph->nodes;
    scopes_.pop_back();
    if (scopes_.empty()) return;
    for (const NodeIndex node : nodes) enrol(node);
    scopes_.back().chain.emplace_back(nodes.begin(), nodes.end());
    continue_chain(scopes_.back());
  }

  /// Makes the node a member of the innermost subgraph, if there is one.
  void enrol(NodeIndex node) {
    constexpr std::size_t member_bytes = 48;
    if (scopes_.size() > 1 && scopes_.back().graph->nodes.insert(node).second) {
      builder_.spend(member_bytes);
    }
  }

  /// Nodes with commas between them. A port such as a:n only says where to draw.
  std::vector<NodeIndex> read_nodes(const Scope& scope, Token name) {
    std::vector<NodeIndex> nodes;
    while (true) {
      nodes.push_back(ids_.insert(read_id(unescape(name.text))));
      if (nodes.back() == node_lists_.size()) {
        spend(1, sizeof(Assignments), scope.defaults.node.size());
        node_lists_.push_back(scope.defaults.node);
      }
      enrol(nodes.back());
      while (accept(":")) read_name("a port");
      if (!accept(",")) return nodes;
      name = read_name("a node");
    }
  }

  /// A new edge, or the one that these nodes already have: in a strict graph, or with this key.
  Link& link(const Scope& scope, Edge edge, const Assignments& list) {
    builder_.poll();
    const Token* key = is_strict_ ? nullptr : value_of(list, "key");
    if (is_strict_ || key != nullptr) {
      NodeIndex from = edge.from;
      NodeIndex to = edge.to;
      if (!is_directed_ && from > to) std::swap(from, to);
      const auto [known, is_new] = known_links_.insert(
          {{from, to, key != nullptr ? std::string_view(key->text) : ""}, links_.size()});
      // The first release saved parallel arcs with one key.
      const bool is_parallel = key != nullptr && is_like_saved_;
      if (!is_new && key != nullptr && !repeated_key_) {
        repeated_key_ = {scope.chain_line,
                         fmt::format("this edge has the key of that on line {}, and is read as {}",
                                     links_[known->second].line,
                                     is_parallel ? "a parallel arc, though Graphviz makes them one"
                                                 : "the same edge, as Graphviz does"),
                         "give parallel links different keys", Doubt::Weight::warning};
      }
      if (!is_new && !is_parallel) return links_[known->second];
    }
    return links_.emplace_back(Link{edge, scope.chain_line, scope.defaults.edge});
  }

  /// An empty string is how Graphviz says that there is no value. What stands in < > is text.
  std::vector<Attribute> attributes(const Assignments& list, const NodeId* node) {
    std::vector<Attribute> result;
    for (const auto& [name, token] : list) {
      const Token& value = *token;
      const bool is_html = value.kind == Kind::html;
      if (name == "label" && node != nullptr) {
        if (value.text == "\\N") continue;
        // Each backslash may stand for the id.
        builder_.spend(std::ranges::count(value.text, '\\') * to_text(*node).size());
        const Token* shape = value_of(list, "shape");
        const bool is_record = shape != nullptr && is_one_of(shape->text, "record Mrecord");
        result.push_back({name, is_html ? html_label(value.text)
                                : is_like_saved_ || builder_.is_saved()
                                    ? saved_label(value.text, *node)
                                    : shown_label(value.text, *node, is_record)});
      } else if (is_html) {
        result.push_back({name, value.text});
      } else if (!value.text.empty()) {
        result.push_back({name, read_untyped(unescape(value.text))});
      }
    }
    return result;
  }

  void report() {
    for (NodeIndex node = 0; node < ids_.size(); ++node) {
      const NodeId id = ids_.id(node);
      builder_.add_node(id, attributes(std::exchange(node_lists_[node], {}), &id));
      builder_.mention(id);
    }
    if (repeated_key_) builder_.raise(*repeated_key_);
    for (Link& link : links_) {
      builder_.at_line(link.line);
      const Token* style = value_of(link.assignments, "style");
      if (style != nullptr && style->text.starts_with("invis") && !builder_.is_saved()) {
        builder_.warn_once(
            "this edge is invisible, and may only steer the drawing, but is read as an arc",
            "remove such edges if they are no links");
      }
      const bool is_one_way = is_directed_ && has_one_arrow(link);
      if (is_directed_ && builder_.is_saved()) {
        std::erase_if(link.assignments, [](const Assignment& own) { return own.name == "dir"; });
      }
      builder_.add_edge(link.edge, attributes(std::exchange(link.assignments, {}), nullptr));
      if (is_one_way) builder_.mark_one_way();
    }
  }

  bool has_one_arrow(const Link& link) {
    const Token* arrows = value_of(link.assignments, "dir");
    if (arrows == nullptr) return true;
    if (arrows->text == "back" &&
        builder_.options().directions == LoadOptions::Directions::as_given) {
      builder_.warn_once("this edge is drawn backwards, but is read as one-way along its ->",
                         "write it the way that it goes, without dir=back");
    }
    return !is_one_of(arrows->text, "none both");
  }

  Scanner scanner_;
  Builder& builder_;
  Token token_;
  /// Whether it starts as `save` does, and has quotes round the name of each attribute so far.
  bool is_like_saved_;
  bool is_strict_ = false;
  bool is_directed_ = false;
  std::set<std::string> names_;
  std::deque<Token> values_;
  std::deque<Subgraph> subgraphs_;
  /// By the graph round it, and its name.
  std::map<std::pair<const Subgraph*, std::string>, Subgraph*> named_;
  std::deque<Scope> scopes_;
  NodeTable ids_;
  std::vector<Assignments> node_lists_;
  std::deque<Link> links_;
  /// By their ends and their key, which in a strict graph is empty.
  std::map<std::tuple<NodeIndex, NodeIndex, std::string_view>, std::size_t> known_links_;
  std::optional<Doubt> repeated_key_;
};

bool recognises(std::string_view text) {
  Scanner scanner(text);
  Token token = scanner.next();
  if (token.is_keyword("strict")) token = scanner.next();
  if (!token.is_keyword("graph") && !token.is_keyword("digraph")) return false;
  return scanner.next().is("{") || scanner.next().is("{");
}

}  // namespace
}  // namespace weft::formats::dot

namespace weft::formats {

Format dot_format() {
  return {.name = "dot",
          .extensions = ".dot .gv",
          .recognises = dot::recognises,
          .read = [](std::string_view text,
                     Builder& builder) { dot::Reader(text, builder).read_file(); },
          .write = write_dot};
}

}  // namespace weft::formats
