#include "runtime/network/graph.hpp"
#include "runtime/network/lifetime.hpp"

namespace weft {
namespace {

/// Composite terms that nothing refers to any more. They are linked through themselves, so
/// freeing needs neither the stack nor memory.
class Doomed {
 public:
  void add(const Term* term) {
    if (term->kind == Term::Kind::arc) {
      return as<Arc>(*term).is_timed() ? delete &as<TimedArc>(*term) : delete &as<Arc>(*term);
    }
    auto* composite = const_cast<Composite*>(&as<Composite>(*term));
    composite->next_doomed = first_;
    first_ = composite;
  }

  void free_all() {
    while (first_ != nullptr) {
      free(*std::exchange(first_, first_->next_doomed));
    }
  }

 private:
  void release(Network& part) {
    const Term* term = part.detach();
    if (term != nullptr && term->references.fetch_sub(1, std::memory_order_acq_rel) == 1) {
      add(term);
    }
  }

  template <class T, class... Parts>
  void free_as(Composite& term, Parts... parts) {
    T* whole = &static_cast<T&>(term);
    (release(whole->*parts), ...);
    delete whole;
  }

  void free(Composite& term) {
    switch (term.kind) {
      case Term::Kind::graph:
        for (Network& port : static_cast<Graph&>(term).ports) {
          release(port);
        }
        return free_as<Graph>(term);
      case Term::Kind::substitution:
        return free_as<Substitution>(term, &Substitution::first, &Substitution::port);
      case Term::Kind::glue: return free_as<Glue>(term, &Glue::first, &Glue::second);
      case Term::Kind::reended: return free_as<Reended>(term, &Reended::first);
      case Term::Kind::marked: return free_as<Marked>(term, &Marked::first);
      default: return free_as<Pair>(term, &Pair::first, &Pair::second);
    }
  }

  Composite* first_ = nullptr;
};

}  // namespace

void destroy(const Term* term) noexcept {
  Doomed doomed;
  doomed.add(term);
  doomed.free_all();
}

}  // namespace weft
