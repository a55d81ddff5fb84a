#include "cli/report/sites.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/support/error.hpp"
#include "stdlib/files/ids.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::cli {
namespace {

/// The sites that a word may name.
struct Meanings {
  Meanings(const NodeTable& nodes, const std::string& word)
      : by_id(nodes.find(formats::read_id(word))), by_label(nodes.labelled(word)) {
    if (by_id || !by_label.empty()) return;
    if (word.starts_with("id:")) by_id = nodes.find(formats::read_id(word.substr(3)));
    if (word.starts_with("label:")) by_label = nodes.labelled(word.substr(6));
    is_stated = by_id || !by_label.empty();
  }

  std::optional<NodeIndex> by_id;
  std::vector<NodeIndex> by_label;
  bool is_stated = false;
};

std::string ids_of(const NodeTable& nodes, const std::vector<NodeIndex>& sites) {
  constexpr std::size_t most_listed = 20;
  std::string ids;
  for (std::size_t i = 0; i < std::min(sites.size(), most_listed); ++i) {
    ids += (i == 0 ? "" : ", ") + describe(nodes.id(sites[i]));
  }
  return sites.size() > most_listed ? ids + ", ..." : ids;
}

}  // namespace

std::vector<NodeIndex> find_sites(const NodeTable& nodes, const std::vector<std::string>& words) {
  std::vector<Meanings> all;
  bool are_ids = true;
  bool are_labels = true;
  for (const std::string& word : words) {
    const Meanings& meanings = all.emplace_back(nodes, word);
    if (!meanings.by_id && meanings.by_label.empty()) {
      const NodeId id = formats::read_id(word);
      const std::string near = formats::IdFinder(nodes).suggest(id);
      throw Error(fmt::format("the network has no node {}", describe(id)),
                  near.empty() ? "give a site's id, or its label as the file spells it" : near);
    }
    are_ids = are_ids && (meanings.by_id || meanings.is_stated);
    are_labels = are_labels && (!meanings.by_label.empty() || meanings.is_stated);
  }
  std::vector<NodeIndex> sites;
  for (std::size_t i = 0; i < words.size(); ++i) {
    auto [by_id, by_label, is_stated] = all[i];
    if (!is_stated && are_labels && !are_ids) by_id.reset();
    if (!is_stated && are_ids && !are_labels) by_label.clear();
    if (by_id && !by_label.empty() && std::ranges::count(by_label, *by_id) == 0) {
      throw Error(
          fmt::format(
              "{0} may be the site with that id, or the one with that label, whose id is {1}",
              words[i], ids_of(nodes, by_label)),
          fmt::format("write id:{0} or label:{0}", words[i]));
    }
    if (!by_id && by_label.size() > 1) {
      throw Error(fmt::format("{} nodes have the label \"{}\": their ids are {}", by_label.size(),
                              words[i], ids_of(nodes, by_label)),
                  "name the one you mean by its id");
    }
    sites.push_back(by_id ? *by_id : by_label[0]);
  }
  return sites;
}

}  // namespace weft::cli
