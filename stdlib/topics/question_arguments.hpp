#pragma once

#include <vector>

#include "runtime/eval/call.hpp"
#include "runtime/questions/question.hpp"

/// The one place where a call becomes a Question. A new argument that is added here reaches every
/// function that asks one.
namespace weft::stdlib {

/// `g`, a function's own parameters, and `terminals:`.
std::vector<Parameter> about_terminals(std::vector<Parameter> own = {});
/// Those, and the parameters that say what else can fail, and `sources:`.
std::vector<Parameter> about_failures(std::vector<Parameter> own = {});
/// Those, and `carrying:` and `within:`.
std::vector<Parameter> about_service(std::vector<Parameter> own = {});
/// Those of `about_failures` without `terminals:`.
std::vector<Parameter> about_every_node(std::vector<Parameter> own = {});

/// From a call of a function with one of those lists.
Question read_question(const Call& call);

}  // namespace weft::stdlib
