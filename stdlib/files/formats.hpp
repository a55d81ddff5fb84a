#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "stdlib/files/builder.hpp"
#include "stdlib/files/contents.hpp"
#include "stdlib/files/text.hpp"

namespace weft::formats {

/// A kind of network file.
struct Format {
  /// As `format:` gives it.
  std::string name;
  /// With their dots.
  std::vector<std::string> extensions;
  /// Whether a text looks like this format. It is asked only if the extension says nothing.
  bool (*recognises)(std::string_view text);
  /// Tells the builder what the text holds, and throws Error where it is malformed.
  void (*read)(std::string_view text, Builder& builder);
  /// Throws Error for what the format cannot hold. Every later release must load what it writes.
  void (*write)(const Contents& contents, Text& out);
};

// Each format is one folder, and is listed in all_formats().
Format gml_format();
Format graphml_format();
Format json_format();
Format dot_format();
Format csv_format();
void write_gml(const Contents& contents, Text& out);
void write_graphml(const Contents& contents, Text& out);
void write_json(const Contents& contents, Text& out);
void write_dot(const Contents& contents, Text& out);
void write_csv(const Contents& contents, Text& out);

/// In the order in which they are tried on a text.
std::vector<Format> all_formats();

/// From the last dot of a path on; empty if there is none.
std::string_view extension_of(std::string_view path);

/// The one that the path's extension names.
std::optional<Format> format_of(std::string_view path);

/// The network in the decoded text of a file. If `format` is null, the file's extension decides,
/// or else its content.
Network read_network(std::string_view text, const std::string& file, const Format* format,
                     const LoadOptions& options, const Budget& budget);

std::string write_network(const Network& network, const Format& format, const Budget& budget);

}  // namespace weft::formats
