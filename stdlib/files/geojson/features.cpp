#include "stdlib/files/geojson/features.hpp"

#include <fmt/core.h>

#include "stdlib/files/builder.hpp"
#include "stdlib/files/coordinates.hpp"
#include "stdlib/files/json/cursor.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::geojson {
namespace {

using json::Cursor;
using Kind = Feature::Kind;

constexpr std::string_view line_types = "LineString MultiLineString";
constexpr std::string_view other_types = "Point MultiPoint Polygon MultiPolygon GeometryCollection";

/// EPSG numbers its systems of latitude and longitude from 4000 to 4999, with few exceptions.
bool names_degrees(std::string_view crs) {
  const std::string_view code = crs.substr(crs.find_last_not_of("0123456789") + 1);
  return crs.find("CRS") != crs.npos || (code.size() == 4 && code[0] == '4') ||
         is_one_of(code, "6318 6668 7844");
}

class Scanner {
 public:
  Scanner(std::string_view text, Collection& collection, const std::function<void(Feature&)>& visit,
          Reading& reading)
      : cursor_(text, reading), collection_(collection), visit_(visit), reading_(reading) {}

  void read_file() {
    read_object();
    if (has_projection_ || 2 * off_globe_ >= positions_) collection_.stray.reset();
  }

 private:
  void read_object() {
    Cursor start = cursor_;
    std::string type;
    if (!cursor_.is_at_object()) throw Error("this is not GeoJSON: it is no object");
    cursor_.members([&](std::string_view name) {
      if ((name == "features" || name == "geometries") && cursor_.is_at_list()) {
        return cursor_.items([&] { read_feature(); });
      }
      if (name == "crs") return read_crs();
      if (name == "graph") return read_ends();
      const std::string word = to_text(cursor_.scalar().value_or(false));
      if (name == "type") type = word;
      if (name == "creator") collection_.is_saved = word == creator;
    });
    cursor_.finish();
    reading_.at_line(1);
    if (type == "Topology") throw Error("this is TopoJSON", "export it as GeoJSON");
    if (type.ends_with("Collection")) return;
    if (type.empty()) throw Error("this is not GeoJSON: it has no type");
    cursor_ = start;
    read_feature();
  }

  void read_crs() {
    std::vector<AttributeValue> words;
    cursor_.skip(&words);
    for (const AttributeValue& word : words) {
      const std::string text = to_text(word);
      if (text.find_first_of("0123456789") != text.npos && !names_degrees(text)) {
        collection_.is_in_degrees = false;
        has_projection_ = true;
      }
    }
  }

  void read_ends() {
    std::vector<Attribute> settings;
    cursor_.read_attributes(settings);
    for (const auto& [name, value] : settings) collection_.ends.emplace_back(name, value);
  }

  /// It may also be a bare geometry.
  void read_feature() {
    feature_.line = cursor_.locate();
    if (!cursor_.is_at_object()) throw Error("this feature is no object");
    feature_.properties.clear();
    feature_.points.clear();
    feature_.line_ends.clear();
    feature_.is_node = false;
    type_ = "";
    depth_ = 0;
    std::optional<AttributeValue> id;
    cursor_.members([&](std::string_view name) {
      if (name == "properties") {
        cursor_.read_attributes(feature_.properties);
      } else if (name == "geometry" && cursor_.is_at_object()) {
        cursor_.members([&](std::string_view inner) { read_geometry(inner); });
      } else if (name == "id") {
        id = cursor_.scalar();
      } else if (name == "role") {
        feature_.is_node = to_text(cursor_.scalar().value_or(false)) == "node";
      } else {
        read_geometry(name);
      }
    });
    reading_.at_line(feature_.line);
    if (id && find_attribute(feature_.properties, "id") == nullptr) {
      feature_.properties.push_back({"id", std::move(*id)});
    }
    feature_.kind = kind();
    visit_(feature_);
  }

  void read_geometry(std::string_view name) {
    if (name == "coordinates" && cursor_.is_at_list()) {
      depth_ = read_positions(1);
    } else if (name == "type" && cursor_.is_at_string()) {
      if (const std::string_view type = cursor_.string(); type != "Feature") type_ = type;
    } else {
      cursor_.skip();
    }
  }

  /// Gives how deep the list is: 1 for a position, and 0 if it holds none.
  std::size_t read_positions(std::size_t level) {
    const auto refuse = [] {
      throw Error("these coordinates are not lists of positions, each of two numbers or more");
    };
    std::array<double, 2> position{};
    std::size_t numbers = 0;
    std::size_t inner = 0;
    cursor_.items([&] {
      if (cursor_.is_at_list()) {
        const std::size_t depth = level < 4 ? read_positions(level + 1) : SIZE_MAX;
        if (depth == SIZE_MAX || (inner != 0 && depth != 0 && depth != inner)) refuse();
        inner = std::max(inner, depth);
      } else if (const auto number = cursor_.real(); numbers++ < 2) {
        if (!number || std::abs(*number) > 1e100) refuse();
        position[numbers - 1] = *number;
      }
    });
    if (numbers == 1 || (numbers > 0 && inner > 0)) refuse();
    if (inner == 1) feature_.line_ends.push_back(feature_.points.size());
    if (numbers == 0) return inner == 0 ? 0 : inner + 1;
    feature_.points.push_back({position[0], position[1]});
    note_position(feature_.points.back());
    return 1;
  }

  void note_position(Point point) {
    ++positions_;
    if (Location{point.y, point.x}.is_on_globe() || off_globe_++ > 0) return;
    collection_.is_in_degrees = false;
    collection_.stray = {
        feature_.line,
        fmt::format(
            "the position {}, {} is not on the globe, as most are, so the file counts as projected",
            point.x, point.y),
        "mend it; or if the file is projected, export it with its crs", Doubt::Weight::warning};
  }

  [[nodiscard]] Kind kind() const {
    if (type_ == "GeometryCollection") {
      throw Error("this feature is a collection of geometries", "split it into single parts");
    }
    if (!type_.empty() && !is_one_of(type_, line_types) && !is_one_of(type_, other_types)) {
      throw Error(fmt::format("GeoJSON has no geometry {}", quote(type_)));
    }
    if (feature_.points.empty()) return Kind::nothing;
    if (type_.ends_with("Point") && feature_.points.size() == 1) return Kind::point;
    if (!is_one_of(type_, line_types)) return Kind::other;
    const bool is_sound = depth_ == (type_ == "LineString" ? 2 : 3);
    for (std::size_t i = 0; i < std::max<std::size_t>(feature_.line_ends.size(), 1); ++i) {
      if (!is_sound || feature_.part(i).size() < 2) {
        throw Error(
            fmt::format("the coordinates of this {} are no line of two positions or more", type_));
      }
    }
    return Kind::lines;
  }

  Cursor cursor_;
  Collection& collection_;
  const std::function<void(Feature&)>& visit_;
  Reading& reading_;
  Feature feature_;
  std::string_view type_;
  std::size_t depth_ = 0;
  std::size_t positions_ = 0;
  std::size_t off_globe_ = 0;
  bool has_projection_ = false;
};

}  // namespace

bool recognises(std::string_view text) {
  /// Thrown as soon as the answer is known.
  struct Verdict {
    bool is_geojson;
  };
  const Budget unlimited;
  Reading reading("", unlimited);
  Cursor cursor(text, reading);
  try {
    cursor.members([&](std::string_view name) {
      if (is_one_of(name, "nodes links edges elements")) throw Verdict{false};
      if (name != "type" || !cursor.is_at_string()) return cursor.skip();
      const std::string_view type = cursor.string();
      throw Verdict{is_one_of(type, "FeatureCollection Feature Topology GeometryCollection") ||
                    is_one_of(type, line_types)};
    });
  } catch (const Verdict& verdict) {
    return verdict.is_geojson;
  } catch (const Error&) {
    // It is no JSON object.
  }
  return false;
}

void read_features(std::string_view text, Collection& collection,
                   const std::function<void(Feature&)>& visit, Reading& reading) {
  Scanner(text, collection, visit, reading).read_file();
}

std::array<Attribute, 2> coordinates_of(Point point, bool is_in_degrees) {
  return {Attribute{is_in_degrees ? "lon" : "x", Number(point.x)},
          Attribute{is_in_degrees ? "lat" : "y", Number(point.y)}};
}

void add_coordinates(Table::Row& row, Point point, bool is_in_degrees) {
  const auto coordinates = coordinates_of(point, is_in_degrees);
  std::vector<Attribute> attributes = row.attributes();
  attributes.insert(attributes.begin(), coordinates.begin(), coordinates.end());
  row.record = record_of(attributes);
}

}  // namespace weft::formats::geojson
