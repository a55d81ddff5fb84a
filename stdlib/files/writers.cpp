#include "stdlib/files/writers.hpp"

#include <array>

#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {

Writer writer_for(std::string_view path) {
  constexpr std::array<std::pair<std::string_view, Writer>, 6> writers{{{".gml", write_gml},
                                                                        {".graphml", write_graphml},
                                                                        {".json", write_json},
                                                                        {".dot", write_dot},
                                                                        {".gv", write_dot},
                                                                        {".csv", write_csv}}};
  for (const auto& [extension, writer] : writers) {
    if (equal_in_any_case(extension_of(path), extension)) return writer;
  }
  return nullptr;
}

std::string write_network(const Network& network, Writer write, const Budget& budget) {
  Text out(budget);
  write(Contents(network, budget), out);
  return std::move(out).take();
}

}  // namespace weft::formats
