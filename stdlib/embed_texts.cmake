# Compiles the files that match the patterns into a target, as a function from the stem of each
# to its text.
function(weft_embed_texts target namespace function)
  file(GLOB files CONFIGURE_DEPENDS ${ARGN})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  foreach(path IN LISTS files)
    cmake_path(GET path STEM name)
    file(READ ${path} text)
    string(APPEND cases "  if (name == \"${name}\") return R\"weft(${text})weft\";\n")
  endforeach()
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/${function}.cpp @ONLY CONTENT [[
#include <stdexcept>
#include <string>
#include <string_view>

namespace @namespace@ {
std::string_view @function@(std::string_view name) {
@cases@  throw std::logic_error("there is no @function@ " + std::string(name));
}
}  // namespace @namespace@
]])
  target_sources(${target} PRIVATE ${PROJECT_BINARY_DIR}/${function}.cpp)
endfunction()
