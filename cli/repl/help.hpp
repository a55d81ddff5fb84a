#pragma once

#include <span>
#include <string>

#include "runtime/eval/library.hpp"

namespace weft::cli {

/// The library's names, by topic.
std::string list_topics(std::span<const ReferenceEntry> reference);

/// How a function is called, what it does and costs, and its example.
std::string explain(const ReferenceEntry& entry);

}  // namespace weft::cli
