#include "stdlib/files/formats.hpp"

#include <algorithm>

#include "stdlib/files/tokens.hpp"

namespace weft::formats {

std::vector<Format> all_formats() {
  return {xlsx_format(), gml_format(), graphml_format(),  epanet_format(), geojson_format(),
          json_format(), dot_format(), matpower_format(), csv_format()};
}

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  for (const Format& format : all_formats()) names.push_back(format.name);
  std::ranges::sort(names);
  return names;
}

std::string_view extension_of(std::string_view path) {
  return path.substr(std::min(path.rfind('.'), path.size()));
}

std::optional<Format> format_of(std::string_view path) {
  for (const Format& format : all_formats()) {
    if (is_one_of(lower_case(extension_of(path)), format.extensions)) return format;
  }
  return std::nullopt;
}

std::string write_network(const Network& network, const Format& format, const Budget& budget) {
  Text out(budget);
  format.write(Contents(network, Contents::Use::saved, budget), out);
  return std::move(out).take();
}

}  // namespace weft::formats
