#include <fmt/core.h>

#include <algorithm>

#include "runtime/questions/service.hpp"

namespace weft {

void require_one_destination(const Question& question, const char* what) {
  if (question.sources.empty()) {
    std::ignore = question.two_terminals(what);
  } else if (question.terminal_positions().size() != 1) {
    throw Error(fmt::format("with sources, {} needs exactly one terminal", what),
                "pass terminals: [u]");
  }
}

Question from_sources(const Question& question) {
  const bool is_all = question.terminals.kind == Terminals::Kind::all;
  Question fed = is_all ? question.simplest() : question;
  std::vector<Position> nodes = fed.terminals.nodes;
  if (nodes.empty()) nodes = is_all ? std::vector<Position>{0, 1} : fed.terminal_positions();
  if (fed.sources.empty()) fed.sources = {nodes.front()};
  // Of "all" of two nodes on one-way arcs, either may be the source.
  fed.terminals = Terminals::listed({nodes.back() == fed.sources[0] ? nodes[0] : nodes.back()});
  return fed;
}

Question with_service(Question question, Service service) {
  require_not_negative(service.amount, service.name());
  require_one_destination(question, service.name());
  // Any path is short enough for that.
  if (service.kind == Service::Kind::within && !service.amount.is_finite()) return question;
  question.service = std::move(service);
  return from_sources(question);
}

}  // namespace weft
