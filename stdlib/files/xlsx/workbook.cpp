#include "stdlib/files/xlsx/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cmath>

#include "runtime/support/encoding.hpp"
#include "stdlib/files/builder.hpp"
#include "stdlib/files/columns.hpp"
#include "stdlib/files/csv/cells.hpp"
#include "stdlib/files/entities.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::xlsx {
namespace {

using xml::child;
using xml::Element;
using xml::name_of;

/// Counted from 0, and from 1.
struct Address {
  std::size_t column = 0;
  std::size_t row = 0;
};

/// Takes one such as "C7" off the text.
Address take_address(std::string_view& text) {
  Address address;
  const std::string whole(text.substr(0, 20));
  for (int i = 0; i < 4 && !text.empty() && text[0] >= 'A' && text[0] <= 'Z'; ++i) {
    address.column = 26 * address.column + (text[0] - 'A' + 1);
    text.remove_prefix(1);
  }
  text = {std::from_chars(text.begin(), text.end(), address.row).ptr, text.end()};
  if (address.column-- == 0 || address.column >= csv::max_columns || address.row > max_rows) {
    throw Error(fmt::format("a sheet has no cell {}", quote(whole)));
  }
  return address;
}

/// _x000D_ stands for a character that XML cannot hold.
std::string without_escapes(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; (at = text.find("_x")) != text.npos && at + 7 <= text.size();) {
    std::uint32_t code = 0;
    const char* end = text.data() + at + 6;
    const bool is_code = std::from_chars(end - 4, end, code, 16).ptr == end && *end == '_';
    const std::string character = is_code ? to_utf8(code) : "";
    result.append(text.substr(0, at)).append(character.empty() ? "_" : character);
    text.remove_prefix(at + (character.empty() ? 1 : 7));
  }
  return result.append(text);
}

/// Of a string that may be in runs of several fonts. Its phonetic guide is no part of it.
std::string rich_text(Element string) {
  std::string text;
  for (const Element part : string) {
    if (name_of(part) == "t") text += xml::text_of(part);
    if (name_of(part) == "r") text += xml::text_of(child(part, "t"));
  }
  return without_escapes(text);
}

/// The letters of a number format, without its texts, colours and conditions.
std::string format_letters(std::string_view code) {
  std::string letters;
  for (std::size_t i = 0; i < code.size(); ++i) {
    const char c = code[i];
    if (c == '"' || (c == '[' && code.substr(i + 1, 1).find_first_of("hH") != 0)) {
      i = std::min(code.find(c == '"' ? '"' : ']', i + 1), code.size());
    } else if (c == '\\' || c == '_' || c == '*') {
      ++i;
    } else {
      letters += c;
    }
  }
  return lower_case(letters);
}

std::string clock_text(std::int64_t seconds) {
  return fmt::format("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

std::string date_text(std::int64_t seconds, bool starts_in_1904) {
  using namespace std::chrono;
  constexpr std::int64_t day_seconds = 86'400;
  const std::int64_t count = seconds / day_seconds;
  // Excel has a 29 February 1900.
  const sys_days start = starts_in_1904 ? 1904y / 1 / 1
                         : count < 60   ? 1899y / 12 / 31
                                        : 1899y / 12 / 30;
  const year_month_day date = start + days(count);
  return fmt::format("{}-{:02}-{:02}{}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                     seconds % day_seconds == 0 ? "" : ' ' + clock_text(seconds % day_seconds));
}

/// The value of merged cells counts in each of their rows.
class Merges {
 public:
  explicit Merges(Element ranges) {
    for (const Element range : ranges) {
      std::string_view text = range.attribute("ref").value();
      if (text.find(':') == text.npos) continue;
      const Address first = take_address(text);
      text.remove_prefix(text.find(':') + 1);
      last_rows_[{first.row, first.column}] = take_address(text).row;
    }
  }

  void fill(std::size_t row, std::vector<std::string>& cells) {
    std::erase_if(open_, [&](const auto& merge) { return merge.second.first < row; });
    for (const auto& [column, merge] : open_) {
      cells.resize(std::max(cells.size(), column + 1));
      cells[column] = merge.second;
      filled.emplace_back(row, column);
    }
    for (auto at = last_rows_.lower_bound({row, 0});
         at != last_rows_.end() && at->first.first == row; ++at) {
      const std::size_t column = at->first.second;
      if (column < cells.size() && !cells[column].empty()) {
        open_[column] = {at->second, cells[column]};
      }
    }
  }

  /// The rows and columns that got the value from above.
  std::vector<std::pair<Line, std::size_t>> filled;

 private:
  /// By the row and the column of the first cell.
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> last_rows_;
  /// By their column: the last row, and the text.
  std::map<std::size_t, std::pair<std::size_t, std::string>> open_;
};

}  // namespace

std::string column_letters(std::size_t column) {
  return (column < 26 ? "" : column_letters(column / 26 - 1)) +
         static_cast<char>('A' + column % 26);
}

Workbook::Workbook(std::string_view bytes, Reading& reading)
    : reading_(reading), file_(reading.file()), archive_(bytes, reading) {
  std::string path = "xl/workbook.xml";
  for (const auto& [id, relation] : relations("")) {
    if (relation.first == "officeDocument") path = relation.second;
  }
  pugi::xml_document document;
  const Element root = parse(path, document);
  if (name_of(root) != "workbook") {
    throw Error("this zip archive is no xlsx workbook", "unpack it, or save it as .xlsx");
  }
  if (child(root, "fileVersion").attribute("appName").value() == creator) {
    source_ = csv::Source::saved_sheet;
  }
  starts_in_1904_ = child(root, "workbookPr").attribute("date1904").as_bool();
  auto parts = relations(path);
  for (const auto& [id, relation] : parts) {
    if (relation.first == "sharedStrings") read_strings(relation.second);
    if (relation.first == "styles") read_styles(relation.second);
  }
  for (const Element sheet : child(root, "sheets")) {
    const auto is_id = [](pugi::xml_attribute attribute) {
      return std::string_view(attribute.name()).ends_with(":id");
    };
    const auto& [type, part] = parts[sheet.find_attribute(is_id).value()];
    if (type != "worksheet") continue;
    entries_.push_back({without_escapes(decode_entities(sheet.attribute("name").value())), part,
                        is_one_of(sheet.attribute("state").value(), "hidden veryHidden")});
  }
}

Element Workbook::parse(const std::string& path, pugi::xml_document& document) {
  auto bytes = archive_.read(path);
  if (!bytes) return {};
  if (const auto fault = xml::parse(document, decode_text(std::move(*bytes), path), reading_)) {
    throw Error(
        fmt::format("the workbook is damaged in its part {}: {}", quote(path), fault->message));
  }
  return document.document_element();
}

std::map<std::string, std::pair<std::string, std::string>> Workbook::relations(
    const std::string& path) {
  const std::string folder = path.substr(0, path.rfind('/') + 1);
  std::map<std::string, std::pair<std::string, std::string>> found;
  pugi::xml_document document;
  for (const Element relation :
       parse(folder + "_rels/" + path.substr(folder.size()) + ".rels", document)) {
    const std::string type = relation.attribute("Type").value();
    const std::string target = decode_entities(relation.attribute("Target").value());
    found[relation.attribute("Id").value()] = {
        type.substr(type.rfind('/') + 1),
        target.starts_with('/') ? target.substr(1) : folder + target};
  }
  return found;
}

std::string Workbook::as_text(std::string_view text) const {
  if (source_ == csv::Source::saved_sheet) return csv::in_quotes(text);
  text = trim(text);
  // Without quotes, 0,99 and 99.9% are numbers, as they are in any table.
  const bool is_number = csv::is_numeric(text) && text.find_first_of(",%") != text.npos;
  return text.empty() || is_number ? std::string(text) : csv::in_quotes(text);
}

void Workbook::read_strings(const std::string& path) {
  pugi::xml_document document;
  for (const Element string : parse(path, document)) {
    reading_.poll();
    if (name_of(string) == "si") strings_.push_back(as_text(rich_text(string)));
  }
}

void Workbook::read_styles(const std::string& path) {
  pugi::xml_document document;
  const Element root = parse(path, document);
  std::map<unsigned, Style> formats{{9, Style::percent}, {10, Style::percent}};
  for (unsigned id = 14; id <= 58; ++id) {
    if (id <= 22 || (id >= 27 && id <= 36) || id >= 50) formats[id] = Style::date;
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) formats[id] = Style::duration;
  }
  for (const Element format : child(root, "numFmts")) {
    const std::string letters =
        format_letters(decode_entities(format.attribute("formatCode").value()));
    const auto has = [&](const char* set) { return letters.find_first_of(set) != letters.npos; };
    formats[format.attribute("numFmtId").as_uint()] = has("yd") && !has("n")  ? Style::date
                                                      : has(":") && has("hs") ? Style::duration
                                                      : has("%")              ? Style::percent
                                                                              : Style::number;
  }
  for (const Element style : child(root, "cellXfs")) {
    styles_.push_back(formats[style.attribute("numFmtId").as_uint()]);
  }
}

std::optional<std::string> Workbook::cell_text(Element cell, bool is_under_percent) {
  const std::string_view type = cell.attribute("t").as_string("n");
  if (type == "inlineStr") return as_text(rich_text(child(cell, "is")));
  const Element holder = child(cell, "v");
  const std::string_view value = trim(holder.child_value());
  if (type == "str" && !holder.empty()) return as_text(without_escapes(xml::text_of(holder)));
  if (value.empty()) return child(cell, "f").empty() ? std::optional("") : std::nullopt;
  if (type == "b") return value == "0" || value == "false" ? "false" : "true";
  if (type == "e" || type == "d") return csv::in_quotes(value);
  double number = 0;
  const auto [end, error] = std::from_chars(value.begin(), value.end(), number);
  const bool is_whole = number == std::floor(number) && std::abs(number) < 0x1p53;
  if (error != std::errc() || end != value.end() || !std::isfinite(number) ||
      (type == "s" &&
       (!is_whole || number < 0 || number >= static_cast<double>(strings_.size())))) {
    throw Error(fmt::format("the cell {} is damaged: it holds {}", cell.attribute("r").value(),
                            quote(value)));
  }
  if (type == "s") return strings_[static_cast<std::size_t>(number)];
  const std::size_t place = cell.attribute("s").as_uint();
  const Style style = place < styles_.size() ? styles_[place] : Style::number;
  // There a bare 0.999 would be a hundredth of what the cell shows.
  if (style == Style::percent && is_under_percent) return fmt::format("{:.15g}%", 100 * number);
  constexpr double last_day = 2'958'465;
  if (style >= Style::date && number >= 0 && number <= last_day) {
    const std::int64_t seconds = std::llround(number * 86'400);
    return style == Style::date ? date_text(seconds, starts_in_1904_) : clock_text(seconds);
  }
  // Some programs write the id 7 as 7.0.
  const bool is_respelled = is_whole && source_ == csv::Source::sheet;
  return is_respelled ? std::to_string(static_cast<std::int64_t>(number)) : std::string(value);
}

Sheet Workbook::read(const Entry& entry) {
  Sheet sheet{entry.name, fmt::format("{}[{}]", file_, entry.name)};
  reading_.at_file(sheet.file);
  pugi::xml_document document;
  const Element root = parse(entry.path, document);
  if (root.empty()) throw Error("the workbook is damaged: it lacks this sheet");
  Merges merges(child(root, "mergeCells"));
  std::vector<std::pair<Line, std::string>> lines;
  std::size_t margin = csv::max_columns;
  std::vector<std::string> cells;
  // The columns in which a text, such as a header, speaks of percentages.
  std::set<std::size_t> in_percent;
  Line line = 0;
  for (const Element row : child(root, "sheetData")) {
    const Line above = std::exchange(line, row.attribute("r").as_ullong(line + 1));
    reading_.at_line(line);
    if (line <= above || line > max_rows) {
      throw Error("the workbook is damaged: this row is out of order");
    }
    cells.clear();
    std::size_t column = 0;
    for (const Element cell : row) {
      if (name_of(cell) != "c") continue;
      if (std::string_view address = cell.attribute("r").value(); !address.empty()) {
        column = take_address(address).column;
      }
      if (auto text = cell_text(cell, in_percent.contains(column)); text && !text->empty()) {
        const bool may_be_header = lines.size() < csv::sample_size && text->starts_with('"');
        if (may_be_header && names_percent(*text)) in_percent.insert(column);
        archive_.count(text->size());
        cells.resize(std::max(cells.size(), column + 1));
        cells[column] = std::move(*text);
      } else if (!text && !sheet.fault) {
        sheet.fault = {line,
                       fmt::format("the cell {}{} has a formula, but no value was saved with it",
                                   column_letters(column), line),
                       "open the workbook in a spreadsheet, and save it again"};
      }
      ++column;
    }
    if (cells.empty()) continue;
    merges.fill(line, cells);
    std::string text;
    for (const std::string& cell : cells) text.append(cell).append("\t");
    archive_.count(text.size());
    text.back() = '\n';
    // A cell of its own that starts so is a comment, as in any table.
    if (cells.size() == 1 && source_ == csv::Source::sheet && text.starts_with("\"# ")) continue;
    margin = std::min(margin, text.find_first_not_of('\t'));
    lines.emplace_back(line, std::move(text));
  }
  for (const auto& [row, column] : merges.filled) sheet.merged.emplace(row, column - margin);
  line = 1;
  for (const auto& [own, text] : lines) {
    sheet.text.append(own - line, '\n').append(text, margin);
    line = own + 1;
  }
  return sheet;
}

Sheet Workbook::sheet(const std::string& name) {
  std::vector<std::string> names;
  for (const Entry& entry : entries_) {
    if (equal_in_any_case(entry.name, name)) return read(entry);
    names.push_back(entry.name);
  }
  throw Error(fmt::format("this workbook has no sheet {}", quote(name)),
              "it has " + quote_all(names));
}

std::vector<Sheet> Workbook::sheets(const std::string& except) {
  std::vector<Sheet> sheets;
  for (const Entry& entry : entries_) {
    if (entry.is_hidden || (!except.empty() && entry.name == except)) continue;
    if (Sheet sheet = read(entry); !sheet.text.empty() || sheet.fault) {
      sheets.push_back(std::move(sheet));
    }
  }
  reading_.at_file(file_);
  return sheets;
}

}  // namespace weft::formats::xlsx
