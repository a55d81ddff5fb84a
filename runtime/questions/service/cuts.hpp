#pragma once

#include "runtime/questions/cuts/relaxation.hpp"

namespace weft {

/// The cheapest minimal cuts of a question with a service, where the parts have these prices.
std::vector<PartList> service_cuts(const FailingParts& parts, std::span<const Price> prices,
                                   std::size_t count, std::size_t most_parts);

}  // namespace weft
