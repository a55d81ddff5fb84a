#pragma once

#include <span>
#include <string>
#include <string_view>

namespace weft {

/// "did you mean 'x'?" for the candidate that `word` most likely misspells; empty if none is near.
std::string suggest_spelling(std::string_view word, std::span<const std::string> candidates);

}  // namespace weft
