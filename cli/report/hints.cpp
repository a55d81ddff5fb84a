#include "cli/report/hints.hpp"

#include <utility>

namespace weft::cli {

std::string hint_for_the_command(std::string hint) {
  if (hint.find("replace(load(") != std::string::npos) {
    return "fill it in, or give all links one number with the option of that name";
  }
  for (const auto& [argument, option] :
       {std::pair<std::string, std::string>("undirected: true", "--undirected"),
        {R"(undirected: "merge")", "--merge"},
        {"ends: [", "--ends "},
        {"\", \"", "\" \""},
        {"\"]", "\""}}) {
    if (argument[0] == '"' && hint.find("--ends") == std::string::npos) break;
    for (std::size_t at = 0; (at = hint.find(argument, at)) != std::string::npos;) {
      hint.replace(at, argument.size(), option);
    }
  }
  for (const std::string name :
       {"p", "q", "length", "format", "nodes", "risks", "header", "sheet", "snap", "encoding"}) {
    for (std::size_t at = 0; (at = hint.find(name + ':', at)) != std::string::npos; ++at) {
      if (at == 0 || hint[at - 1] == ' ') hint.replace(at, name.size() + 1, "--" + name);
    }
  }
  return hint;
}

}  // namespace weft::cli
