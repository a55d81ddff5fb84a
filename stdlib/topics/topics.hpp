#pragma once

#include <string_view>

#include "runtime/eval/library.hpp"

namespace weft::stdlib {

/// The text of stdlib/prelude/NAME.weft, which the build embeds.
std::string_view prelude(std::string_view name);

// Each topic is one file, and is listed in standard_library.cpp.
void define_basics(Library& library);
void define_lists(Library& library);
void define_text(Library& library);
void define_records(Library& library);
void define_mathematics(Library& library);
void define_arcs(Library& library);
void define_families(Library& library);
void define_composition(Library& library);
void define_risks(Library& library);
void define_inspection(Library& library);
void define_tables(Library& library);
void define_files(Library& library);
void define_pictures(Library& library);
void define_reliability(Library& library);
void define_sweeps(Library& library);
void define_approximations(Library& library);
void define_importance(Library& library);
void define_supply(Library& library);
void define_paths_and_cuts(Library& library);
void define_service(Library& library);
void define_tours(Library& library);
void define_components(Library& library);
void define_asymptotes(Library& library);
void define_pairs(Library& library);
void define_limit_laws(Library& library);

}  // namespace weft::stdlib
