// A long concatenation is a rope: an AVL tree whose leaves are plain lists or strings. Its root
// belongs to the script's value alone, and need not be balanced. So the root can turn into one
// piece when it is read whole, while the inner nodes, which ropes share, never change.
#include "runtime/eval/sequence.hpp"

#include <algorithm>

#include "lang/source.hpp"

namespace weft {
namespace {

/// Its items are its two halves; or, once it has been read whole, the one piece that they made.
struct Rope : Container {
  Rope(Value::Type sequence_type, std::vector<Value> halves)
      : Container(sequence_type, std::move(halves)) {
    is_rope = true;
  }

  [[nodiscard]] const Value& left() const { return items[0]; }
  [[nodiscard]] const Value& right() const { return items[1]; }

  std::size_t length = 0;
  std::size_t size = 0;
  int height = 0;
};

bool is_text(const Value& sequence) { return sequence.if_object()->type == Value::Type::string; }

/// Up to this size, copying is cheaper than sharing.
std::size_t piece_size(const Value& sequence) { return is_text(sequence) ? 512 : 32; }

/// Null for a sequence in one piece.
const Rope* if_halved(const Value& sequence) {
  const Object* object = sequence.if_object();
  const auto* rope = object->is_rope ? static_cast<const Rope*>(object) : nullptr;
  return rope != nullptr && rope->items.size() == 2 ? rope : nullptr;
}

int height(const Value& sequence) {
  const Rope* rope = if_halved(sequence);
  return rope == nullptr ? 0 : rope->height;
}

Value branch(Value left, Value right) {
  auto rope = std::make_unique<Rope>(left.if_object()->type, std::vector<Value>(2));
  rope->length = sequence::length(left) + sequence::length(right);
  rope->size = sequence::size(left) + sequence::size(right);
  rope->height = 1 + std::max(height(left), height(right));
  rope->items[0] = std::move(left);
  rope->items[1] = std::move(right);
  return Value(std::move(rope));
}

/// A balanced tree of two whose heights differ by at most 2.
Value rotated(const Value& left, const Value& right) {
  if (height(left) > height(right) + 1) {
    const Rope& tall = *if_halved(left);
    if (height(tall.left()) >= height(tall.right())) {
      return branch(tall.left(), branch(tall.right(), right));
    }
    const Rope& middle = *if_halved(tall.right());
    return branch(branch(tall.left(), middle.left()), branch(middle.right(), right));
  }
  if (height(right) > height(left) + 1) {
    const Rope& tall = *if_halved(right);
    if (height(tall.right()) >= height(tall.left())) {
      return branch(branch(left, tall.left()), tall.right());
    }
    const Rope& middle = *if_halved(tall.left());
    return branch(branch(left, middle.left()), branch(middle.right(), tall.right()));
  }
  return branch(left, right);
}

/// A balanced tree of any two. Its root is new.
Value balanced(const Value& left, const Value& right) {
  if (height(left) > height(right) + 1) {
    const Rope& tall = *if_halved(left);
    return rotated(tall.left(), balanced(tall.right(), right));
  }
  if (height(right) > height(left) + 1) {
    const Rope& tall = *if_halved(right);
    return rotated(balanced(left, tall.left()), tall.right());
  }
  return branch(left, right);
}

/// A sequence as a tree that other ropes may hold.
Value subtree(const Value& sequence) {
  if (const Rope* rope = if_halved(sequence)) return balanced(rope->left(), rope->right());
  return sequence.if_object()->is_rope ? one_piece(*sequence.if_object()) : sequence;
}

void copy_into(std::string& text, const Value& piece) { text += *piece.if_string(); }
void copy_into(std::vector<Value>& items, const Value& piece) {
  items.insert(items.end(), piece.if_list()->begin(), piece.if_list()->end());
}

template <class Buffer>
void copy_pieces(Buffer& buffer, const Value& sequence) {
  const Rope* rope = if_halved(sequence);
  if (rope == nullptr) return copy_into(buffer, sequence);
  copy_pieces(buffer, rope->left());
  copy_pieces(buffer, rope->right());
}

Value copy_of_both(const Value& left, const Value& right) {
  const auto fill = [&](auto buffer) {
    buffer.reserve(sequence::size(left) + sequence::size(right));
    copy_pieces(buffer, left);
    copy_pieces(buffer, right);
    return Value(std::move(buffer));
  };
  return is_text(left) ? fill(std::string()) : fill(std::vector<Value>());
}

bool fit_in_a_piece(const Value& left, const Value& right) {
  return sequence::size(left) + sequence::size(right) <= piece_size(left);
}

/// The bytes that the first `count` characters of a string in one piece take.
std::size_t bytes_of(const Value& text, std::size_t count) {
  const bool is_ascii = sequence::length(text) == sequence::size(text);
  return is_ascii ? count : first_characters(*text.if_string(), count).size();
}

/// A copy of the items or bytes from `from` up to `to`, in short pieces that later slices share.
Value copy_in_pieces(const Value& whole, std::size_t from, std::size_t to) {
  const std::string* text = whole.if_string();
  if (to - from <= piece_size(whole)) {
    if (text != nullptr) return text->substr(from, to - from);
    const auto items = std::span(*whole.if_list()).subspan(from, to - from);
    return std::vector(items.begin(), items.end());
  }
  std::size_t middle = from + (to - from) / 2;
  if (text != nullptr) {
    middle += first_characters(std::string_view(*text).substr(middle, 3), 0).size();
  }
  return balanced(copy_in_pieces(whole, from, middle), copy_in_pieces(whole, middle, to));
}

}  // namespace

const Value& one_piece(Object& rope) {
  std::vector<Value>& items = static_cast<Rope&>(rope).items;
  if (items.size() == 2) {
    items[0] = copy_of_both(items[0], items[1]);
    items.pop_back();
  }
  return items[0];
}

void require_list(double items, const Budget& budget) {
  // Half of the memory is left for what the list is made from, or what is made from it.
  budget.require_memory(2 * items * sizeof(Value), "this list");
}

void require_string(double bytes, const Budget& budget) {
  budget.require_memory(2 * bytes, "this string");
}

std::size_t sequence::length(const Value& sequence) {
  Object& object = *sequence.if_object();
  if (object.is_rope) return static_cast<const Rope&>(object).length;
  if (!is_text(sequence)) return sequence.if_list()->size();
  auto& string = static_cast<String&>(object);
  if (string.characters == 0) string.characters = count_characters(string.text);
  return string.characters;
}

std::size_t sequence::size(const Value& sequence) {
  const Object& object = *sequence.if_object();
  if (object.is_rope) return static_cast<const Rope&>(object).size;
  return is_text(sequence) ? sequence.if_string()->size() : sequence.if_list()->size();
}

const Value& sequence::item(const Value& list, std::size_t index) {
  const Value* part = &list;
  while (const Rope* rope = if_halved(*part)) {
    const std::size_t before = size(rope->left());
    part = index < before ? &rope->left() : &rope->right();
    if (index >= before) index -= before;
  }
  return (*part->if_list())[index];
}

Value sequence::concatenate(const Value& left, const Value& right, const Budget& budget) {
  if (size(left) == 0 || size(right) == 0) return size(left) == 0 ? right : left;
  const auto total = static_cast<double>(size(left) + size(right));
  is_text(left) ? require_string(total, budget) : require_list(total, budget);
  if (fit_in_a_piece(left, right)) return copy_of_both(left, right);
  // The end that grows fills a piece beside the root, so that most steps leave the tree as it is.
  if (const Rope* rope = if_halved(left); rope != nullptr && fit_in_a_piece(rope->right(), right)) {
    return branch(rope->left(), copy_of_both(rope->right(), right));
  }
  if (const Rope* rope = if_halved(right); rope != nullptr && fit_in_a_piece(left, rope->left())) {
    return branch(copy_of_both(left, rope->left()), rope->right());
  }
  return branch(subtree(left), subtree(right));
}

Value sequence::concatenate(std::span<const Value> strings, const Budget& budget) {
  Value start;
  std::string rest;
  const auto so_far = [&] {
    Value end = std::exchange(rest, {});
    return start.is_none() ? end : concatenate(start, end, budget);
  };
  for (const Value& string : strings) {
    if (size(string) <= piece_size(string)) {
      rest += *string.if_string();
    } else {
      start = concatenate(so_far(), string, budget);
    }
  }
  return so_far();
}

Value sequence::slice(const Value& sequence, std::size_t from, std::size_t to) {
  if (from == 0 && to == length(sequence)) return subtree(sequence);
  const Rope* rope = if_halved(sequence);
  if (rope == nullptr) {
    return is_text(sequence)
               ? copy_in_pieces(sequence, bytes_of(sequence, from), bytes_of(sequence, to))
               : copy_in_pieces(sequence, from, to);
  }
  const std::size_t before = length(rope->left());
  if (to <= before) return slice(rope->left(), from, to);
  if (from >= before) return slice(rope->right(), from - before, to - before);
  return balanced(slice(rope->left(), from, before), slice(rope->right(), 0, to - before));
}

}  // namespace weft
