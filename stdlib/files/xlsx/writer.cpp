#include "stdlib/files/xlsx/writer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/number/text.hpp"
#include "stdlib/files/builder.hpp"
#include "stdlib/files/contents.hpp"
#include "stdlib/files/entities.hpp"
#include "stdlib/files/text.hpp"
#include "stdlib/files/tokens.hpp"
#include "stdlib/files/xlsx/workbook.hpp"

namespace weft::formats::xlsx {
namespace {

constexpr std::string_view declaration =
    "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
constexpr std::string_view schemas = "http://schemas.openxmlformats.org";

/// A string that stands in its cell is never taken for a formula.
std::string text_cell(std::string_view text) {
  constexpr std::size_t longest = 32'767;
  std::string escaped;
  std::size_t size = 0;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view before = rest;
    const char32_t c = take_character(rest);
    size += c > 0xFFFF ? 2 : 1;
    const bool is_like_escape = before.starts_with("_x") && before.size() > 6 && before[6] == '_';
    const bool is_barred =
        (c < ' ' && c != '\t' && c != '\n' && c != '\r') || c == 0xFFFE || c == 0xFFFF;
    escaped += is_like_escape || is_barred
                   ? fmt::format("_x{:04X}_", static_cast<unsigned>(c))
                   : escape_markup(before.substr(0, before.size() - rest.size()));
  }
  if (size > longest) {
    throw Error(
        fmt::format("a cell of xlsx holds {} characters, and {} has more", longest, quote(text)),
        "save as .csv or .json");
  }
  return fmt::format(R"( t="inlineStr"><is><t xml:space="preserve">{}</t></is>)", escaped);
}

/// What follows the address of a cell; empty for `none`.
std::string value_cell(const Value& value) {
  if (const std::string* text = value.if_string()) return text_cell(*text);
  if (const bool* flag = value.if_boolean()) return fmt::format(R"( t="b"><v>{:d}</v>)", *flag);
  if (value.is_none()) return "";
  const std::string digits = to_string(value.number());
  return fits_a_cell(value.number()) ? "><v>" + digits + "</v>" : text_cell(digits);
}

std::string relation(std::string_view type, std::string_view target) {
  return fmt::format(R"({0}<Relationships xmlns="{1}/package/2006/relationships">)"
                     R"(<Relationship Id="rId1" Type="{1}/officeDocument/2006/relationships/{2}" )"
                     R"(Target="{3}"/></Relationships>)",
                     declaration, schemas, type, target);
}

std::string sheet_of(const std::vector<Value>& records, const Budget& budget) {
  const std::vector<std::string_view> names = columns_of(records, budget);
  if (records.size() >= max_rows || names.size() > csv::max_columns) {
    throw Error(
        fmt::format("a sheet of xlsx holds {} rows and {} columns", max_rows, csv::max_columns),
        "save as .csv or .json");
  }
  Text out(budget);
  out += fmt::format(R"({}<worksheet xmlns="{}/spreadsheetml/2006/main"><sheetData>)", declaration,
                     schemas);
  for (std::size_t row = 0; row <= records.size(); ++row) {
    out += fmt::format(R"(<row r="{}">)", row + 1);
    for (std::size_t i = 0; i < names.size(); ++i) {
      const std::string cell =
          row == 0 ? text_cell(names[i]) : value_cell(cell_of(records[row - 1], names[i], "xlsx"));
      if (!cell.empty()) {
        out += fmt::format(R"(<c r="{}{}"{}</c>)", column_letters(i), row + 1, cell);
      }
    }
    out += "</row>\n";
  }
  out += "</sheetData></worksheet>";
  return std::move(out).take();
}

}  // namespace

std::string write_table(const std::vector<Value>& records, const Budget& budget) {
  std::vector<std::pair<const char*, std::string>> parts{
      {"[Content_Types].xml",
       fmt::format(R"({0}<Types xmlns="{1}/package/2006/content-types">)"
                   R"(<Default Extension="rels" ContentType="{2}-package.relationships+xml"/>)"
                   R"(<Default Extension="xml" ContentType="application/xml"/>)"
                   R"(<Override PartName="/xl/workbook.xml" ContentType="{2}{3}.sheet.main+xml"/>)"
                   R"(<Override PartName="/xl/worksheets/sheet1.xml" )"
                   R"(ContentType="{2}{3}.worksheet+xml"/></Types>)",
                   declaration, schemas, "application/vnd.openxmlformats",
                   "-officedocument.spreadsheetml")},
      {"_rels/.rels", relation("officeDocument", "xl/workbook.xml")},
      {"xl/workbook.xml",
       fmt::format(R"({0}<workbook xmlns="{1}/spreadsheetml/2006/main" )"
                   R"(xmlns:r="{1}/officeDocument/2006/relationships"><fileVersion appName="{2}"/>)"
                   R"(<sheets><sheet name="Table" sheetId="1" r:id="rId1"/></sheets></workbook>)",
                   declaration, schemas, creator)},
      {"xl/_rels/workbook.xml.rels", relation("worksheet", "worksheets/sheet1.xml")}};
  parts.emplace_back("xl/worksheets/sheet1.xml", sheet_of(records, budget));
  return zip(parts, budget);
}

}  // namespace weft::formats::xlsx
