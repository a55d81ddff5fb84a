// Lines are arcs. Their properties name their ends, or else they meet where they end.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "stdlib/files/columns.hpp"
#include "stdlib/files/coordinates.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/geojson/features.hpp"
#include "stdlib/files/geojson/named_lines.hpp"
#include "stdlib/files/geojson/writer.hpp"
#include "stdlib/files/ids.hpp"
#include "stdlib/files/json/cursor.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::geojson {
namespace {

constexpr std::size_t property_bytes = 150;

/// The two ends of a feature whose lines, in any order and direction, make one.
std::optional<std::array<Point, 2>> ends_of(const Feature& feature) {
  if (feature.line_ends.size() == 1) {
    return std::array{feature.points.front(), feature.points.back()};
  }
  std::map<Point, std::size_t> uses;
  std::vector<Point> tips;
  for (std::size_t i = 0; i < feature.line_ends.size(); ++i) {
    for (const Point tip : {feature.part(i).front(), feature.part(i).back()}) {
      if (++uses[tip] > 2) return std::nullopt;
      tips.push_back(tip);
    }
  }
  std::erase_if(tips, [&](Point tip) { return uses[tip] == 2; });
  return tips.size() == 2 ? std::optional(std::array{tips[0], tips[1]}) : std::nullopt;
}

/// The first column that gives each site an id of its own; or else the first that is meant to.
std::pair<std::string_view, SiteIds> ids_of(const Table& sites, const Budget& budget) {
  std::vector<std::string_view> columns = columns_of(records_of(sites), budget);
  std::erase_if(columns, [](std::string_view name) { return !names_nodes(plain_name(name)); });
  std::stable_partition(columns.begin(), columns.end(),
                        [](std::string_view name) { return plain_name(name).ends_with("id"); });
  std::pair<std::string_view, SiteIds> best;
  for (const std::string_view column : columns) {
    SiteIds found = ids_in(sites, column);
    if (!found.fault) return {column, std::move(found)};
    // Names may well repeat, and serve as labels.
    if (best.first.empty() && !plain_name(column).ends_with("name")) {
      best = {column, std::move(found)};
    }
  }
  return best;
}

/// Whether each line names its ends, and the geometry does not speak against them.
bool has_sound_names(std::string_view text, Builder& builder) {
  EndProperties ends(builder.options());
  NamedLines lines;
  bool are_all_named = true;
  Collection collection;
  const auto add = [&](const Feature& feature) {
    if (feature.kind != Feature::Kind::lines) return;
    const Attributes all = feature.properties;
    are_all_named =
        are_all_named && ends.are_in(all) && find_attribute(all, ends.names()[1]) != nullptr;
    const auto id = [&](std::size_t end) {
      return read_id(id_text(find_attribute(all, ends.names()[end])->value));
    };
    if (const auto tips = ends_of(feature); tips && are_all_named) {
      lines.add({id(0), id(1)}, *tips, feature.line);
    }
  };
  read_features(text, collection, add, builder);
  return are_all_named && (lines.empty() || !lines.doubt(ends.names()));
}

class Reader {
 public:
  explicit Reader(Builder& builder) : builder_(builder), end_names_(builder.options()) {}

  void read_file(std::string_view text) {
    const LoadOptions& options = builder_.options();
    is_by_geometry_ = options.snap && !options.ends && !has_sound_names(text, builder_);
    read_features(
        text, collection_, [&](Feature& feature) { add(feature); }, builder_);
    if (skipped_ > 0) {
      builder_.raise(
          {first_skipped_,
           "this feature is neither one point nor a line, and is skipped" + and_more(skipped_), "",
           Doubt::Weight::warning});
    }
    if (!named_.empty()) {
      if (const auto doubt = named_.doubt(end_names_.names())) builder_.raise(*doubt);
    }
    check_units();
    for (const auto& [role, node] : collection_.ends) builder_.name_end(role, id(node));
    for (std::size_t i = 0; i < points_.rows.size(); ++i) {
      add_coordinates(points_.rows[i], drawing_.sites[i], collection_.is_in_degrees);
    }
    if (builder_.options().nodes && !points_.rows.empty()) {
      builder_.warn("the points of this file are left out, as other sites are given");
    }
    if (builder_.options().snap && drawing_.strokes.empty() && !builder_.edges().empty()) {
      builder_.warn("snap has nothing to do, as the properties of the lines name their ends");
    }
    if (builder_.is_saved()) return;
    drawing_.strokes.empty() && !builder_.edges().empty() ? place_named_ends() : join_lines();
  }

 private:
  [[nodiscard]] NodeId id(const AttributeValue& value) const {
    return builder_.is_saved() ? json::id_in(value, true) : read_id(id_text(value));
  }

  void add(Feature& feature) {
    if (collection_.is_saved &&
        (builder_.is_saved() || (builder_.edges().empty() && points_.rows.empty()))) {
      return add_saved(feature);
    }
    std::vector<Attribute>& properties = feature.properties;
    if (feature.kind == Feature::Kind::point) {
      builder_.spend(property_bytes * (properties.size() + 3));
      points_.rows.push_back({feature.line, record_of(properties)});
      drawing_.sites.push_back(feature.points[0]);
    } else if (feature.kind == Feature::Kind::lines && is_by_geometry_) {
      add_drawn(feature);
    } else if (feature.kind == Feature::Kind::lines ||
               (!is_by_geometry_ && end_names_.are_in(properties))) {
      const auto ends = end_names_.take(properties);
      if (ends && !drawing_.strokes.empty()) {
        builder_.raise({drawing_.strokes[0].line,
                        fmt::format("this line does not name its ends, but that on line {} does",
                                    feature.line),
                        "snap: 0 goes by the geometry"});
      }
      ends ? add_named(feature, *ends) : add_drawn(feature);
    } else if (skipped_++ == 0) {
      first_skipped_ = feature.line;
    }
  }

  void add_saved(Feature& feature) {
    builder_.set_origin(Builder::Origin::saved);
    const auto take = [&](std::string_view name) {
      if (const auto value = take_attribute(feature.properties, name)) return id(*value);
      throw Error(
          fmt::format("this feature has no property {}, as those that save writes do", name));
    };
    if (feature.kind == Feature::Kind::point || feature.is_node) {
      const NodeId own = take("id");
      return builder_.add_node(own, feature.properties);
    }
    const NodeId from = take("from");
    const NodeId to = take("to");
    builder_.add_edge(from, to, feature.properties);
    if (feature.kind == Feature::Kind::lines && feature.points.size() > 2) {
      measure(feature, 0, feature.line_ends.size());
    }
  }

  void add_named(const Feature& feature, const std::array<AttributeValue, 2>& names) {
    const Edge edge{builder_.imply_node(id(names[0])), builder_.imply_node(id(names[1]))};
    builder_.add_edge(edge, feature.properties);
    places_.resize(std::max<std::size_t>({places_.size(), edge.from + 1, edge.to + 1}));
    if (feature.kind != Feature::Kind::lines) return;
    measure(feature, 0, feature.line_ends.size());
    const auto tips = ends_of(feature);
    if (tips && !builder_.options().ends) {
      named_.add({id(names[0]), id(names[1])}, *tips, feature.line);
    }
    auto [first, last] = tips.value_or(std::array{feature.points.front(), feature.points.back()});
    // A line may be drawn from its second node.
    if (places_[edge.from] == last || places_[edge.to] == first) std::swap(first, last);
    if (!places_[edge.from]) places_[edge.from] = first;
    if (!places_[edge.to]) places_[edge.to] = last;
  }

  void add_drawn(const Feature& feature) {
    const auto add_stroke = [&](std::array<Point, 2> ends, std::size_t first_part,
                                std::size_t end_part) {
      builder_.add_edge(Edge{}, feature.properties);
      measure(feature, first_part, end_part);
      for (std::size_t i = first_part; i < end_part; ++i) {
        builder_.spend(2 * sizeof(Point) * feature.part(i).size());
        for (const Point point : feature.part(i)) {
          if (point != ends[0] && point != ends[1]) {
            drawing_.bends.emplace_back(point, drawing_.strokes.size());
          }
        }
      }
      drawing_.strokes.push_back({ends[0], ends[1], feature.line});
    };
    if (const auto ends = ends_of(feature)) return add_stroke(*ends, 0, feature.line_ends.size());
    builder_.warn_once(
        "the parts of this feature make no one line, so each is an arc with all its properties",
        "give it properties from and to if it is one link");
    for (std::size_t i = 0; i < feature.line_ends.size(); ++i) {
      add_stroke({feature.part(i).front(), feature.part(i).back()}, i, i + 1);
    }
  }

  void check_units() {
    if (auto stray = collection_.stray; stray && !builder_.is_saved()) {
      stray->weight = Doubt::Weight{is_measured_ || builder_.options().snap > 0};
      builder_.raise(*stray);
    }
    builder_.at_line(1);
    if (!is_measured_ || collection_.is_in_degrees) return;
    throw Error("the coordinates are projected, so they give no great circles",
                "export the file in WGS 84, or name a property that holds the length");
  }

  void measure(const Feature& feature, std::size_t first_part, std::size_t end_part) {
    if (!builder_.wants_great_circles()) return;
    is_measured_ = true;
    if (!collection_.is_in_degrees) return;
    double kilometres = 0;
    for (std::size_t i = first_part; i < end_part; ++i) {
      const std::span<const Point> part = feature.part(i);
      for (std::size_t j = 1; j < part.size(); ++j) {
        kilometres += great_circle({part[j - 1].y, part[j - 1].x}, {part[j].y, part[j].x});
      }
    }
    builder_.set_course(kilometres);
  }

  void place_named_ends() {
    for (NodeIndex node = 0; node < places_.size(); ++node) {
      if (!places_[node]) continue;
      builder_.describe_implied(node, coordinates_of(*places_[node], collection_.is_in_degrees));
    }
    if (builder_.options().nodes || points_.rows.empty()) return;
    points_.file = builder_.file();
    builder_.sites() = {{std::move(points_)}, Builder::Sites::Need::partial};
  }

  /// Lines find the sites of another file by their places, too.
  void take_given_sites() {
    std::vector<Table> tables = std::exchange(builder_.sites(), {}).tables;
    if (tables.size() != 1) {
      throw Error("the sites are in a workbook of several sheets", "name one with sheet: NAME");
    }
    points_ = std::move(tables[0]);
    const std::string own_file = builder_.file();
    points_.use(builder_);
    drawing_.sites.clear();
    for (const Table::Row& row : points_.rows) {
      builder_.at_line(row.line);
      auto place = collection_.is_in_degrees ? location_of(row.attributes()) : std::nullopt;
      if (!place) place = plane_location_of(row.attributes());
      if (!place || !std::isfinite(place->longitude + place->latitude)) {
        throw Error("this site has no coordinates, and the lines do not name their ends");
      }
      drawing_.sites.push_back({place->longitude, place->latitude});
    }
    builder_.at_file(own_file);
  }

  void join_lines() {
    if (builder_.options().nodes) take_given_sites();
    drawing_.is_in_degrees = collection_.is_in_degrees;
    const Junctions junctions = find_junctions(drawing_, builder_.options().snap, builder_);
    const std::size_t sites = points_.rows.size();
    for (std::size_t i = 0; i < junctions.edges.size() && builder_.options().nodes; ++i) {
      const NodeIndex end = std::max(junctions.edges[i].from, junctions.edges[i].to);
      if (end < sites) continue;
      builder_.raise({drawing_.strokes[i].line,
                      fmt::format("this line ends at {}, {}, where {} has no site",
                                  junctions.nodes[end].x, junctions.nodes[end].y, points_.file),
                      "snap: DISTANCE joins an end to a site that is near"});
    }
    auto [column, found] = ids_of(points_, builder_.budget());
    auto& [ids, fault] = found;
    if (fault) {
      const std::string own_file = builder_.file();
      if (builder_.options().nodes) builder_.at_file(points_.file);
      builder_.raise({fault->line, fault->message + ", so it gets a number",
                      "give each site an id of its own", Doubt::Weight::warning});
      builder_.at_file(own_file);
    }
    for (NodeIndex node = 0; node < junctions.nodes.size(); ++node) {
      if (node == ids.size()) ids.insert(ids.next_id());
      if (node < sites) {
        builder_.add_node(ids.id(node), site_attributes(points_.rows[node], column));
      } else {
        builder_.add_node(ids.id(node),
                          coordinates_of(junctions.nodes[node], collection_.is_in_degrees));
      }
      builder_.mention(ids.id(node));
    }
    std::ranges::copy(junctions.edges, builder_.edges().begin());
  }

  Builder& builder_;
  Collection collection_;
  EndProperties end_names_;
  Table points_;
  Drawing drawing_;
  /// Of the nodes that properties name.
  std::vector<std::optional<Point>> places_;
  NamedLines named_;
  std::size_t skipped_ = 0;
  Line first_skipped_ = 1;
  bool is_measured_ = false;
  /// Whether `snap` sets aside properties that only look like ends.
  bool is_by_geometry_ = false;
};

/// The properties of each feature, and the coordinates of a point.
std::vector<Table> read_tables(std::string_view text, const std::optional<std::string>& /*sheet*/,
                               Reading& reading) {
  Table table{reading.file()};
  std::vector<std::pair<std::size_t, Point>> places;
  Collection collection;
  const auto add = [&](const Feature& feature) {
    reading.spend(property_bytes * (feature.properties.size() + 3));
    if (feature.kind == Feature::Kind::point) {
      places.emplace_back(table.rows.size(), feature.points[0]);
    }
    table.rows.push_back({feature.line, record_of(feature.properties)});
  };
  read_features(text, collection, add, reading);
  if (collection.stray) table.doubts.push_back(*collection.stray);
  for (const auto& [row, place] : places) {
    add_coordinates(table.rows[row], place, collection.is_in_degrees);
  }
  return {std::move(table)};
}

}  // namespace
}  // namespace weft::formats::geojson

weft::formats::Format weft::formats::geojson_format() {
  return {.name = "geojson",
          .extensions = ".geojson",
          .options = "ends snap",
          .recognises = geojson::recognises,
          .read = [](std::string_view text,
                     Builder& builder) { geojson::Reader(builder).read_file(text); },
          .write = geojson::write_network,
          .read_tables = geojson::read_tables};
}
