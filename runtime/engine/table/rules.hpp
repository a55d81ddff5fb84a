#pragma once

#include <span>

#include "runtime/engine/table/frame.hpp"
#include "runtime/engine/table/table.hpp"
#include "runtime/engine/weight/weight.hpp"

namespace weft {

/// What becomes of a state when its step forgets nodes.
enum class Fate : std::uint8_t { stays, lost, won, dropped };

/// A state is a partition with some flags, unless the rules have a key of their own. Then they
/// also clear what a step forgets.
template <class R>
concept HasOwnKey = requires {
  typename R::OwnKey;
};
template <class R>
auto key_of() {
  if constexpr (HasOwnKey<R>) {
    return typename R::OwnKey();
  } else {
    return Key<R::slots>();
  }
}
template <class R>
using KeyOf = decltype(key_of<R>());

/// What the states of a table mean, apart from how they are walked.
///
/// Rules may also have `weigh(weight, key, frame)`, which changes the weight of a state that stays
/// before its nodes are forgotten, and `review(branch)`, which sees each branch when it is done.
template <class R, class Key = KeyOf<R>, class Frame = Frame<R::slots>>
concept Rules = requires(const R rules, const Frame& frame, const Key& key, std::span<Key> keys,
                         void (*emit)(Key, typename R::Weight)) {
  // Emits the states of a leaf where some causes have struck, and gives the weight that it has
  // lost.
  { rules.start(frame, Causes(), emit) } -> std::same_as<typename R::Weight>;
  // Joins some states of one table, in place, with one state of the other.
  rules.join(keys, key, frame);
  { rules.fate(key, frame) } -> std::same_as<Fate>;
};

}  // namespace weft
