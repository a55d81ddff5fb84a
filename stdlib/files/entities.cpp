#include "stdlib/files/entities.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <utility>

#include "runtime/support/encoding.hpp"
#include "stdlib/files/contents.hpp"

namespace weft::formats {
namespace {

constexpr std::size_t longest_entity = 12;

constexpr std::array<std::pair<std::string_view, char32_t>, 5> markup_names{
    {{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}}};

constexpr char32_t first_latin1 = 160;
constexpr std::array<std::string_view, 96> latin1_names{
    "nbsp",   "iexcl",  "cent",   "pound",  "curren", "yen",    "brvbar", "sect",   "uml",
    "copy",   "ordf",   "laquo",  "not",    "shy",    "reg",    "macr",   "deg",    "plusmn",
    "sup2",   "sup3",   "acute",  "micro",  "para",   "middot", "cedil",  "sup1",   "ordm",
    "raquo",  "frac14", "frac12", "frac34", "iquest", "Agrave", "Aacute", "Acirc",  "Atilde",
    "Auml",   "Aring",  "AElig",  "Ccedil", "Egrave", "Eacute", "Ecirc",  "Euml",   "Igrave",
    "Iacute", "Icirc",  "Iuml",   "ETH",    "Ntilde", "Ograve", "Oacute", "Ocirc",  "Otilde",
    "Ouml",   "times",  "Oslash", "Ugrave", "Uacute", "Ucirc",  "Uuml",   "Yacute", "THORN",
    "szlig",  "agrave", "aacute", "acirc",  "atilde", "auml",   "aring",  "aelig",  "ccedil",
    "egrave", "eacute", "ecirc",  "euml",   "igrave", "iacute", "icirc",  "iuml",   "eth",
    "ntilde", "ograve", "oacute", "ocirc",  "otilde", "ouml",   "divide", "oslash", "ugrave",
    "uacute", "ucirc",  "uuml",   "yacute", "thorn",  "yuml"};

/// The rest of HTML 4, each name with its character.
constexpr std::string_view further_names =
    " OElig=Œ oelig=œ Scaron=Š scaron=š Yuml=Ÿ fnof=ƒ circ=ˆ tilde=˜ Alpha=Α Beta=Β Gamma=Γ "
    "Delta=Δ Epsilon=Ε Zeta=Ζ Eta=Η Theta=Θ Iota=Ι Kappa=Κ Lambda=Λ Mu=Μ Nu=Ν Xi=Ξ Omicron=Ο "
    "Pi=Π Rho=Ρ Sigma=Σ Tau=Τ Upsilon=Υ Phi=Φ Chi=Χ Psi=Ψ Omega=Ω alpha=α beta=β gamma=γ "
    "delta=δ epsilon=ε zeta=ζ eta=η theta=θ iota=ι kappa=κ lambda=λ mu=μ nu=ν xi=ξ omicron=ο "
    "pi=π rho=ρ sigmaf=ς sigma=σ tau=τ upsilon=υ phi=φ chi=χ psi=ψ omega=ω thetasym=ϑ upsih=ϒ "
    "piv=ϖ ensp=\u2002 emsp=\u2003 thinsp=\u2009 zwnj=\u200C zwj=\u200D lrm=\u200E rlm=\u200F "
    "ndash=– mdash=— lsquo=‘ rsquo=’ sbquo=‚ ldquo=“ rdquo=” bdquo=„ dagger=† Dagger=‡ bull=• "
    "hellip=… permil=‰ prime=′ Prime=″ lsaquo=‹ rsaquo=› oline=‾ frasl=⁄ euro=€ image=ℑ "
    "weierp=℘ real=ℜ trade=™ alefsym=ℵ larr=← uarr=↑ rarr=→ darr=↓ harr=↔ crarr=↵ lArr=⇐ "
    "uArr=⇑ rArr=⇒ dArr=⇓ hArr=⇔ forall=∀ part=∂ exist=∃ empty=∅ nabla=∇ isin=∈ notin=∉ ni=∋ "
    "prod=∏ sum=∑ minus=− lowast=∗ radic=√ prop=∝ infin=∞ ang=∠ and=∧ or=∨ cap=∩ cup=∪ int=∫ "
    "there4=∴ sim=∼ cong=≅ asymp=≈ ne=≠ equiv=≡ le=≤ ge=≥ sub=⊂ sup=⊃ nsub=⊄ sube=⊆ supe=⊇ "
    "oplus=⊕ otimes=⊗ perp=⊥ sdot=⋅ lceil=⌈ rceil=⌉ lfloor=⌊ rfloor=⌋ lang=\u2329 rang=\u232A "
    "loz=◊ spades=♠ clubs=♣ hearts=♥ diams=♦ ";

/// The character for what stands between "&" and ";", or 0.
char32_t character_named(std::string_view name, Entities known_set) {
  if (name.starts_with('#')) {
    const bool is_hex = name.starts_with("#x") || name.starts_with("#X");
    name.remove_prefix(is_hex ? 2 : 1);
    std::uint32_t code = 0;
    const char* end = name.data() + name.size();
    return std::from_chars(name.data(), end, code, is_hex ? 16 : 10).ptr == end ? code : 0;
  }
  for (const auto& [known, character] : markup_names) {
    if (name == known) return character;
  }
  const auto* found = std::find(latin1_names.begin(), latin1_names.end(), name);
  if (found != latin1_names.end()) return first_latin1 + (found - latin1_names.begin());
  const std::size_t place = further_names.find(' ' + std::string(name) + '=');
  if (known_set == Entities::latin1 || place == std::string_view::npos ||
      name.find('=') != std::string_view::npos) {
    return 0;
  }
  std::string_view rest = further_names.substr(place + name.size() + 2);
  return take_character(rest);
}

}  // namespace

std::string decode_entities(std::string_view text, Entities known) {
  std::string result;
  for (std::size_t start = 0; (start = text.find('&')) != std::string_view::npos;) {
    result += text.substr(0, start);
    text.remove_prefix(start + 1);
    const std::size_t end = text.substr(0, longest_entity).find(';');
    const char32_t code =
        end == std::string_view::npos ? 0 : character_named(text.substr(0, end), known);
    const std::string character = code == 0 ? "" : to_utf8(code);
    result += character.empty() ? "&" : character;
    text.remove_prefix(character.empty() ? 0 : end + 1);
  }
  result += text;
  return result;
}

std::string escape_markup(std::string_view text) {
  std::string result;
  for (const char c : text) {
    const auto code = static_cast<unsigned char>(c);
    const auto* known =
        std::ranges::find(markup_names, code, &std::pair<std::string_view, char32_t>::second);
    if (known != markup_names.end()) {
      result.append("&").append(known->first).append(";");
    } else if (c == '\t' || c == '\n' || c == '\r') {
      result += "&#" + std::to_string(code) + ';';
    } else {
      result += code < ' ' ? std::string_view("\uFFFD") : std::string_view(&c, 1);
      // XML cannot hold these two either, which differ from U+FFFD in their last byte.
      if (result.ends_with("\uFFFE") || result.ends_with("\uFFFF")) result.back() = '\xBD';
    }
  }
  return result;
}

}  // namespace weft::formats
