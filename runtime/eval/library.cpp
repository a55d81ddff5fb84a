#include "runtime/eval/library.hpp"

#include <stdexcept>

#include "lang/parser.hpp"

namespace weft {
namespace {

/// The lines of the comment that ends just above `place`, without their "# ".
std::vector<std::string_view> comment_above(Place place) {
  std::vector<std::string_view> lines;
  for (Span line = place.whole_line(); line.begin > 0;) {
    place.span.begin = line.begin - 1;
    line = place.whole_line();
    const std::string_view text = place.source->at(line);
    if (!text.starts_with("# ")) break;
    lines.insert(lines.begin(), text.substr(2));
  }
  return lines;
}

void read_comment(const Place& place, ReferenceEntry& entry) {
  using Part = std::pair<std::string_view, std::string*>;
  std::string* part = &entry.description;
  for (std::string_view line : comment_above(place)) {
    for (const auto& [label, field] :
         {Part{"cost: ", &entry.cost}, Part{"example: ", &entry.example},
          Part{"result: ", &entry.result}}) {
      if (!line.starts_with(label)) continue;
      line.remove_prefix(label.size());
      part = field;
    }
    if (!part->empty()) *part += part == &entry.example || part == &entry.result ? '\n' : ' ';
    *part += line;
  }
}

std::string signature_of(const ast::Tree& tree, const ast::Function& function) {
  std::string text = std::string(function.name.text) + "(";
  for (const ast::Parameter& parameter : function.parameters) {
    Span span = parameter.name.span;
    if (parameter.fallback) span.end = tree.nodes[*parameter.fallback].span.end;
    if (!text.ends_with('(')) text += ", ";
    text += tree.source->at(span);
  }
  return text + ")";
}

void add_entries(const std::string& topic, const std::string& script,
                 std::vector<ReferenceEntry>& entries) {
  const ast::Tree tree = parse(std::make_shared<Source>(Source{topic, script}));
  for (const ast::Id id : tree.statements()) {
    ReferenceEntry entry;
    entry.topic = topic;
    if (const auto* function = tree.get_if<ast::Function>(id)) {
      entry.name = function->name.text;
      entry.signature = signature_of(tree, *function);
    } else if (const auto* let = tree.get_if<ast::Let>(id)) {
      entry.name = entry.signature = let->name.text;
    }
    if (entry.name.empty()) continue;
    read_comment(tree.place(tree.nodes[id].span), entry);
    entries.push_back(std::move(entry));
  }
}

}  // namespace

void Library::define(Definition definition) {
  if (!definition.body ||
      (definition.body.arity() > 0 && definition.body.arity() != definition.parameters.size())) {
    throw std::logic_error(definition.name + " needs a body with an Argument for each parameter");
  }
  topics_.back().functions.push_back(std::move(definition));
}

void Library::define_in_weft(std::string_view script) {
  topics_.back().scripts.emplace_back(script);
}

std::vector<ReferenceEntry> Library::reference() const {
  std::vector<ReferenceEntry> entries;
  for (const Topic& topic : topics_) {
    for (const Definition& f : topic.functions) {
      entries.push_back({topic.title, f.name, Signature{f.name, f.parameters}.to_string(),
                         f.description, f.cost, f.example, f.result});
    }
    for (const std::string& script : topic.scripts) add_entries(topic.title, script, entries);
  }
  std::erase_if(entries, [](const ReferenceEntry& entry) { return is_hidden(entry.name); });
  return entries;
}

}  // namespace weft
