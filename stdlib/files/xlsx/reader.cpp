// Which sheets of a workbook hold the links and the sites. Each is then read as any table is.
#include <fmt/core.h>

#include <algorithm>

#include "stdlib/files/columns.hpp"
#include "stdlib/files/csv/layout.hpp"
#include "stdlib/files/csv/reader.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"
#include "stdlib/files/xlsx/workbook.hpp"
#include "stdlib/files/xlsx/writer.hpp"

namespace weft::formats::xlsx {
namespace {

Table table_of(const Sheet& sheet, csv::Source source, Reading& reading) {
  reading.at_file(sheet.file);
  Table table = csv::read_records(sheet.text, source, reading);
  table.sheet = sheet.name;
  table.is_saved = source == csv::Source::saved_sheet;
  if (sheet.fault) table.doubts.push_back(*sheet.fault);
  return table;
}

SheetKind kind_of(const Sheet& sheet, csv::Source source, const LoadOptions& options) {
  const csv::Layout layout = csv::find_layout(sheet.text, source, {.ends = options.ends});
  return kind_of_sheet(sheet.name, layout.has_header);
}

/// The only sheet, or else the only one of links.
Sheet take_links(std::vector<Sheet>& sheets, csv::Source source, const LoadOptions& options) {
  if (sheets.empty()) throw Error("this workbook is empty");
  std::vector<std::string> all;
  std::vector<std::string> likely;
  for (const Sheet& sheet : sheets) {
    all.push_back(sheet.name);
    if (sheets.size() == 1 || kind_of(sheet, source, options) == SheetKind::links) {
      likely.push_back(sheet.name);
    }
  }
  if (likely.empty()) {
    throw Error("no header names the ends of links, in any of the sheets " + quote_all(all),
                R"(name the sheet with sheet: NAME, or the columns with ends: ["A", "B"])");
  }
  if (likely.size() > 1) {
    throw Error("several sheets look like links: " + quote_all(likely),
                "name one with sheet: NAME");
  }
  const auto found = std::ranges::find(sheets, likely[0], &Sheet::name);
  Sheet links = std::move(*found);
  sheets.erase(found);
  return links;
}

/// Gives the builder those of the other sheets that may hold the sites.
void offer_sites(const std::vector<Sheet>& sheets, csv::Source source, Builder& builder) {
  const LoadOptions& options = builder.options();
  const auto is_required = [](const Sheet& sheet) {
    return is_one_of(plain_name(sheet.name), "nodes sites");
  };
  const bool is_settled = options.nodes || std::ranges::any_of(sheets, is_required);
  if (is_settled) builder.sites().need = Builder::Sites::Need::required;
  for (const Sheet& sheet : sheets) {
    const SheetKind kind = kind_of(sheet, source, options);
    if (!options.nodes && (is_settled ? is_required(sheet) : kind != SheetKind::links)) {
      Table& table = builder.sites().tables.emplace_back(table_of(sheet, source, builder));
      if (kind == SheetKind::sites) continue;
      table.doubts.push_back({1, "this sheet is read as the sites, as it has the links' ends",
                              "if it is that, call it Sites; if not, hide it",
                              Doubt::Weight::warning});
    } else if (!options.sheet && kind != SheetKind::sites &&
               csv::find_record_layout(sheet.text, source).names.size() > 1) {
      warn_of_unread(sheet.file, builder);
    }
  }
}

/// Ends that are both merged over two rows may be one link with two notes, or two links.
void doubt_merged_ends(const Sheet& links, csv::Source source, Builder& builder) {
  if (links.merged.empty()) return;
  const csv::Layout layout = csv::find_layout(links.text, source, builder.options());
  for (const auto& [line, column] : links.merged) {
    if (line > layout.last_heading_line && column == layout.from &&
        links.merged.contains({line, layout.to})) {
      builder.at_line(line);
      builder.warn_once(
          "both ends are merged with the row above, but this row is read as a link of its own",
          "give each link one row, with its own ends");
    }
  }
}

void read_workbook(std::string_view bytes, Builder& builder) {
  const LoadOptions& options = builder.options();
  const bool has_given_sites = options.nodes == builder.file();
  Workbook workbook(bytes, builder);
  const csv::Source source = workbook.source();
  std::vector<Sheet> others;
  if (!options.sheet) others = workbook.sheets();
  const Sheet links =
      options.sheet ? workbook.sheet(*options.sheet) : take_links(others, source, options);
  if (options.sheet && !options.nodes) others = workbook.sheets(links.name);
  if (!has_given_sites) offer_sites(others, source, builder);
  builder.at_file(links.file);
  if (links.fault) builder.raise(*links.fault);
  doubt_merged_ends(links, source, builder);
  csv::read_arcs(links.text, source, builder);
}

std::vector<Table> read_tables(std::string_view bytes, const std::optional<std::string>& name,
                               Reading& reading) {
  std::vector<Table> tables;
  const std::string file = reading.file();
  Workbook workbook(bytes, reading);
  for (const Sheet& sheet : name ? std::vector{workbook.sheet(*name)} : workbook.sheets()) {
    tables.push_back(table_of(sheet, workbook.source(), reading));
  }
  if (tables.empty()) tables.push_back({file});
  return tables;
}

bool recognises(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") && bytes.find("xl/workbook.xml") != std::string_view::npos;
}

}  // namespace
}  // namespace weft::formats::xlsx

weft::formats::Format weft::formats::xlsx_format() {
  return {.name = "xlsx",
          .extensions = ".xlsx .xlsm",
          .options = "header ends sheet",
          .is_binary = true,
          .recognises = xlsx::recognises,
          .read = xlsx::read_workbook,
          .read_tables = xlsx::read_tables,
          .write_table = xlsx::write_table};
}
