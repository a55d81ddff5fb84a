#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <unordered_map>
#include <vector>

#include "runtime/eval/traceback.hpp"

namespace weft {

/// Makes a recursion that builds the same network twice, as in `d(n - 1) -> d(n - 1)`, build it
/// once. The term is then shared as if by `let`, and so also solved once.
///
/// Most scripts repeat nothing, so it only samples the calls that give networks: one now and then,
/// and those that led to it, which are the costly ones. Once it sees a call again within one
/// recursion, it remembers calls until that recursion ends.
class Memo {
 public:
  [[nodiscard]] bool is_on() const { return recursion_depth_ != 0; }

  /// While it is on: the result of the call that would be the frame at `depth`, counted from 1.
  /// Null if that is not known, and the call must then be made.
  const Value* recall(const Routine& routine, const Value* slots, std::size_t depth);

  /// The last of the frames is about to give its result.
  void leave(const std::vector<CallFrame>& frames, const Value* slots, const Value& result) {
    if (is_on()) [[unlikely]] {
      remember(frames.size(), result);
    } else if (is_built(result) && (--until_sample_ == 0 || frames.size() < sampled_depth_)) {
      sample(frames, slots);
    }
  }

  /// The calls in progress have reached outside the script, so each must run again when it recurs.
  void note_effect() { open_.clear(); }
  void turn_off();

 private:
  /// A prime, so that the samples do not keep step with a recursion.
  static constexpr int calls_between_samples = 251;

  /// It holds its inputs, so that no other value can take their addresses.
  struct Entry {
    [[nodiscard]] bool is_of(const Routine& callee, std::span<const Value> arguments) const;

    const Routine* routine = nullptr;
    std::vector<Value> inputs{};
    std::size_t depth = 0;
    Value result{};
  };

  /// Whether it is a network, or a few values among which is one.
  static bool is_built(const Value& result) {
    return result.if_network() != nullptr ||
           (result.if_object() != nullptr && holds_network(result));
  }
  static bool holds_network(const Value& result);
  void sample(std::span<const CallFrame> frames, const Value* slots);
  void remember(std::size_t depth, const Value& result);

  int until_sample_ = calls_between_samples;
  std::size_t sampled_depth_ = 0;
  /// For each depth, a few calls of the recursions in progress.
  std::vector<std::array<Entry, 8>> samples_;
  /// Of the outermost call of the recursion that repeats itself; 0 if there is none.
  std::size_t recursion_depth_ = 0;
  std::vector<Entry> open_;
  /// The latest call for each of a bounded number of keys.
  std::unordered_map<std::size_t, Entry> finished_;
};

}  // namespace weft
