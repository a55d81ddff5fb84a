#include "runtime/questions/asymptotes.hpp"
#include "runtime/eval/network_records.hpp"
#include "runtime/number/maths.hpp"
#include "stdlib/topics/question_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

Number whole_if_possible(const Number& exact) {
  return exact.is_finite() && floor(exact) == exact ? floor(exact) : exact;
}

/// Reads `factor` and `order`, each a number or a function of an arc's record.
class TermReader {
 public:
  TermReader(const Call& call, Argument factor, Argument order)
      : call_(call), factor_(factor), order_(order) {}

  std::vector<Leading> terms(const Network& network) {
    if (!is_function(factor_) && !is_function(order_)) return {term({})};
    NetworkRecords records(network, call_.budget());
    std::vector<Leading> terms;
    for (EdgeIndex edge = 0; edge < records.topology().edges.size(); ++edge) {
      call_.budget().poll();
      terms.push_back(term(records.arc(edge)));
    }
    return terms;
  }

  /// An order of the result, in the kind of number that was given.
  [[nodiscard]] Number as_given(const Number& order) const {
    const Number exact = whole_if_possible(order);
    return has_real_order_ && !exact.is_integer() ? exact.real() : exact;
  }

 private:
  static bool is_function(Argument setting) { return setting.value().if_function() != nullptr; }

  [[nodiscard]] Number read(Argument setting, const Value& arc, bool may_be_zero) const {
    if (!is_function(setting) && !setting.value().is_number()) {
      setting.refuse("a number, or a function of an arc's record");
    }
    const Value value = is_function(setting) ? call_.invoke(setting.function(), {arc}) : Value();
    const Argument given = is_function(setting) ? setting.result(value) : setting;
    Number number = given.number();
    if (!number.is_finite() || number < 0 || (number == 0 && !may_be_zero)) {
      given.refuse(may_be_zero ? "finite and not negative" : "finite and positive");
    }
    return number;
  }

  Leading term(const Value& arc) {
    const Number factor = read(factor_, arc, true);
    const Number order = read(order_, arc, false);
    has_real_order_ = has_real_order_ || order.kind() == Number::Kind::real;
    if (factor == 0) return {};
    return {factor.is_integer() ? factor : factor.real(),
            order.is_integer() ? order : whole_if_possible(fraction(order, 1))};
  }

  const Call& call_;
  Argument factor_;
  Argument order_;
  bool has_real_order_ = false;
};

Body asymptote_by(decltype(reliability_asymptote)* method) {
  return [=](const Call& call) {
    const Question question = read_question(call);
    TermReader reader(call, call["factor"], call["order"]);
    const Leading term = method(question, reader.terms(question.network));
    return make_record({{"coefficient", term.coefficient}, {"order", reader.as_given(term.order)}});
  };
}

}  // namespace

void define_asymptotes(Library& library) {
  library.begin_topic("Asymptotes");
  const std::vector<Parameter> parameters =
      about_terminals({named("factor", 1), named("order", 1)});
  library.define({
      .name = "reliability_asymptote",
      .parameters = parameters,
      .description =
          "{coefficient, order} such that the reliability nears coefficient * h^order as "
          "h goes to 0, if each arc works with probability factor * h^order. Those two "
          "are numbers, or functions of an arc's record. Terminals that are never "
          "joined give {coefficient: 0, order: inf}.",
      .cost = "Polynomial at any width for two terminals and for all; otherwise as reliability.",
      .example = R"(reliability_asymptote(bridge(), terminals: "all"))",
      .result = "{coefficient: 8, order: 3}",
      .body = asymptote_by(reliability_asymptote),
  });
  library.define({
      .name = "unreliability_asymptote",
      .parameters = parameters,
      .description = "The same for the unreliability, if each arc fails with that probability. By "
                     "default these are the number and the size of the smallest cuts. Terminals "
                     "that are never joined give {coefficient: 1, order: 0}.",
      .cost = "Polynomial at any width for all terminals; otherwise as reliability.",
      .example = R"(unreliability_asymptote(torus(4, 4), terminals: "all"))",
      .result = "{coefficient: 16, order: 4}",
      .body = asymptote_by(unreliability_asymptote),
  });
  library.define({
      .name = "spanning_trees",
      .parameters = {"g"},
      .description = "The exact number of spanning trees; 0 if the network is not connected.",
      .cost = "Polynomial at any width: a sparse elimination in fractions.",
      .example = "spanning_trees(complete(10))",
      .result = "100000000",
      .body = [](const Call& call,
                 Argument g) { return spanning_trees(g.network(), call.budget()); },
  });
}

}  // namespace weft::stdlib
