// An EPANET input file, read as its input2.c and input3.c do. Sections may come in any order.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "stdlib/files/formats.hpp"
#include "stdlib/files/ids.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::epanet {
namespace {

/// EPANET 2.0 goes by the first four letters of a section's name.
constexpr std::string_view used_sections = "junc rese tank pipe pump valv dema stat coor opti";
constexpr std::string_view other_sections =
    "titl cont rule sour emit leak patt curv qual roug ener reac mixi repo time vert labe "
    "back tags";

constexpr double metres_in_a_foot = 0.3048;

struct Row {
  Line line;
  std::string section;
  std::vector<std::string_view> words;

  /// 0 if the row stops before it.
  [[nodiscard]] Number number(std::size_t place, const char* name) const {
    if (place >= words.size()) return 0;
    if (auto value = read_number(words[place])) return std::move(*value);
    throw Error(fmt::format("{} must be a number, but it is {}", name, quote(words[place])));
  }
  void require(std::size_t count, const char* what) const {
    if (words.size() < count) {
      throw Error(fmt::format("this row lacks {}", what), "the file may be cut off");
    }
  }
};

/// A word in quotes may hold spaces.
std::vector<std::string_view> words_in(std::string_view line) {
  std::vector<std::string_view> words;
  for (line = trim(line.substr(0, line.find(';'))); !line.empty(); line = trim(line)) {
    const bool is_quoted = line[0] == '"';
    line.remove_prefix(is_quoted ? 1 : 0);
    words.push_back(line.substr(0, line.find_first_of(is_quoted ? "\"" : " \t")));
    line.remove_prefix(std::min(words.back().size() + 1, line.size()));
  }
  return words;
}

/// "open", "closed" or "cv"; empty for any other word.
std::string status_in(std::string_view word) {
  for (const char* status : {"open", "closed", "cv"}) {
    if (lower_case(word).starts_with(status)) return status;
  }
  return "";
}

/// 0 for a name that is none.
std::int64_t link_number(std::string_view name) { return whole_number(read_id(name)).value_or(0); }

class Reader {
 public:
  explicit Reader(Builder& builder) : builder_(builder) {}

  void read_file(std::string_view text) {
    split(text);
    for_each("junc rese tank", &Reader::read_node);
    for_each("pipe pump valv", &Reader::read_link);
    for_each("dema", &Reader::read_demand);
    for_each("stat", &Reader::read_status);
    for_each("coor", &Reader::read_place);
    for_each("opti", &Reader::read_option);
    builder_.at_line(1);
    if (nodes_.empty()) {
      throw Error("this is no EPANET file: it has no [JUNCTIONS], [RESERVOIRS] or [TANKS]");
    }
    add_nodes();
    add_links();
  }

 private:
  struct Node {
    const Row* row;
    Number demand;
    bool has_own_demands = false;
    std::optional<std::pair<Number, Number>> place = {};
  };
  struct Link {
    const Row* row;
    std::string status;
  };

  void split(std::string_view text) {
    std::string section;
    for (Line line = 1; !text.empty() && section != "end]"; ++line) {
      builder_.at_line(line);
      const std::string_view content = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(content.size() + 1, text.size()));
      std::vector<std::string_view> words = words_in(content);
      if (words.empty()) continue;
      if (words[0].starts_with('[')) {
        section = lower_case(words[0].substr(1, 4));
        if (is_one_of(section, "cond subc outf")) {
          throw Error("this is a file of SWMM, not of EPANET");
        }
        if (section != "end]" && !is_one_of(section, used_sections) &&
            !is_one_of(section, other_sections)) {
          builder_.warn(fmt::format("EPANET has no section {}, so it is skipped", quote(words[0])));
        }
      } else if (is_one_of(section, used_sections)) {
        builder_.spend(2 * (sizeof(Row) + sizeof(Node) + words.size() * sizeof(std::string_view)));
        rows_.push_back({line, section, std::move(words)});
      }
    }
  }

  void for_each(std::string_view sections, void (Reader::*read)(const Row&)) {
    for (const Row& row : rows_) {
      builder_.at_line(row.line);
      if (is_one_of(row.section, sections)) (this->*read)(row);
    }
  }

  void read_node(const Row& row) {
    std::ignore = row.number(1, "the elevation");
    node_places_.emplace(row.words[0], nodes_.size());
    nodes_.push_back({&row, row.section == "junc" ? row.number(2, "the demand") : 0});
  }

  void read_link(const Row& row) {
    row.require(3, "the two nodes of its link");
    if (row.section == "pipe") row.require(4, "the length of its pipe");
    const auto [first, is_new] = link_places_.emplace(row.words[0], links_.size());
    if (!is_new) {
      throw Error(fmt::format("the link {} is on line {} too", quote(row.words[0]),
                              links_[first->second].row->line));
    }
    Link link{&row, row.section == "valv" ? "active" : "open"};
    // A pipe's minor loss may be left out before its status.
    if (row.section == "pipe" && row.words.size() > 6) {
      const std::string_view word = row.words[row.words.size() > 7 ? 7 : 6];
      if (row.words.size() > 7 || !read_number(word)) link.status = status_in(word);
      if (link.status.empty()) {
        throw Error(
            fmt::format("a pipe's status must be OPEN, CLOSED or CV, but it is {}", quote(word)));
      }
    }
    by_number_.emplace(link_number(row.words[0]), links_.size());
    links_.push_back(std::move(link));
  }

  /// The rows of this section replace the junction's own demand, and add up.
  void read_demand(const Row& row) {
    if (equal_in_any_case(row.words[0], "multiply")) return;
    row.require(2, "a demand");
    const auto place = node_places_.find(row.words[0]);
    if (place == node_places_.end()) {
      throw Error(fmt::format("the file declares no junction {}", quote(row.words[0])));
    }
    Node& node = nodes_[place->second];
    if (node.row->section != "junc") return;
    node.demand =
        (std::exchange(node.has_own_demands, true) ? node.demand : 0) + row.number(1, "the demand");
  }

  void read_status(const Row& row) {
    row.require(2, "a status");
    const auto set = [&](Link& link) {
      const std::string status = status_in(row.words.back());
      if (link.status == "cv") return;
      if (!status.empty() && status != "cv") {
        link.status = status;
      } else if (link.row->section == "valv" && equal_in_any_case(row.words.back(), "active")) {
        link.status = "active";
      } else if (const Number setting =
                     row.number(row.words.size() - 1, "a status other than OPEN or CLOSED");
                 link.row->section != "pipe") {
        link.status = link.row->section == "valv" ? "active" : setting == 0 ? "closed" : "open";
      }
    };
    if (row.words.size() == 2) {
      const auto place = link_places_.find(row.words[0]);
      if (place == link_places_.end()) {
        throw Error(fmt::format("the file declares no link {}", quote(row.words[0])));
      }
      return set(links_[place->second]);
    }
    // A range of links goes by their numbers, or else by their names.
    const auto set_range = [&](const auto& places, auto low, auto high) {
      for (auto at = places.lower_bound(low); at != places.end() && at->first <= high; ++at) {
        builder_.poll();
        set(links_[at->second]);
      }
    };
    const std::int64_t low = link_number(row.words[0]);
    const std::int64_t high = link_number(row.words[1]);
    low > 0 && high > 0 ? set_range(by_number_, low, high)
                        : set_range(link_places_, row.words[0], row.words[1]);
  }

  /// EPANET passes over a row that does not suit.
  void read_place(const Row& row) {
    const auto place = node_places_.find(row.words[0]);
    if (row.words.size() < 3 || place == node_places_.end()) return;
    const auto x = read_number(row.words[1]);
    const auto y = read_number(row.words[2]);
    if (x && y) nodes_[place->second].place = {*x, *y};
  }

  /// The unit of flow settles that of length.
  void read_option(const Row& row) {
    if (row.words.size() < 2 || !lower_case(row.words[0]).starts_with("unit")) return;
    const std::string unit = lower_case(row.words[1].substr(0, 3));
    is_metric_ = is_one_of(unit, "lps lpm mld cmh cmd cms si");
    if (is_metric_ || is_one_of(unit, "cfs gpm mgd img afd")) return;
    builder_.warn(fmt::format("EPANET has no units {}, so lengths are taken to be in feet",
                              quote(row.words[1])));
  }

  void add_nodes() {
    for (const Node& node : nodes_) {
      const Row& row = *node.row;
      builder_.at_line(row.line);
      const std::string kind = row.section == "junc"   ? "junction"
                               : row.section == "tank" ? "tank"
                                                       : "reservoir";
      std::vector<Attribute> attributes{
          {"kind", kind}, {"demand", node.demand}, {"supplies", kind != "junction"}};
      if (node.place) {
        attributes.insert(attributes.end(), {{"x", node.place->first}, {"y", node.place->second}});
      }
      builder_.add_node(read_id(row.words[0]), attributes);
    }
  }

  void add_links() {
    std::vector<const Row*> closed;
    for (const auto& [row, status] : links_) {
      builder_.at_line(row->line);
      const std::string kind = row->section == "valv" ? "valve" : row->section;
      const Number length = kind == "pipe" ? row->number(3, "the length") : 0;
      const std::array<Attribute, 5> attributes{
          {{"name", std::string(row->words[0])},
           {"kind", kind},
           {"length", length},
           {"km", Number(length.real() * (is_metric_ ? 1 : metres_in_a_foot) / 1000)},
           {"status", status}}};
      builder_.add_edge(read_id(row->words[1]), read_id(row->words[2]), attributes);
      if (kind == "pump" || status == "cv") builder_.mark_one_way();
      if (status == "closed") closed.push_back(row);
    }
    if (closed.empty()) return;
    builder_.at_line(closed[0]->line);
    builder_.warn(fmt::format("the link {} is closed{}, but is kept, since it can be opened",
                              quote(closed[0]->words[0]), and_more(closed.size())));
  }

  Builder& builder_;
  bool is_metric_ = false;
  std::vector<Row> rows_;
  std::vector<Node> nodes_;
  std::vector<Link> links_;
  std::unordered_map<std::string_view, std::size_t> node_places_;
  std::map<std::string_view, std::size_t> link_places_;
  std::multimap<std::int64_t, std::size_t> by_number_;
};

bool recognises(std::string_view text) {
  while ((text = trim(text)).starts_with(';')) {
    text.remove_prefix(std::min(text.find('\n'), text.size()));
  }
  const std::string start = lower_case(text.substr(0, text.find(']')).substr(0, 12));
  return is_one_of(start, "[title [junctions [reservoirs [tanks [pipes [options");
}

}  // namespace
}  // namespace weft::formats::epanet

weft::formats::Format weft::formats::epanet_format() {
  return {.name = "epanet",
          .extensions = ".inp",
          .recognises = epanet::recognises,
          .read = [](std::string_view text, Builder& builder) {
            epanet::Reader(builder).read_file(text);
          }};
}
