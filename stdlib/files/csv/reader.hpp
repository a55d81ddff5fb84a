#pragma once

#include <string_view>

#include "stdlib/files/builder.hpp"
#include "stdlib/files/csv/rows.hpp"

/// The one way from rows to a network or to records. A workbook's sheet comes here as text too.
namespace weft::formats::csv {

void read_arcs(std::string_view text, Source source, Builder& builder);
/// The table is named by the reading's file.
Table read_records(std::string_view text, Source source, Reading& reading);

}  // namespace weft::formats::csv
