#include "runtime/eval/memo.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>

namespace weft {
namespace {

constexpr std::size_t most_calls_remembered = 65'521;
/// How many frames of other functions may lie between two of one recursion.
constexpr std::size_t longest_detour = 8;
/// Deeper calls share its samples.
constexpr std::size_t deepest_row = 4096;

std::span<const Value> inputs_of(const Routine& routine, const Value* slots) {
  return {slots, static_cast<std::size_t>(routine.inputs)};
}

std::size_t hash_of_call(const Routine& routine, std::span<const Value> inputs) {
  std::size_t hash = boost::hash_value(&routine);
  for (const Value& input : inputs) boost::hash_combine(hash, input.identity().second);
  return hash;
}

/// The depth of the call of the same function that led to the one at `depth`; 0 if none did.
std::size_t enclosing_call(std::span<const CallFrame> frames, std::size_t depth) {
  for (std::size_t outer = depth - 1; outer > 0 && depth - outer <= longest_detour; --outer) {
    if (frames[outer - 1].routine == frames[depth - 1].routine) return outer;
  }
  return 0;
}

}  // namespace

bool Memo::Entry::is_of(const Routine& callee, std::span<const Value> arguments) const {
  return routine == &callee &&
         std::ranges::equal(inputs, arguments, {}, &Value::identity, &Value::identity);
}

bool Memo::holds_network(const Value& result) {
  constexpr std::size_t most_items = 16;
  const Object& object = *result.if_object();
  if (object.type == Value::Type::string || object.is_rope) return false;
  const std::vector<Value>& items = static_cast<const Container&>(object).items;
  return items.size() <= most_items &&
         std::ranges::any_of(items, [](const Value& item) { return item.if_network() != nullptr; });
}

void Memo::sample(std::span<const CallFrame> frames, const Value* slots) {
  if (until_sample_ == 0) until_sample_ = calls_between_samples;
  sampled_depth_ = frames.size();
  const std::size_t row = std::min(frames.size(), deepest_row);
  std::size_t outer = enclosing_call(frames, frames.size());
  if (outer == 0 || row >= samples_.size()) samples_.resize(row + 1);
  if (outer == 0) return;

  const Routine& routine = *frames.back().routine;
  const std::span<const Value> inputs = inputs_of(routine, slots);
  Entry& earlier = samples_[row].at(hash_of_call(routine, inputs) % samples_[row].size());
  if (!earlier.is_of(routine, inputs)) {
    earlier = {&routine, {inputs.begin(), inputs.end()}};
    return;
  }
  for (; outer != 0; outer = enclosing_call(frames, outer)) recursion_depth_ = outer;
  sampled_depth_ = recursion_depth_;
  samples_.resize(std::min(recursion_depth_, row) + 1);
}

const Value* Memo::recall(const Routine& routine, const Value* slots, std::size_t depth) {
  const std::span<const Value> inputs = inputs_of(routine, slots);
  const auto found = finished_.find(hash_of_call(routine, inputs) % most_calls_remembered);
  if (found != finished_.end() && found->second.is_of(routine, inputs)) {
    return &found->second.result;
  }
  open_.push_back({&routine, {inputs.begin(), inputs.end()}, depth, {}});
  return nullptr;
}

void Memo::remember(std::size_t depth, const Value& result) {
  if (depth <= recursion_depth_) return turn_off();
  if (open_.empty() || open_.back().depth != depth) return;
  Entry call = std::move(open_.back());
  open_.pop_back();
  if (!is_built(result)) return;
  call.result = result;
  const std::size_t key = hash_of_call(*call.routine, call.inputs) % most_calls_remembered;
  finished_.insert_or_assign(key, std::move(call));
}

void Memo::turn_off() {
  recursion_depth_ = 0;
  open_.clear();
  finished_ = decltype(finished_)();
}

}  // namespace weft
