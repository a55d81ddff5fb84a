#pragma once

#include <string_view>

#include "stdlib/files/table.hpp"

namespace weft::formats::json {

/// A list of objects, or an object that holds one such list, or several of which one is "nodes".
Table read_records(std::string_view text, Reading& reading);

}  // namespace weft::formats::json
