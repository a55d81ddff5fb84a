#include "runtime/network/node_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "runtime/support/error.hpp"

namespace weft {
namespace {

std::uint32_t hash_of_id(const std::string& text) {
  return static_cast<std::uint32_t>(std::hash<std::string>()(text));
}

}  // namespace

std::size_t NodeTable::place_of(const std::string& text, std::uint32_t hash) const {
  for (std::size_t place = hash;; ++place) {
    const auto [own_hash, node] = by_string_[place &= by_string_.size() - 1];
    if (node == 0 || (own_hash == hash && strings_[ids_[node - 1] - node_id_limit] == text)) {
      return place;
    }
  }
}

void NodeTable::index_string(NodeIndex node) {
  const auto enter = [this](Entry entry) {
    std::size_t place = entry.hash;
    while (by_string_[place &= by_string_.size() - 1].node != 0) ++place;
    by_string_[place] = entry;
  };
  if (2 * strings_.size() > by_string_.size()) {
    const std::vector<Entry> old =
        std::exchange(by_string_, std::vector<Entry>(std::bit_ceil(3 * strings_.size())));
    for (const Entry entry : old) {
      if (entry.node != 0) enter(entry);
    }
  }
  enter({hash_of_id(strings_.back()), node + 1});
}

NodeIndex NodeTable::insert(const NodeId& id) {
  if (const auto known = find(id)) {
    return *known;
  }
  const NodeIndex node = size();
  if (const auto* text = get_if<std::string>(&id)) {
    ids_.push_back(node_id_limit + static_cast<std::int64_t>(strings_.size()));
    strings_.push_back(*text);
    index_string(node);
    return node;
  }
  const std::int64_t number = get<std::int64_t>(id);
  if (number >= node_id_limit || number <= -node_id_limit) {
    throw Error(fmt::format("the node id {} is too large: integer ids stay below 2^62", number),
                "a string may be an id too");
  }
  ids_.push_back(number);
  if (number != node) {
    by_integer_.emplace(number, node);
  }
  next_id_ = std::max(next_id_.value_or(number), number + 1);
  return node;
}

void NodeTable::add_label(NodeIndex node, std::string label) {
  std::vector<std::string>& own = labels_[node];
  // A hub may have many labels, and a label may be on many nodes, so the shorter list is searched.
  constexpr std::size_t few = 8;
  const bool is_known = own.size() < few ? std::ranges::count(own, label) > 0
                                         : std::ranges::count(labelled(label), node) > 0;
  if (!is_known) {
    by_label_.emplace(label, node);
    own.push_back(std::move(label));
  }
}

NodeId NodeTable::id(NodeIndex node) const {
  const std::int64_t id = ids_[node];
  return id < node_id_limit ? NodeId(id) : NodeId(strings_[id - node_id_limit]);
}

std::span<const std::string> NodeTable::labels(NodeIndex node) const {
  const auto entry = labels_.find(node);
  return entry != labels_.end() ? entry->second : std::span<const std::string>();
}

const std::string* NodeTable::label(NodeIndex node) const { return labels(node).data(); }

std::optional<NodeIndex> NodeTable::find(const NodeId& id) const {
  if (const auto* text = get_if<std::string>(&id)) {
    const NodeIndex node =
        strings_.empty() ? 0 : by_string_[place_of(*text, hash_of_id(*text))].node;
    return node != 0 ? std::optional(node - 1) : std::nullopt;
  }
  const std::int64_t number = get<std::int64_t>(id);
  if (number >= 0 && number < size() && ids_[number] == number) {
    return static_cast<NodeIndex>(number);
  }
  const auto entry = by_integer_.find(number);
  return entry != by_integer_.end() ? std::optional(entry->second) : std::nullopt;
}

std::vector<NodeIndex> NodeTable::labelled(const std::string& label) const {
  std::vector<NodeIndex> nodes;
  for (auto [entry, last] = by_label_.equal_range(label); entry != last; ++entry) {
    nodes.push_back(entry->second);
  }
  std::sort(nodes.begin(), nodes.end());
  return nodes;
}

}  // namespace weft
