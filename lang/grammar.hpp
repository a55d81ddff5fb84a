#pragma once

#include "lang/ast.hpp"
#include "lang/tokens.hpp"

/// The grammar. It chooses between alternatives by a token or by a flat look-ahead, and once it
/// has chosen it matches or raises an error. So parsing is linear, and no action is ever undone.
/// Rules take the space before their tokens, never after, which keeps spans tight.
namespace weft::grammar {

using ast::Operator;

// clang-format off

struct expression;
struct statements;
struct unary;

/// Counts towards the limit on nesting. Every cycle of the grammar passes through one.
template <class Rule> struct nested : seq<Rule> {};
struct value : need<expression, "a value"> {};
struct new_name : name {};
struct label : identifier {};

// Brackets.
template <char Bracket> struct open : one<Bracket> {};
struct open_block : one<'{'> {};
template <char Bracket> struct close : one<Bracket> {};
template <char Bracket, Literal What> struct closing : seq<gap, need<close<Bracket>, What>> {};
/// The rest of a bracket that holds items with commas between them.
template <class Item, char Bracket, Literal BeforeItem, Literal AfterItem>
struct commas : seq<star<gap, Item, gap, need<sor<one<','>, at<one<Bracket>>>, AfterItem>>, closing<Bracket, BeforeItem>> {};

// Strings.
struct characters : plus<not_at<one<'"', '\\', '{', '}', '\n'>>, utf8::any> {};
struct brace : sor<two<'{'>, two<'}'>> {};
struct simple_escape : one<'"', '\\', '/', 'b', 'f', 'n', 'r', 't'> {};
struct code_unit : seq<one<'u'>, rep<4, xdigit>> {};
struct code_units : list<code_unit, one<'\\'>> {};
struct escape : sor<seq<one<'\\'>, sor<simple_escape, code_units>>,
                    refuse<one<'\\'>, "this escape is not known", "a backslash is written \\\\">> {};
struct format : star<not_at<one<'{', '}', '"', '\n'>>, utf8::any> {};
struct hole_value : need<expression, "a value, or '{{' for a brace"> {};
struct hole : seq<open<'{'>, gap, hole_value, gap, opt<one<':'>, format>,
                  need<close<'}'>, "'}' after the value in the string">> {};
struct open_quote : one<'"'> {};
struct close_quote : one<'"'> {};
struct quoted : seq<open_quote, star<sor<characters, brace, escape, hole>>,
                    sor<close_quote,
                        refuse<one<'}'>, "this '}' closes nothing", "in a string, a brace is written '}}'">,
                        refuse<eolf, "the string has no closing '\"'", "a line end in a string is written \\n">,
                        refuse<any, "the text is not UTF-8">>> {};

// Lists and loops.
struct for_clause : seq<key_for, gap, need<new_name, "a name after 'for'">, gap, need<key_in, "'in'">, gap, value> {};
struct if_clause : seq<key_if, gap, value> {};
struct begin_comprehension : at<key_for> {};
struct comprehension : seq<gap, begin_comprehension, for_clause, star<gap, sor<for_clause, if_clause>>> {};
struct begin_list : at<one<'['>> {};
struct add_item : success {};
struct items : commas<seq<expression, add_item>, ']', "a value or ']'", "',' or ']'"> {};
struct list_literal : seq<begin_list, open<'['>, sor<
    seq<gap, expression, sor<seq<comprehension, closing<']', "'for', 'if' or ']'">>,
                             seq<add_item, gap, sor<seq<one<','>, items>, closing<']', "',' or ']'">>>>>,
    closing<']', "a value or ']'">>> {};
struct block;
struct begin_loop : at<key_for> {};
struct loop : seq<begin_loop, for_clause, gap, need<block, "'{' and the body of the loop">> {};

// Records and blocks.
struct at_label : at<identifier, lines, one<':'>> {};
struct begin_record : at<one<'{'>, lines, sor<one<'}'>, at_label>> {};
struct field : seq<label, gap, need<one<':'>, "':' after the name of the field">, gap, value> {};
struct record : seq<begin_record, open<'{'>, commas<field, '}', "the name of a field, or '}'", "',' or '}'">> {};
struct block : seq<open_block, statements, need<close<'}'>, "a statement or '}'">> {};

// Functions.
struct parameter : name {};
struct fallback : seq<gap, assign, gap, value> {};
template <class Parameter>
struct parameters : seq<open<'('>, commas<Parameter, ')', "the name of a parameter, or ')'", "',' or ')'">> {};
struct body : value {};
struct begin_lambda : at<sor<name, seq<one<'('>, lines, star<name, lines, opt<one<','>, lines>>, one<')'>>>, gap, arrow> {};
struct lambda : seq<begin_lambda, sor<parameter, parameters<parameter>>, gap, arrow, lines, body> {};

// Conditions.
struct begin_if : at<key_if> {};
struct branch : seq<key_if, gap, value, sor<seq<lines, key_then>, seq<gap, need<failure, "'then'">>>, lines, value> {};
struct otherwise : sor<seq<lines, key_else>, seq<gap, need<failure, "'else' (every 'if' has one)">>> {};
struct conditional : seq<begin_if, branch, otherwise, lines, star<branch, otherwise, lines>, value> {};

// Operands.
struct constant : sor<key_none, key_true, key_false> {};
struct variable : name {};
struct group : seq<open<'('>, gap, value, closing<')', "')'">> {};
struct primary : sor<number, quoted, list_literal, record, block, lambda, variable, group, constant, conditional, loop> {};

struct named_argument : seq<at_label, label, gap, one<':'>, gap, value> {};
struct positional_argument : seq<expression> {};
struct begin_call : at<one<'('>> {};
struct call : seq<begin_call, open<'('>,
                  commas<sor<named_argument, positional_argument>, ')', "a value or ')'", "',' or ')'">> {};
struct subscript : seq<open<'['>, gap, value, closing<']', "']'">> {};
struct selection : seq<one<'.'>, need<label, "the name of a field after '.'">> {};
struct postfix : seq<primary, star<gap, sor<call, subscript, selection>>> {};

// Operators, tightest first.
template <Operator Op, class Sign, class Operand>
struct operation : seq<Sign, lines, need<Operand, "a value after the operator">> {};

struct power : seq<postfix, opt<gap, operation<Operator::power, one<'^'>, unary>>> {};
struct minus : seq<one<'-'>, not_at<one<'>'>>> {};
struct negation : seq<minus, lines, need<unary, "a value after '-'">> {};
struct unary : seq<nested<sor<negation, power>>> {};
struct product : seq<unary, star<gap, sor<
    refuse<two<'*'>, "there is no operator '**'", "a power is written '^'">,
    operation<Operator::multiply, one<'*'>, unary>,
    operation<Operator::floor_divide, two<'/'>, unary>,
    operation<Operator::divide, one<'/'>, unary>,
    operation<Operator::modulo, one<'%'>, unary>>>> {};
struct sum : seq<product, star<gap, sor<
    operation<Operator::add, one<'+'>, product>,
    operation<Operator::subtract, minus, product>>>> {};
struct series : seq<sum, star<lines, operation<Operator::series, string<'-', '>'>, sum>>> {};
struct parallel : seq<series, star<lines, sor<
    refuse<two<'|'>, "there is no operator '||'", "write 'or' for booleans, and '|' for networks">,
    operation<Operator::parallel, one<'|'>, series>>>> {};
struct relation : sor<
    operation<Operator::equal, two<'='>, parallel>,
    operation<Operator::not_equal, string<'!', '='>, parallel>,
    operation<Operator::less_equal, string<'<', '='>, parallel>,
    operation<Operator::less, one<'<'>, parallel>,
    operation<Operator::greater_equal, string<'>', '='>, parallel>,
    operation<Operator::greater, one<'>'>, parallel>> {};
struct second_relation : refuse<sor<one<'<', '>'>, two<'='>, string<'!', '='>>,
                                "comparisons do not chain", "write 'a < b and b < c'"> {};
struct comparison : seq<parallel, opt<gap, relation, opt<gap, second_relation>>> {};
struct logical;
struct inversion : seq<key_not, lines, need<nested<logical>, "a value after 'not'">> {};
struct logical : sor<inversion, comparison> {};
struct conjunction : seq<logical, star<gap, operation<Operator::logical_and, key_and, logical>>> {};
struct expression : seq<conjunction, star<gap, operation<Operator::logical_or, key_or, conjunction>>> {};

// Statements.
struct let : seq<key_let, gap, need<new_name, "a name after 'let'">, gap, need<assign, "'='">, lines, value> {};
struct function_name : name {};
struct function : seq<key_fn, gap, need<function_name, "a name after 'fn'">, gap,
                      need<parameters<seq<parameter, opt<fallback>>>, "'(' and the parameters">, gap,
                      need<assign, "'=' and the function's value">, lines, body> {};
struct import_file : seq<key_import, gap, need<quoted, "the name of a file, in quotes">> {};
struct statement : sor<let, function, import_file, expression> {};
struct statement_end : need<at<sor<one<';', '\n', '}'>, eof>>, "an operator or the end of the statement"> {};
struct separators : seq<lines, star<one<';'>, lines>> {};
struct statements : seq<separators, star<statement, gap, statement_end, separators>> {};
struct script : seq<statements, need<eof, "a statement">> {};

// clang-format on

}  // namespace weft::grammar
