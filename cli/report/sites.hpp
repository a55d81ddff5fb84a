#pragma once

#include <string>
#include <vector>

#include "runtime/network/node_table.hpp"

namespace weft::cli {

/// The sites that words on the command line name. There a label such as "7" looks like an id, so
/// all the words are taken in one way where they can be; id:7 and label:7 say which. Throws Error
/// for one that names no site, or could be either of two.
std::vector<NodeIndex> find_sites(const NodeTable& nodes, const std::vector<std::string>& words);

}  // namespace weft::cli
