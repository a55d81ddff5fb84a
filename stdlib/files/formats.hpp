#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/eval/files.hpp"
#include "stdlib/files/builder.hpp"
#include "stdlib/files/contents.hpp"
#include "stdlib/files/text.hpp"

namespace weft::formats {

/// A kind of file. A function is null where the format has no such use.
struct Format {
  /// As `format:` gives it.
  std::string name;
  /// With their dots, and spaces between them.
  std::string_view extensions;
  /// Which of header, ends, sheet and snap it heeds.
  std::string_view options = {};
  /// Else its functions get decoded text.
  bool is_binary = false;
  /// Whether a file looks like this format. It is asked only if the extension does not settle that.
  bool (*recognises)(std::string_view content);
  /// Tells the builder what the file holds, and throws Error where it is malformed.
  void (*read)(std::string_view content, Builder& builder);
  /// Throws Error for what the format cannot hold. Every later release must load what it writes.
  void (*write)(const Contents& contents, Text& out) = nullptr;
  /// The file's table; of a workbook, that of `sheet` or else all.
  std::vector<Table> (*read_tables)(std::string_view content,
                                    const std::optional<std::string>& sheet,
                                    Reading& reading) = nullptr;
  std::string (*write_table)(const std::vector<Value>& records, const Budget& budget) = nullptr;
};

// Each format is one folder, and is listed in all_formats().
Format xlsx_format();
Format gml_format();
Format graphml_format();
Format epanet_format();
Format geojson_format();
Format json_format();
Format dot_format();
Format matpower_format();
Format csv_format();
void write_gml(const Contents& contents, Text& out);
void write_graphml(const Contents& contents, Text& out);
void write_dot(const Contents& contents, Text& out);

/// In the order in which they are tried on a file.
std::vector<Format> all_formats();
std::vector<std::string> format_names();

/// From the last dot of a path on; empty if there is none.
std::string_view extension_of(std::string_view path);
/// The one that the path's extension names.
std::optional<Format> format_of(std::string_view path);

template <class T>
struct Loaded {
  T content;
  std::vector<Warning> warnings;
};

/// These two are in load.cpp.
Loaded<Network> read_network(const std::string& path, const LoadOptions& options,
                             const Files& files, const Budget& budget);
/// It heeds `sheet` and `encoding`.
Loaded<std::vector<Value>> read_table(const std::string& path, const LoadOptions& options,
                                      const Files& files, const Budget& budget);

std::string write_network(const Network& network, const Format& format, const Budget& budget);

}  // namespace weft::formats
