#pragma once

#include "stdlib/report/subject.hpp"

namespace weft::report {

/// The subject's own notes, and then what is odd about its network. `unreached` are the nodes that
/// its sources, if it has any, do not reach.
std::vector<Oddity> find_oddities(const Subject& subject, const std::vector<NodeIndex>& unreached,
                                  const Budget& budget);

}  // namespace weft::report
