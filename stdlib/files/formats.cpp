#include "stdlib/files/formats.hpp"

#include <fmt/core.h>

#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

Format detect(std::string_view text, std::string_view file) {
  if (const auto format = format_of(file)) return *format;
  std::string names;
  for (const Format& format : all_formats()) {
    if (format.recognises(text)) return format;
    names += (names.empty() ? "" : ", ") + quote(format.name);
  }
  throw Error(fmt::format("cannot read \"{}\": it is in no format that Weft knows", file),
              "format: may be " + names);
}

}  // namespace

std::vector<Format> all_formats() {
  return {gml_format(), graphml_format(), json_format(), dot_format(), csv_format()};
}

std::string_view extension_of(std::string_view path) {
  return path.substr(std::min(path.rfind('.'), path.size()));
}

std::optional<Format> format_of(std::string_view path) {
  for (const Format& format : all_formats()) {
    for (const std::string& known : format.extensions) {
      if (equal_in_any_case(extension_of(path), known)) return format;
    }
  }
  return std::nullopt;
}

Network read_network(std::string_view text, const std::string& file, const Format* format,
                     const LoadOptions& options, const Budget& budget) {
  if (trim(text).empty()) throw Error(fmt::format("cannot read \"{}\": it is empty", file));
  const auto read = format != nullptr ? format->read : detect(text, file).read;
  return Builder(file, options, budget).build(read, text);
}

std::string write_network(const Network& network, const Format& format, const Budget& budget) {
  Text out(budget);
  format.write(Contents(network, Contents::Use::saved, budget), out);
  return std::move(out).take();
}

}  // namespace weft::formats
