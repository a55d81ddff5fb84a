#include "stdlib/topics/standard_library.hpp"

#include "stdlib/topics/topics.hpp"

namespace weft {

Library standard_library() {
  Library library;
  // A topic's prelude can use the preludes of those above it.
  stdlib::define_basics(library);
  stdlib::define_lists(library);
  stdlib::define_text(library);
  stdlib::define_records(library);
  stdlib::define_mathematics(library);
  stdlib::define_arcs(library);
  stdlib::define_families(library);
  stdlib::define_composition(library);
  stdlib::define_risks(library);
  stdlib::define_inspection(library);
  stdlib::define_tables(library);
  stdlib::define_files(library);
  stdlib::define_pictures(library);
  stdlib::define_reliability(library);
  stdlib::define_sweeps(library);
  stdlib::define_approximations(library);
  stdlib::define_importance(library);
  stdlib::define_supply(library);
  stdlib::define_paths_and_cuts(library);
  stdlib::define_service(library);
  stdlib::define_tours(library);
  stdlib::define_components(library);
  stdlib::define_asymptotes(library);
  stdlib::define_pairs(library);
  stdlib::define_limit_laws(library);
  return library;
}

}  // namespace weft
