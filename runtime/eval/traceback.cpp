#include "runtime/eval/traceback.hpp"

#include <algorithm>

namespace weft {
namespace {

Place place_of(const CallFrame& frame) {
  const Routine& routine = *frame.routine;
  const auto next = static_cast<std::size_t>(frame.next - routine.code.data());
  return {routine.source, routine.spans[next - 1]};
}

/// Of a frame that has called another.
const CallSite& site_of_call(const CallFrame& frame) {
  return frame.routine->sites[static_cast<std::size_t>(frame.next[-1].a)];
}

/// The parameter that an error is about, and which of its arguments; empty if it names none.
std::pair<std::string_view, std::size_t> subject_of(const Error& error) {
  const std::string_view message = error.what();
  const std::string_view opening = message.substr(0, message.find(" must "));
  const auto* about = dynamic_cast<const ArgumentError*>(&error);
  if (opening != message && opening.find(' ') == std::string_view::npos) {
    const std::string_view name = opening.substr(0, opening.find('['));
    if (about == nullptr || about->parameter != name) return {name, 0};
  }
  if (about != nullptr) return {about->parameter, about->item};
  return {};
}

/// The argument that an error in a library function is about, or else the whole call.
Span culprit(const Error& error, const CallSite& site, const Signature& callee) {
  auto [parameter, item] = subject_of(error);
  const std::vector<std::size_t> places = callee.bind(site);
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (callee.parameters[places[i]].name == parameter && item-- == 0) {
      return site.arguments[i].span;
    }
  }
  return site.place.span;
}

}  // namespace

Diagnostic diagnose(const Error& error, std::span<const CallFrame> frames) {
  Diagnostic diagnostic{error.what(), {}, error.hint()};
  const Routine* inner = nullptr;
  for (std::size_t i = frames.size(); i-- > 0;) {
    const CallFrame& frame = frames[i];
    if (frame.routine->in_library) continue;
    if (inner != nullptr) {
      const std::string& name = inner->signature.name;
      diagnostic.trace.add(name.empty() ? "a function" : std::string_view(name), place_of(frame));
    } else {
      diagnostic.place = place_of(frame);
      if (i + 1 < frames.size()) {
        diagnostic.place.span =
            culprit(error, site_of_call(frame), frames[i + 1].routine->signature);
      } else if (const auto* narrower = dynamic_cast<const SpanError*>(&error)) {
        diagnostic.place.span = narrower->span;
      }
    }
    inner = frame.routine;
  }
  return diagnostic;
}

std::string_view repeated_call(std::span<const CallFrame> frames) {
  const auto text = [](const CallSite& site) { return site.place.source->at(site.place.span); };
  for (std::size_t i = frames.size(); i-- > 1;) {
    const Routine& routine = *frames[i].routine;
    if (routine.in_library || frames[i - 1].routine != &routine) continue;
    const std::string_view call = text(site_of_call(frames[i - 1]));
    return std::ranges::count(routine.sites, call, text) > 1 ? call : "";
  }
  return {};
}

}  // namespace weft
