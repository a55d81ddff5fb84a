#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "stdlib/files/csv/rows.hpp"
#include "stdlib/files/xlsx/zip.hpp"
#include "stdlib/files/xml.hpp"

/// Workbooks, as ECMA-376 has them.
namespace weft::formats::xlsx {

constexpr std::size_t max_rows = 1U << 20U;

/// "C" for column 2.
[[nodiscard]] std::string column_letters(std::size_t column);

struct Sheet {
  std::string name;
  /// As errors name it, after the workbook.
  std::string file;
  /// Its rows, for the readers of tables.
  std::string text = {};
  /// About a cell that has no value to read.
  std::optional<Doubt> fault = {};
  /// The lines and columns, in `text`, of the cells that are merged with those above them.
  std::set<std::pair<Line, std::size_t>> merged = {};
};

class Workbook {
 public:
  Workbook(std::string_view bytes, Reading& reading);

  /// The sheet of this name, in any case. Throws Error if there is none.
  Sheet sheet(const std::string& name);
  /// Those that are neither hidden nor empty, but for the one of this name.
  std::vector<Sheet> sheets(const std::string& except = "");
  [[nodiscard]] csv::Source source() const { return source_; }

 private:
  struct Entry {
    std::string name;
    std::string path;
    bool is_hidden;
  };
  enum class Style : std::uint8_t { number, percent, date, duration };

  /// Its root is empty if there is no such part.
  xml::Element parse(const std::string& path, pugi::xml_document& document);
  /// By their ids, each with the last word of its type and its path.
  std::map<std::string, std::pair<std::string, std::string>> relations(const std::string& path);
  void read_strings(const std::string& path);
  void read_styles(const std::string& path);
  Sheet read(const Entry& entry);
  /// As it stands in a sheet's text; nothing for a formula that was never worked out.
  std::optional<std::string> cell_text(xml::Element cell, bool is_under_percent);
  [[nodiscard]] std::string as_text(std::string_view text) const;

  Reading& reading_;
  std::string file_;
  Archive archive_;
  csv::Source source_ = csv::Source::sheet;
  bool starts_in_1904_ = false;
  std::vector<Entry> entries_;
  std::vector<std::string> strings_;
  std::vector<Style> styles_;
};

}  // namespace weft::formats::xlsx
