#include "stdlib/files/foreign.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <vector>

#include "runtime/support/error.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

struct Foreign {
  const char* name;
  /// With spaces between them.
  std::string_view extensions;
  /// What its first line starts with, in any case, with | between the choices.
  std::string_view starts = {};
  bool (*recognises)(std::string_view text) = nullptr;
};

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return trim(line);
}

std::string_view take_word(std::string_view& line) {
  const std::string_view word = line.substr(0, line.find_first_of(" \t"));
  line = trim(line.substr(word.size()));
  return word;
}

/// Its line such as "p edge 4 5" follows only comments.
bool is_dimacs(std::string_view text) {
  while (!text.empty()) {
    std::string_view line = take_line(text);
    const std::string_view first = take_word(line);
    if (first.empty() || first == "c") continue;
    return first == "p" && is_one_of(take_word(line), "edge edges col sp max min tw td mat asn") &&
           line.find(' ') != std::string_view::npos;
  }
  return false;
}

/// A line "#" parts the nodes, each with any label, from the arcs between them.
bool is_tgf(std::string_view text) {
  if (text.find("\n#") == std::string_view::npos) return false;
  std::set<std::string_view> ids;
  std::vector<std::string_view> labels;
  for (std::string_view line; (line = take_line(text)) != "#";) {
    if (text.empty() || line.starts_with('#')) return false;
    if (line.empty()) continue;
    if (!ids.insert(take_word(line)).second) return false;
    labels.push_back(line);
  }
  std::size_t arcs = 0;
  while (!text.empty()) {
    std::string_view line = take_line(text);
    if (line.empty()) continue;
    if (!ids.contains(take_word(line)) || !ids.contains(take_word(line))) return false;
    ++arcs;
  }
  const auto is_id = [&](std::string_view label) { return ids.contains(label); };
  return arcs > 0 && !std::ranges::all_of(labels, is_id);
}

/// Each line has a node, a kind of interaction, and other nodes.
bool is_sif(std::string_view text) {
  std::size_t arcs = 0;
  for (int i = 0; i < 30 && !text.empty(); ++i) {
    std::string_view line = take_line(text);
    take_word(line);
    if (line.empty()) continue;
    if (!is_one_of(take_word(line), "pp pd pr rc cr gl pm mp interacts") || line.empty()) {
      return false;
    }
    ++arcs;
  }
  return arcs > 1;
}

constexpr auto foreign_texts = std::to_array<Foreign>({
    {"a SIF file", ".sif", "", is_sif},
    {"a TGF file", ".tgf", "", is_tgf},
    {"a Pajek file", ".paj", "*vertices|*network|*edges|*arcs"},
    {"a GEXF file", ".gexf", "<gexf"},
    {"a DIMACS file", ".dimacs", "", is_dimacs},
    {"a Matrix Market file", "", "%%MatrixMarket"},
    {"a TNTP file", ".tntp", "<number of "},
    {"an adjacency list", ".adjlist .adj .multiline_adjlist .lgl"},
    {"a METIS file", ".metis"},
    {"a GDF file", ".gdf", "nodedef>|edgedef>"},
    {"a LEDA file", ".gw .leda", "LEDA.GRAPH"},
    {"a UCINET DL file", "", "dl n=|dl n =|dl, n|dl\nn"},
    {"a SteinLib file", ".stp", "33D32945"},
    {"a Tulip file", ".tlp", "(tlp"},
    {"an SNDlib file", "", "?SNDlib"},
    {"a KML file", ".kml", "<kml"},
    {"a Mermaid diagram", ".mmd", "flowchart LR|flowchart TD|graph LR\n|graph TD\n"},
    {"a YAML file", ".yaml .yml"},
});

/// Without an XML declaration, and without comments unless they name the format.
std::string_view first_content(std::string_view text) {
  text = trim(text);
  if (text.starts_with("<?xml")) text = trim(text.substr(text.find('>') + 1));
  while (text.starts_with('#') || text.starts_with('~') ||
         (text.starts_with('%') && !text.starts_with("%%M"))) {
    take_line(text);
    text = trim(text);
  }
  return text;
}

bool starts_with_one_of(std::string_view text, std::string_view starts) {
  for (std::size_t start = 0, end = 0; start < starts.size(); start = end + 1) {
    end = std::min(starts.find('|', start), starts.size());
    if (equal_in_any_case(text.substr(0, end - start), starts.substr(start, end - start))) {
      return true;
    }
  }
  return false;
}

}  // namespace

void refuse_foreign_text(std::string_view text, std::string_view file) {
  const std::string extension = lower_case(extension_of(file));
  const std::string_view start = first_content(text);
  for (const auto& [name, extensions, starts, recognises] : foreign_texts) {
    if (is_one_of(extension, extensions) || starts_with_one_of(start, starts) ||
        (recognises != nullptr && recognises(text))) {
      throw Error(fmt::format("this is {}, not a list of arcs", name),
                  "Weft does not read that format: export it as GraphML, or as CSV with a row for "
                  R"(each arc; if it is such a list, add format: "csv")");
    }
  }
  if (extension == ".csv" &&
      starts_with_one_of(start,
                         "<graphml|<html|<!doctype|{\"|{\n|[(|[[|[{|graph [|graph {|digraph ")) {
    throw Error("this is not CSV, whatever its name says",
                "rename it, or name its format with format: NAME");
  }
}

void refuse_foreign_bytes(std::string_view bytes, std::string_view file) {
  const std::string extension = lower_case(extension_of(file));
  const auto refuse = [&](const char* name, const char* hint) {
    throw Error(fmt::format("cannot read \"{}\": it is {}", file, name), hint);
  };
  if (bytes.starts_with("\xD0\xCF\x11\xE0")) {
    refuse("an old Excel workbook, or one with a password", "save it as .xlsx, without one");
  }
  if (bytes.starts_with("PK") && is_one_of(extension, ".ods .xlsb .numbers")) {
    refuse("a workbook in another format than xlsx", "save it as .xlsx");
  }
  if (is_one_of(extension, ".shp .gpkg .kmz")) {
    refuse("a map's binary file", "export it as GeoJSON");
  }
  if (bytes.starts_with("MATLAB ") && extension == ".mat") {
    refuse("a MAT-file", "write it as .m with MATPOWER's savecase");
  }
}

}  // namespace weft::formats
