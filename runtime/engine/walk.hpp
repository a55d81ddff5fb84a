#pragma once

#include <array>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "runtime/engine/layout.hpp"
#include "runtime/network/exposure.hpp"

namespace weft {

/// Goes through the DAG of a term with no recursion, and through each shared term once. What it
/// meets, it tells to a derived class, which holds a stack of summaries and one of multiports.
class Walk {
 public:
  Walk(const Walk&) = delete;
  Walk& operator=(const Walk&) = delete;

  /// Whether a walk that closes no copies would go another way through this term.
  [[nodiscard]] bool can_open_copies(const Term& term) const;

 protected:
  /// What the summaries are like.
  struct Manner {
    /// The most ends at which a part that is met again is summed up on its own.
    std::size_t most_ends;
    bool attaches;
    bool takes_risks;
    bool opens_gluings;
  };

  Walk(Manner manner, const Budget& budget);
  ~Walk();

  /// Pushes the summary of a term, or those of all the parts of a graph.
  void push(const Term& term, Scope scope);
  void push_parts(const Exposure& graph);
  Exposure expose(const Term& term, std::span<const Position> wanted);

 private:
  virtual void push_arc(const Arc& arc) = 0;
  /// Pushes what a kept port is in place of an arc.
  virtual void push_heir(const Arc& arc, std::size_t port) = 0;
  /// Each of these replaces the summaries of the parts, which are on top, by that of the whole.
  virtual void join_in_series() = 0;
  virtual void join_in_parallel() = 0;
  virtual void attach() = 0;
  virtual void close_port(const Topology& topology, Scope scope) = 0;
  /// This one also keeps the multiport, after those that are kept already.
  virtual void close_multiport(const Topology& topology, std::size_t ends) = 0;
  virtual void recall_multiport(std::size_t place) = 0;
  /// Keeps the top summary, and gives its place among those that are kept.
  virtual std::size_t keep(bool pops) = 0;
  virtual void recall(std::size_t place) = 0;
  /// Drops the kept summaries and multiports from these places on.
  virtual void forget_from(std::size_t summary, std::size_t multiport) = 0;

  struct Call {
    Call(const Term* callee, Scope use, bool shared, bool multiport)
        : term(callee), scope(use), is_shared(shared), is_multiport(multiport) {}

    const Term* term;
    Scope scope;
    bool is_shared;
    bool is_multiport;
    std::uint32_t operands_done = 0;
  };

  /// A stretch of the walk in which every arc stands for one port. A term has one summary in each.
  struct Context {
    std::optional<std::size_t> port;
    /// It keeps the terms that it makes, which the others refer to by address.
    Exposer exposer;
    std::array<std::unordered_map<const Term*, std::size_t>, 2> known{};
    std::unordered_map<const Term*, std::size_t> known_multiports{};
  };

  void run();
  bool visit(const Term& term, Scope scope);
  bool recalls(const Term& term, Scope scope);
  bool visit_part(const Exposure& graph, std::size_t index);
  void finish();
  void remember(const Call& call);
  void finish_graph(const Topology& topology, Call call);
  void resume(Call& call);
  void resume_pair(const Pair& pair, Scope scope, std::uint32_t done);
  void resume_attachment(const Term& first, const Term& second, Scope scope, std::uint32_t done);
  void resume_substitution(const Substitution& term, Scope scope, std::uint32_t done);
  void resume_opened(Call call, std::uint32_t done);

  Manner manner_;
  const Budget& budget_;
  std::vector<Call> calls_;
  std::vector<Context> contexts_;
  std::vector<Exposure> opened_;
  std::size_t kept_multiport_count_ = 0;
  bool has_closed_a_copy_ = false;
};

}  // namespace weft
