// From a path to a network or a table: the encoding, the format, and the files beside it.
#include <fmt/format.h>

#include <algorithm>

#include "runtime/support/encoding.hpp"
#include "stdlib/files/columns.hpp"
#include "stdlib/files/foreign.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/risk_table.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

/// A file as its reader takes it.
struct Opened {
  Format format;
  std::string content;
  std::optional<Doubt> encoding_doubt = {};
};

/// That which XML declares, unless the bytes are UTF-8, as those of a file that was saved again
/// are.
std::string declared_encoding(std::string_view bytes) {
  const std::string_view tag = bytes.substr(0, bytes.starts_with("<?xml") ? bytes.find('>') : 0);
  const std::size_t start = tag.find_first_of("\"'", tag.find("encoding"));
  if (start == std::string_view::npos) return "";
  const std::string name(tag.substr(start + 1, tag.find(tag[start], start + 1) - start - 1));
  const std::string plain = plain_name(name);
  if (plain.starts_with("utf") || is_utf8(bytes)) return "";
  return is_one_of(plain, "iso88591 latin1") ? "windows-1252" : name;
}

Doubt about_encoding(const Misreading& misreading) {
  return {misreading.line,
          fmt::format("this file is read as {}, which gives {}, but it may be in another encoding",
                      misreading.encoding, quote(misreading.word)),
          fmt::format(R"(name it, as in encoding: "{}" or encoding: "{}")", misreading.other,
                      misreading.encoding),
          Doubt::Weight::warning};
}

Format detect(std::string_view text, const std::string& path, const Reading& reading) {
  const std::optional<Format> named = format_of(path);
  if (named && named->name == "json" && geojson_format().recognises(text)) return geojson_format();
  // Edge lists are called .inp too.
  const bool is_plain = named && named->write == nullptr && text.find_first_of("[=") == text.npos;
  if (named && named->name != "csv" && !is_plain) return *named;
  reading.run([&] { refuse_foreign_text(text, path); });
  if (named && !is_plain) return *named;
  for (const Format& format : all_formats()) {
    if (format.recognises(text)) return format;
  }
  if (named) return *named;
  throw Error(fmt::format("cannot read \"{}\": it is in no format that Weft knows", path),
              "format: may be " + quote_all(format_names()));
}

Opened open(std::string bytes, const std::string& path, const std::optional<std::string>& name,
            const std::optional<std::string>& encoding, Reading& reading) {
  reading.at_file(path);
  reading.run([&] { reading.spend(bytes.size()); });
  refuse_foreign_bytes(bytes, path);
  std::optional<Format> chosen;
  const std::optional<Format> named = format_of(path);
  for (const Format& format : all_formats()) {
    const bool is_meant = named && named->name == format.name;
    if (name ? format.name == *name : format.is_binary && (is_meant || format.recognises(bytes))) {
      chosen = format;
    }
  }
  if (chosen && chosen->is_binary) return {*chosen, std::move(bytes)};
  const std::string known = encoding ? *encoding : declared_encoding(bytes);
  const auto misreading = known.empty() ? find_misreading(bytes) : std::nullopt;
  std::string text = decode_text(std::move(bytes), path, known,
                                 R"(, or name its encoding, as in encoding: "windows-1250")");
  if (trim(text).empty()) throw Error(fmt::format("cannot read \"{}\": it is empty", path));
  if (!chosen) chosen = detect(text, path, reading);
  return {*chosen, std::move(text),
          misreading ? std::optional(about_encoding(*misreading)) : std::nullopt};
}

void require_heeded(bool is_given, std::string_view option, const Opened& file,
                    const std::string& path) {
  if (!is_given || is_one_of(option, file.format.options)) return;
  throw Error(fmt::format("the option {} does not apply to \"{}\", whose format is {}", option,
                          path, file.format.name));
}

std::vector<Table> tables_in(const Opened& file, const std::string& path,
                             const std::optional<std::string>& sheet, Reading& reading) {
  require_heeded(sheet.has_value(), "sheet", file, path);
  if (file.format.read_tables == nullptr) {
    throw Error(fmt::format("\"{}\" is no table: its format is {}", path, file.format.name),
                "a table is CSV, xlsx, JSON or GeoJSON");
  }
  std::vector<Table> tables;
  reading.run([&] {
    if (file.encoding_doubt) reading.raise(*file.encoding_doubt);
    tables = file.format.read_tables(file.content, sheet, reading);
  });
  return tables;
}

/// In a workbook of several sheets, one of links is none of sites.
void drop_links(std::vector<Table>& tables) {
  const auto has_links = [](const Table& table) {
    if (table.rows.empty()) return true;
    const bool has_ends = !end_columns(*table.rows[0].record.if_record()->names, {}).empty();
    return kind_of_sheet(table.sheet, has_ends) == SheetKind::links;
  };
  if (!std::ranges::all_of(tables, has_links)) std::erase_if(tables, has_links);
}

/// In another's file, 1/3 may be a port. CSV and JSON have no room for a mark, so they count as
/// Weft's own if they are just what `save` writes.
std::vector<Value> records_in(const Table& table, const Opened& file, const Budget& budget) {
  std::vector<Value> records = records_of(table);
  auto restored = with_saved_numbers(records, budget);
  const bool may_be_saved =
      restored && !file.format.is_binary && file.format.write_table != nullptr;
  const bool is_saved = table.is_saved || (may_be_saved && file.format.write_table(
                                                               *restored, budget) == file.content);
  return restored && is_saved ? std::move(*restored) : std::move(records);
}

}  // namespace

Loaded<Network> read_network(const std::string& path, const LoadOptions& options,
                             const Files& files, const Budget& budget) {
  Builder builder(path, options, budget);
  std::string bytes = files.read(path);
  const bool is_legacy = options.encoding && !is_utf8(bytes);
  const Opened file = open(std::move(bytes), path, options.format, options.encoding, builder);
  // Where the links are in no workbook, the sheet is that of the sites.
  const bool is_sites_sheet = options.nodes && !is_one_of("sheet", file.format.options);
  require_heeded(options.sheet && !is_sites_sheet, "sheet", file, path);
  require_heeded(options.header.has_value(), "header", file, path);
  require_heeded(options.ends.has_value(), "ends", file, path);
  require_heeded(options.snap.has_value(), "snap", file, path);
  const auto tables_at = [&](const std::string& other, const std::optional<std::string>& sheet) {
    std::string own = files.read(other);
    const auto encoding = is_legacy && is_utf8(own) ? std::nullopt : options.encoding;
    return tables_in(open(std::move(own), other, {}, encoding, builder), other, sheet, builder);
  };
  if (options.nodes) {
    builder.sites() = {tables_at(*options.nodes, is_sites_sheet ? options.sheet : std::nullopt),
                       Builder::Sites::Need::required};
    drop_links(builder.sites().tables);
    builder.at_file(path);
  }
  Network network;
  builder.run([&] {
    file.format.read(file.content, builder);
    if (file.encoding_doubt && !builder.is_saved()) builder.raise(*file.encoding_doubt);
    network = builder.finish();
  });
  if (options.risks) {
    const std::vector<Table> tables = tables_at(*options.risks, std::nullopt);
    builder.run([&] { network = under_listed_risks(&as<Graph>(*network), tables, builder); });
  }
  return {std::move(network), builder.warnings()};
}

Loaded<std::vector<Value>> read_table(const std::string& path, const LoadOptions& options,
                                      const Files& files, const Budget& budget) {
  Reading reading(path, budget);
  std::string bytes = files.read(path);
  // A table without rows has no columns either, and is saved so.
  if (bytes.empty() && lower_case(extension_of(path)) == ".csv") return {};
  const Opened file = open(std::move(bytes), path, {}, options.encoding, reading);
  const std::vector<Table> tables = tables_in(file, path, options.sheet, reading);
  if (tables.size() > 1) {
    std::vector<std::string> names;
    names.reserve(tables.size());
    for (const Table& table : tables) names.push_back(table.sheet);
    throw Error(
        fmt::format("\"{}\" has {} sheets: [{}]", path, tables.size(), fmt::join(names, "], [")),
        "name one with sheet: NAME");
  }
  reading.run([&] { tables.at(0).use(reading); });
  return {records_in(tables[0], file, budget), reading.warnings()};
}

}  // namespace weft::formats
