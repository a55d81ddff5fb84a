// The terms follow each other, each after those that it names by their places. Every `put` of the
// Packer has its `take` in the Unpacker.
#include "embed/python/native/archive.hpp"

#include <bit>
#include <unordered_map>

#include "runtime/network/lifetime.hpp"
#include "runtime/network/operands.hpp"
#include "runtime/network/traits.hpp"
#include "runtime/number/maths.hpp"
#include "runtime/number/text.hpp"

namespace weft::python {
namespace {

constexpr std::string_view layout_mark = "Weft network " WEFT_VERSION "\n";

enum class Scalar : std::uint8_t { int64, real, digits, fraction, text, boolean };

/// All the terms that a term refers to.
std::vector<const Term*> parts_of(const Term& term) {
  std::vector<const Term*> parts;
  if (term.kind == Term::Kind::arc) {
    const Traits& traits = as<Arc>(term).traits();
    for (const Risk& risk : traits.risks) parts.push_back(risk.get());
    if (traits.vote) {
      for (const Network& member : traits.vote->members) parts.push_back(member.get());
    }
    return parts;
  }
  parts = operands(term);
  if (term.kind == Term::Kind::marked) parts.push_back(as<Marked>(term).risk.get());
  if (term.kind == Term::Kind::graph) {
    for (const auto& [node, risk] : as<Graph>(term).node_risks) parts.push_back(risk.get());
  }
  return parts;
}

class Packer {
 public:
  /// It adds each string that it packs to `texts`.
  explicit Packer(std::vector<std::string>* texts = nullptr) : texts_(texts) {}

  std::string pack(const Term& whole, const Budget& budget) && {
    std::vector<const Term*> pending{&whole};
    while (!pending.empty()) {
      budget.poll();
      const Term* term = pending.back();
      if (!terms_.contains(term)) {
        for (const Term* part : parts_of(*term)) {
          if (!terms_.contains(part)) pending.push_back(part);
        }
        if (pending.back() != term) continue;
        put_term(*term);
        terms_.emplace(term, terms_.size());
      }
      pending.pop_back();
    }
    return std::move(bytes_);
  }

 private:
  /// Seven bits to a byte.
  void put(std::uint64_t count) {
    for (; count >= 0x80; count >>= 7U) bytes_ += static_cast<char>(count | 0x80U);
    bytes_ += static_cast<char>(count);
  }
  template <class Enum>
  requires std::is_enum_v<Enum>
  void put(Enum choice) { put(static_cast<std::uint64_t>(choice)); }
  void put(const std::string& text) {
    put(text.size());
    bytes_ += text;
    if (texts_ != nullptr) texts_->push_back(text);
  }
  template <std::derived_from<Term> T>
  void put(const Ref<const T>& term) {
    put(terms_.at(term.get()));
  }
  template <class... Items>
  void put_all(const Items&... items) {
    (put(items), ...);
  }
  template <class List>
  void put_list(const List& items) {
    put(items.size());
    for (const auto& item : items) put(item);
  }
  template <class T>
  void put(const std::optional<T>& item) {
    put(item.has_value());
    if (item) put(*item);
  }
  /// What several terms may share is spelled out the first time. Null is 0.
  template <class T>
  void put_shared(const T* item, std::unordered_map<const T*, std::size_t>& known) {
    if (item == nullptr) return put(0);
    const auto [entry, is_new] = known.try_emplace(item, known.size() + 1);
    put(entry->second);
    if (is_new) put(*item);
  }

  void put_scalar(const std::string& text) { put_all(Scalar::text, text); }
  void put_scalar(bool flag) { put_all(Scalar::boolean, flag); }
  void put_scalar(std::int64_t integer) { put_all(Scalar::int64, integer); }
  void put_scalar(const Number& number) {
    if (const std::int64_t* integer = number.if_int64()) return put_scalar(*integer);
    if (const double* real = number.if_double()) {
      return put_all(Scalar::real, std::bit_cast<std::uint64_t>(*real));
    }
    put_all(number.kind() == Number::Kind::fraction ? Scalar::fraction : Scalar::digits,
            to_string(number));
  }
  template <class... Kinds>
  void put_scalar(const boost::variant2::variant<Kinds...>& value) {
    visit([this](const auto& held) { this->put_scalar(held); }, value);
  }

  void put(const Error& error) { put_all(std::string(error.what()), error.hint()); }
  void put(const Gaps& gaps) { put_all(gaps.length, gaps.capacity); }
  void put(Edge edge) { put_all(edge.from, edge.to); }
  void put(Joint joint) { put_all(joint.first, joint.second); }
  void put(const NodeRisks::value_type& entry) { put_all(entry.first, entry.second); }
  void put(const AttributeTable::Cell& cell) {
    put(cell.key);
    put_scalar(cell.value);
  }
  void put(const Vote& vote) {
    put_all(vote.least, vote.depth, vote.arcs);
    put_list(vote.members);
  }

  void put_table(const AttributeTable& table, std::size_t rows) {
    put_list(table.names());
    for (std::size_t row = 0; row < rows; ++row) put_list(table.row(row));
  }

  void put(const Shape& shape) {
    put(shape.nodes.size());
    for (NodeIndex node = 0; node < shape.nodes.size(); ++node) {
      put_scalar(shape.nodes.id(node));
      put_list(shape.nodes.labels(node));
    }
    put_list(shape.topology.edges);
    put(shape.topology.ends);
    put_list(shape.more_ends);
    put_table(shape.nodes.attributes, shape.nodes.size());
    put_table(shape.edge_attributes, shape.topology.edges.size());
  }

  void put_arc(const Arc& arc) {
    put_all(arc.probability().given, arc.is_timed());
    put_scalar(arc.probability().value);
    put_scalar(arc.has_length() ? arc.length() : 1);
    put_scalar(arc.has_capacity() ? arc.capacity() : 1);
    if (const Lifetime* life = lifetime_of(arc)) {
      put(life->law);
      for (const Number& number : {life->scale, life->shape, life->mttr}) put_scalar(number);
    }
    const Traits& traits = arc.traits();
    put(arc.features != 0 || traits.gaps);
    if (arc.features == 0 && !traits.gaps) return;
    put_all(traits.name, traits.is_one_way, traits.is_fixed);
    put_list(traits.risks);
    put_shared(traits.gaps.get(), gaps_);
    put_shared(traits.vote.get(), votes_);
  }

  void put_term(const Term& term) {
    put(term.kind);
    if (is_extension(term)) put(as<Extension>(term).first);
    switch (term.kind) {
      case Term::Kind::arc: return put_arc(as<Arc>(term));
      case Term::Kind::series:
      case Term::Kind::parallel: return put_all(as<Pair>(term).first, as<Pair>(term).second);
      case Term::Kind::graph:
        put_list(as<Graph>(term).ports);
        put_list(as<Graph>(term).node_risks);
        return put_shared(as<Graph>(term).shape.get(), shapes_);
      case Term::Kind::substitution: return put(as<Substitution>(term).port);
      case Term::Kind::glue: put(as<Glue>(term).second); return put_list(as<Glue>(term).joints);
      case Term::Kind::reended: return put_list(all_ends(&term));
      case Term::Kind::marked:
        put(as<Marked>(term).risk);
        put_list(as<Marked>(term).arcs);
        return put_list(as<Marked>(term).nodes);
    }
  }

  std::vector<std::string>* texts_;
  std::string bytes_{layout_mark};
  std::unordered_map<const Term*, std::size_t> terms_;
  std::unordered_map<const Shape*, std::size_t> shapes_;
  std::unordered_map<const Gaps*, std::size_t> gaps_;
  std::unordered_map<const Vote*, std::size_t> votes_;
};

/// Braces, unlike the parentheses of a call, take their items in order.
class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

  Network unpack(const Budget& budget) {
    do {
      budget.poll();
      terms_.push_back(take_term());
    } while (!rest_.empty());
    return terms_.back();
  }

 private:
  std::string_view take_bytes(std::size_t count) {
    if (count > rest_.size()) throw Error("this pickled network is cut short");
    return std::exchange(rest_, rest_.substr(count)).substr(0, count);
  }
  template <class T = std::uint64_t>
  T take() {
    std::uint64_t count = 0;
    for (unsigned shift = 0;; shift += 7) {
      const std::uint64_t byte = static_cast<unsigned char>(take_bytes(1)[0]);
      count |= (byte & 0x7FU) << shift % 64;
      if (byte < 0x80) return static_cast<T>(count);
    }
  }
  std::string take_text() { return std::string(take_bytes(take())); }
  Network take_part() { return terms_.at(take()); }
  Risk take_risk() { return &as<Arc>(*take_part()); }
  Edge take_edge() { return {take<NodeIndex>(), take<NodeIndex>()}; }
  Joint take_joint() { return {take(), take()}; }
  NodeRisks::value_type take_node_risk() { return {take<NodeIndex>(), take_risk()}; }
  Error take_error() { return Error{take_text(), take_text()}; }

  template <class T>
  std::vector<T> take_list(T (Unpacker::*take_item)()) {
    std::vector<T> items;
    for (std::uint64_t left = take(); left > 0; --left) items.push_back((this->*take_item)());
    return items;
  }
  template <class T>
  std::optional<T> take_optional(T (Unpacker::*take_item)()) {
    return take<bool>() ? std::optional((this->*take_item)()) : std::nullopt;
  }
  template <class T>
  T take_shared(T (Unpacker::*take_item)(), std::vector<T>& known) {
    const std::uint64_t place = take();
    if (place > known.size()) known.push_back((this->*take_item)());
    return place == 0 ? T() : known.at(place - 1);
  }

  AttributeValue take_scalar() {
    switch (take<Scalar>()) {
      case Scalar::int64: return Number(take<std::int64_t>());
      case Scalar::real: return Number(std::bit_cast<double>(take()));
      case Scalar::digits: return parse_number(take_text()).value();
      case Scalar::text: return take_text();
      case Scalar::boolean: return take<bool>();
      case Scalar::fraction: break;
    }
    const std::string text = take_text();
    const std::size_t slash = text.find('/');
    return fraction(parse_number(text.substr(0, slash)).value(),
                    slash == std::string::npos ? 1 : parse_number(text.substr(slash + 1)).value());
  }
  Number take_number() { return get<Number>(take_scalar()); }
  NodeId take_id() {
    const AttributeValue id = take_scalar();
    if (const auto* text = get_if<std::string>(&id)) return *text;
    if (const auto* integer = get<Number>(id).if_int64()) return *integer;
    throw Error("this pickled network has an id that is no integer");
  }

  Ref<const Gaps> take_gaps() {
    const Ref<Gaps> gaps = new Gaps;
    gaps->length = take_optional(&Unpacker::take_error);
    gaps->capacity = take_optional(&Unpacker::take_error);
    return gaps;
  }
  Ref<const Vote> take_vote() {
    const Ref<Vote> vote = new Vote;
    vote->least = take();
    vote->depth = take<int>();
    vote->arcs = take();
    vote->members = take_list(&Unpacker::take_part);
    return vote;
  }

  void take_table(AttributeTable& table, std::size_t rows) {
    for (const std::string& name : take_list(&Unpacker::take_text)) table.key(name);
    for (std::size_t row = 0; row < rows; ++row) {
      for (std::uint64_t left = take(); left > 0; --left) {
        const auto key = take<std::uint32_t>();
        table.set(row, key, take_scalar());
      }
    }
  }

  Shape take_shape() {
    Shape shape;
    for (std::uint64_t left = take(); left > 0; --left) {
      const NodeIndex node = shape.nodes.insert(take_id());
      for (std::string& label : take_list(&Unpacker::take_text)) {
        shape.nodes.add_label(node, std::move(label));
      }
    }
    shape.topology.edges = take_list(&Unpacker::take_edge);
    shape.topology.ends = take_optional(&Unpacker::take_edge);
    shape.more_ends = take_list(&Unpacker::take<Position>);
    take_table(shape.nodes.attributes, shape.nodes.size());
    take_table(shape.edge_attributes, shape.topology.edges.size());
    return shape;
  }

  Network take_graph() {
    std::vector<Network> ports = take_list(&Unpacker::take_part);
    NodeRisks risks = take_list(&Unpacker::take_node_risk);
    if (const std::uint64_t place = take(); place <= first_of_shapes_.size()) {
      return with_ports(as<Graph>(*first_of_shapes_.at(place - 1)), std::move(ports),
                        std::move(risks));
    }
    return first_of_shapes_.emplace_back(
        make_graph(take_shape(), std::move(ports), std::move(risks)));
  }

  Network take_arc() {
    const auto given = take<Probability::Given>();
    const bool is_timed = take<bool>();
    const Probability chance{given, take_number()};
    const Number length = take_number();
    const Number capacity = take_number();
    const Ref<const Arc> arc =
        is_timed ? new TimedArc(
                       chance, {take<Lifetime::Law>(), take_number(), take_number(), take_number()},
                       length, capacity)
                 : new Arc(chance, length, capacity);
    if (!take<bool>()) return arc;
    Traits traits;
    traits.name = take_optional(&Unpacker::take_text);
    traits.is_one_way = take<bool>();
    traits.is_fixed = take<bool>();
    traits.risks = take_list(&Unpacker::take_risk);
    traits.gaps = take_shared(&Unpacker::take_gaps, gaps_);
    traits.vote = take_shared(&Unpacker::take_vote, votes_);
    return arc->with(std::move(traits));
  }

  Network take_term() {
    const auto kind = take<Term::Kind>();
    if (kind == Term::Kind::arc) return take_arc();
    if (kind == Term::Kind::graph) return take_graph();
    const Network first = take_part();
    if (kind == Term::Kind::reended) return with_ends(first, take_list(&Unpacker::take<Position>));
    const Network second = take_part();
    if (kind == Term::Kind::series) return series(first, second);
    if (kind == Term::Kind::parallel) return parallel(first, second);
    if (kind == Term::Kind::substitution) return substitute(first, second);
    if (kind == Term::Kind::glue) return glue(first, second, take_list(&Unpacker::take_joint));
    std::vector<Position> arcs = take_list(&Unpacker::take<Position>);
    return marked(first, &as<Arc>(*second), std::move(arcs), take_list(&Unpacker::take<Position>));
  }

  std::string_view rest_;
  std::vector<Network> terms_;
  /// For each shape, the first graph that has it.
  std::vector<Network> first_of_shapes_;
  std::vector<Ref<const Gaps>> gaps_;
  std::vector<Ref<const Vote>> votes_;
};

}  // namespace

std::string pack(const Network& network, const Budget& budget) {
  return Packer().pack(*network, budget);
}

std::vector<std::string> texts_in(const Network& network, const Budget& budget) {
  std::vector<std::string> texts;
  Packer(&texts).pack(*network, budget);
  return texts;
}

Network unpack(std::string_view bytes, const Budget& budget) {
  if (!bytes.starts_with(layout_mark)) {
    throw Error("this network was pickled by another version of Weft",
                "save(g, \"network.json\") writes a file that every later version loads");
  }
  return Unpacker(bytes.substr(layout_mark.size())).unpack(budget);
}

}  // namespace weft::python
