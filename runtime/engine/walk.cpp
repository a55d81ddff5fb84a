#include "runtime/engine/walk.hpp"

#include <bit>

namespace weft {

Walk::Walk(Manner manner, const Budget& budget) : manner_(manner), budget_(budget) {
  contexts_.push_back({std::nullopt, {manner_.most_ends, budget_}});
}

Walk::~Walk() = default;

bool Walk::can_open_copies(const Term& term) const {
  return has_closed_a_copy_ && size_of(term).arcs <= max_expansion;
}

void Walk::push(const Term& term, Scope scope) {
  visit(term, scope);
  run();
}

void Walk::push_parts(const Exposure& graph) {
  for (std::uint32_t done = 0; visit_part(graph, done); ++done) run();
}

Exposure Walk::expose(const Term& term, std::span<const Position> wanted) {
  Exposer& exposer = contexts_.back().exposer;
  Exposure graph = exposer.expose(term, wanted);
  has_closed_a_copy_ = has_closed_a_copy_ || exposer.has_closed_a_copy();
  return graph;
}

[[gnu::flatten]] void Walk::run() {
  while (!calls_.empty()) {
    budget_.poll();
    resume(calls_.back());
  }
}

/// Pushes the summary of a term and gives true, or else pushes a call that will.
bool Walk::visit(const Term& term, Scope scope) {
  // Terms lie in memory much as they were built, which is the order of this walk.
  constexpr std::size_t bytes_ahead = 1024;
  __builtin_prefetch(
      std::bit_cast<const void*>(std::bit_cast<std::uintptr_t>(&term) + bytes_ahead));
  if (term.kind == Term::Kind::arc) {
    const std::optional<std::size_t>& port = contexts_.back().port;
    port ? push_heir(as<Arc>(term), *port) : push_arc(as<Arc>(term));
    return true;
  }
  const bool is_shared = term.references.load(std::memory_order_relaxed) > 1;
  if (is_shared && recalls(term, scope)) return true;
  calls_.emplace_back(&term, scope, is_shared, false);
  return false;
}

[[gnu::noinline]] bool Walk::recalls(const Term& term, Scope scope) {
  const auto& known = contexts_.back().known[static_cast<std::size_t>(scope)];
  const auto entry = known.find(&term);
  if (entry != known.end()) recall(entry->second);
  return entry != known.end();
}

/// Visits one of the ports and multiports of a graph; false if it has no more.
bool Walk::visit_part(const Exposure& graph, std::size_t index) {
  if (index < graph.ports.size()) {
    visit(*graph.ports[index], Scope::port);
    return true;
  }
  if (index == graph.ports.size() + graph.multiports.size()) return false;
  const Term* term = graph.multiports[index - graph.ports.size()].get();
  const auto& known = contexts_.back().known_multiports;
  if (const auto entry = known.find(term); entry != known.end()) {
    recall_multiport(entry->second);
  } else {
    calls_.emplace_back(term, Scope::port, false, true);
  }
  return true;
}

/// Ends the newest call, whose summary is on top.
void Walk::finish() {
  if (calls_.back().is_shared) remember(calls_.back());
  calls_.pop_back();
}

[[gnu::noinline]] void Walk::remember(const Call& call) {
  contexts_.back().known[static_cast<std::size_t>(call.scope)].emplace(call.term, keep(false));
}

[[gnu::noinline]] void Walk::finish_graph(const Topology& topology, Call call) {
  if (call.is_multiport) {
    close_multiport(topology, all_ends(call.term).size());
    contexts_.back().known_multiports.emplace(call.term, kept_multiport_count_++);
  } else {
    close_port(topology, call.scope);
  }
  finish();
}

void Walk::resume(Call& call) {
  const Term& term = *call.term;
  const std::uint32_t done = call.operands_done++;
  if (call.is_multiport) return resume_opened(call, done);
  const auto pass_on_to = [&](const Term& inner, Scope scope) {
    if (done > 0 || visit(inner, scope)) finish();
  };
  switch (term.kind) {
    case Term::Kind::graph:
      for (const auto& ports = as<Graph>(term).ports; call.operands_done <= ports.size();
           ++call.operands_done) {
        budget_.poll();
        if (!visit(*ports[call.operands_done - 1], Scope::port)) return;
      }
      return finish_graph(as<Graph>(term).shape->topology, call);
    case Term::Kind::substitution:
      if (const Term& host = *as<Substitution>(term).first; size_of(host).arcs == 0) {
        return pass_on_to(host, call.scope);
      }
      return resume_substitution(as<Substitution>(term), call.scope, done);
    case Term::Kind::glue:
      if (const auto& glue = as<Glue>(term); glue.joints.size() == 1 && !manner_.opens_gluings) {
        if (!manner_.attaches) return pass_on_to(*glue.first, call.scope);
        return resume_attachment(*glue.first, *glue.second, call.scope, done);
      }
      return resume_opened(call, done);
    case Term::Kind::marked:
      if (manner_.takes_risks) return resume_opened(call, done);
      return pass_on_to(*as<Marked>(term).unmarked, call.scope);
    case Term::Kind::reended:
      if (call.scope == Scope::port) return resume_opened(call, done);
      return pass_on_to(*as<Reended>(term).first, Scope::whole);
    default: return resume_pair(as<Pair>(term), call.scope, done);
  }
}

void Walk::resume_pair(const Pair& pair, Scope scope, std::uint32_t done) {
  if (manner_.attaches && scope == Scope::whole && pair.kind == Term::Kind::series) {
    return resume_attachment(*pair.first, *pair.second, scope, done);
  }
  // An operand that is summed up at once needs no turn of the loop.
  if (done == 0) {
    __builtin_prefetch(pair.second.get());
    if (!visit(*pair.first, Scope::port)) return;
    ++calls_.back().operands_done;
  }
  if (done <= 1 && !visit(*pair.second, Scope::port)) return;
  pair.kind == Term::Kind::series ? join_in_series() : join_in_parallel();
  finish();
}

void Walk::resume_attachment(const Term& first, const Term& second, Scope scope,
                             std::uint32_t done) {
  if (done < 2) {
    visit(done == 0 ? first : second, done == 0 ? scope : Scope::whole);
    return;
  }
  attach();
  finish();
}

[[gnu::noinline]] void Walk::resume_substitution(const Substitution& term, Scope scope,
                                                 std::uint32_t done) {
  if (done == 1) contexts_.push_back({keep(true), {manner_.most_ends, budget_}});
  if (done < 2) {
    visit(done == 0 ? *term.port : *term.first, done == 0 ? Scope::port : scope);
    return;
  }
  kept_multiport_count_ -= contexts_.back().known_multiports.size();
  forget_from(contexts_.back().port.value(), kept_multiport_count_);
  contexts_.pop_back();
  finish();
}

[[gnu::noinline]] void Walk::resume_opened(Call call, std::uint32_t done) {
  if (done == 0) {
    std::vector<Position> wanted;
    if (call.scope == Scope::port) wanted = all_ends(call.term);
    if (!call.is_multiport && wanted.size() > 2) wanted.resize(2);
    opened_.push_back(expose(*call.term, wanted));
  }
  if (visit_part(opened_.back(), done)) return;
  finish_graph(opened_.back().topology, call);
  opened_.pop_back();
}

}  // namespace weft
