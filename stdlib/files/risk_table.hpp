#pragma once

#include <vector>

#include "runtime/network/graph.hpp"
#include "stdlib/files/table.hpp"

namespace weft::formats {

/// The graph under the risks in the one of these tables that has a column `risk`. Each row puts one
/// member under its risk. Throws Error at the row that is wrong.
Network under_listed_risks(const Ref<const Graph>& graph, const std::vector<Table>& tables,
                           Reading& reading);

}  // namespace weft::formats
