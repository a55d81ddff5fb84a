// Which sheets of a workbook hold the links and the sites. Each is then read as any table is.
#include <fmt/core.h>

#include <algorithm>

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
  if (sheet.fault) table.doubts.push_back(*sheet.fault);
  return table;
}

bool has_links(const Sheet& sheet, csv::Source source, const LoadOptions& options) {
  const csv::Layout layout = csv::find_layout(sheet.text, source, {.ends = options.ends});
  return layout.has_header;
}

/// The only sheet, or else the only one whose header names the ends of links.
Sheet take_links(std::vector<Sheet>& sheets, csv::Source source, const LoadOptions& options) {
  if (sheets.empty()) throw Error("this workbook is empty");
  std::vector<std::size_t> places;
  std::string all;
  std::string likely;
  for (std::size_t i = 0; i < sheets.size(); ++i) {
    all += ", " + quote(sheets[i].name);
    if (sheets.size() > 1 && !has_links(sheets[i], source, options)) continue;
    places.push_back(i);
    likely += ", " + quote(sheets[i].name);
  }
  if (places.size() != 1) {
    throw Error(
        places.empty() ? "no header names the ends of links, in any of the sheets " + all.substr(2)
                       : "several sheets look like links: " + likely.substr(2),
        places.empty() ? R"(name the sheet with sheet: NAME, or the columns with ends: ["A", "B"])"
                       : "name one with sheet: NAME");
  }
  Sheet links = std::move(sheets[places[0]]);
  sheets.erase(sheets.begin() + static_cast<std::ptrdiff_t>(places[0]));
  return links;
}

void read_workbook(std::string_view bytes, Builder& builder) {
  const LoadOptions& options = builder.options();
  Workbook workbook(bytes, builder);
  const csv::Source source = workbook.source();
  std::vector<Sheet> others;
  if (!options.sheet) others = workbook.sheets();
  const Sheet links =
      options.sheet ? workbook.sheet(*options.sheet) : take_links(others, source, options);
  if (!options.nodes) {
    if (options.sheet) others = workbook.sheets(links.name);
    std::erase_if(others, [&](const Sheet& sheet) { return has_links(sheet, source, options); });
    const auto is_of_sites = [](const Sheet& sheet) {
      return is_one_of(plain_name(sheet.name), "nodes sites");
    };
    if (std::ranges::any_of(others, is_of_sites)) {
      std::erase_if(others, std::not_fn(is_of_sites));
      builder.sites().need = Builder::Sites::Need::required;
    }
    for (const Sheet& sheet : others) {
      builder.sites().tables.push_back(table_of(sheet, source, builder));
    }
  }
  builder.at_file(links.file);
  if (links.fault) builder.raise(*links.fault);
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
