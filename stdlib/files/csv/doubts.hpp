#pragma once

#include <optional>
#include <string_view>

#include "stdlib/files/csv/layout.hpp"

namespace weft::formats::csv {

/// Rows under no header that names their ends are an edge list only by a guess. This gives the
/// likeliest other reading, if one is plausible and no option rules it out. `rows` end the
/// `sample`.
[[nodiscard]] std::optional<Doubt> doubt_edge_list(std::string_view text, Slice sample, Slice rows,
                                                   const Layout& layout,
                                                   const LoadOptions& options);

}  // namespace weft::formats::csv
