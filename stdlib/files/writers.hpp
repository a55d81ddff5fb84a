#pragma once

#include <string>
#include <string_view>

#include "stdlib/files/contents.hpp"
#include "stdlib/files/text.hpp"

/// The text of the files that `save` writes. Every later release must load them: see docs/files.md.
namespace weft::formats {

/// Throws Error for what its format cannot hold.
using Writer = void (*)(const Contents& contents, Text& out);

void write_gml(const Contents& contents, Text& out);
void write_graphml(const Contents& contents, Text& out);
void write_json(const Contents& contents, Text& out);
void write_dot(const Contents& contents, Text& out);
void write_csv(const Contents& contents, Text& out);

/// By the path's extension; null if that names no format.
Writer writer_for(std::string_view path);

std::string write_network(const Network& network, Writer write, const Budget& budget);

/// A text as a cell of CSV. An apostrophe marks it as text if that is asked for, or if a
/// spreadsheet would run it.
std::string csv_cell(std::string_view text, bool needs_mark = false);

}  // namespace weft::formats
