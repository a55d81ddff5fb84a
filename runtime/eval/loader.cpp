#include "runtime/eval/loader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "lang/diagnostic.hpp"
#include "lang/parser.hpp"
#include "runtime/eval/compiler.hpp"
#include "runtime/support/encoding.hpp"

namespace weft {

Source read_script(const Host& host, const std::string& path) {
  return {path, decode_text(host.files->read(path), path)};
}

Module Loader::load(Source source, const std::string& folder, const Names& earlier) {
  importers_.push_back({host_.files->identify(source.name), source.name});
  const ast::Tree tree = parse(std::make_shared<Source>(std::move(source)));
  Names imports = import_all(tree, folder);
  const Names own = {{"here", program_.add_global(folder)}};
  Resolution names =
      resolve(tree, std::array<const Names*, 4>{&imports, &earlier, &own, &library_}, program_);
  schedule_.push_back(&compile(tree, names));
  importers_.pop_back();
  return {std::move(names.exports), std::move(imports)};
}

Names Loader::import_all(const ast::Tree& tree, const std::string& folder) {
  Names imports;
  std::map<std::string, std::string> origins;
  for (const ast::Id id : tree.statements()) {
    const auto* statement = tree.get_if<ast::Import>(id);
    if (statement == nullptr) continue;
    const Place place = tree.place(tree.nodes[id].span);
    for (const auto& [name, binding] : import_file(path_from(folder, statement->path), place)) {
      const std::string& origin = origins.try_emplace(name, statement->path).first->second;
      if (imports.try_emplace(name, binding).first->second.global != binding.global) {
        throw ScriptError(
            {fmt::format(R"('{}' is defined in both "{}" and "{}")", name, origin, statement->path),
             place, "rename it in one of them"});
      }
    }
  }
  return imports;
}

const Names& Loader::import_file(const std::string& path, const Place& place) {
  const std::string identity = host_.files->identify(path);
  if (const auto found = loaded_.find(identity); found != loaded_.end()) return found->second;

  std::string cycle;
  for (auto importer = std::ranges::find(importers_, identity, &Importer::identity);
       importer != importers_.end(); ++importer) {
    cycle += importer->name + " imports ";
  }
  if (!cycle.empty()) throw ScriptError({"the imports form a cycle: " + cycle + path, place});
  if (importers_.size() > max_imports) {
    throw ScriptError({fmt::format("imports nest more than {} deep", max_imports), place});
  }
  try {
    return loaded_[identity] = load(read_script(host_, path), folder_of(path), {}).exports;
  } catch (const Error& error) {
    throw ScriptError({error.what(), place, error.hint()});
  } catch (ScriptError& error) {
    error.diagnostic().trace.add("", place);
    throw;
  }
}

}  // namespace weft
