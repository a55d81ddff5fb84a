#pragma once

#include "lang/ast.hpp"
#include "lang/tokens.hpp"

/// The grammar. It chooses between alternatives by a token or by a flat look-ahead, and once it
/// has chosen it matches or raises an error. So parsing is linear, and no action is ever undone.
/// Rules take the space before their tokens, never after, which keeps spans tight.
namespace weft::grammar {

using ast::Operator;

// clang-format off

struct Expression;
struct Statements;
struct Unary;

/// Counts towards the limit on nesting. Every cycle of the grammar passes through one.
template <class Rule> struct Nested : seq<Rule> {};
struct Value : Need<Expression, "a value"> {};
struct NewName : Name {};
struct Label : identifier {};

// Brackets.
template <char Bracket> struct Open : one<Bracket> {};
struct OpenBlock : one<'{'> {};
template <char Bracket> struct Close : one<Bracket> {};
template <char Bracket, Literal What> struct Closing : seq<Gap, Need<Close<Bracket>, What>> {};
/// The rest of a bracket that holds items with commas between them.
template <class Item, char Bracket, Literal BeforeItem, Literal AfterItem>
struct Commas : seq<star<Gap, Item, Gap, Need<sor<one<','>, at<one<Bracket>>>, AfterItem>>, Closing<Bracket, BeforeItem>> {};

// Strings.
struct Characters : plus<not_at<one<'"', '\\', '{', '}', '\n'>>, utf8::any> {};
struct Brace : sor<two<'{'>, two<'}'>> {};
struct SimpleEscape : one<'"', '\\', '/', 'b', 'f', 'n', 'r', 't'> {};
struct CodeUnit : seq<one<'u'>, rep<4, xdigit>> {};
struct CodeUnits : list<CodeUnit, one<'\\'>> {};
struct Escape : sor<seq<one<'\\'>, sor<SimpleEscape, CodeUnits>>,
                    Refuse<one<'\\'>, "this escape is not known", "a backslash is written \\\\">> {};
struct Format : star<not_at<one<'{', '}', '"', '\n'>>, utf8::any> {};
struct HoleValue : Need<Expression, "a value, or '{{' for a brace"> {};
struct Hole : seq<Open<'{'>, Gap, HoleValue, Gap, opt<one<':'>, Format>,
                  Need<Close<'}'>, "'}' after the value in the string">> {};
struct OpenQuote : one<'"'> {};
struct CloseQuote : one<'"'> {};
struct Quoted : seq<OpenQuote, star<sor<Characters, Brace, Escape, Hole>>,
                    sor<CloseQuote,
                        Refuse<one<'}'>, "this '}' closes nothing", "in a string, a brace is written '}}'">,
                        Refuse<eolf, "the string has no closing '\"'", "a line end in a string is written \\n">,
                        Refuse<any, "the text is not UTF-8">>> {};

// Lists and loops.
struct ForClause : seq<KeyFor, Gap, Need<NewName, "a name after 'for'">, Gap, Need<KeyIn, "'in'">, Gap, Value> {};
struct IfClause : seq<KeyIf, Gap, Value> {};
struct BeginComprehension : at<KeyFor> {};
struct Comprehension : seq<Gap, BeginComprehension, ForClause, star<Gap, sor<ForClause, IfClause>>> {};
struct BeginList : at<one<'['>> {};
struct AddItem : success {};
struct Items : Commas<seq<Expression, AddItem>, ']', "a value or ']'", "',' or ']'"> {};
struct ListLiteral : seq<BeginList, Open<'['>, sor<
    seq<Gap, Expression, sor<seq<Comprehension, Closing<']', "'for', 'if' or ']'">>,
                             seq<AddItem, Gap, sor<seq<one<','>, Items>, Closing<']', "',' or ']'">>>>>,
    Closing<']', "a value or ']'">>> {};
struct Block;
struct BeginLoop : at<KeyFor> {};
struct Loop : seq<BeginLoop, ForClause, Gap, Need<Block, "'{' and the body of the loop">> {};

// Records and blocks.
struct AtLabel : at<identifier, Lines, one<':'>> {};
struct BeginRecord : at<one<'{'>, Lines, sor<one<'}'>, AtLabel>> {};
struct Field : seq<Label, Gap, Need<one<':'>, "':' after the name of the field">, Gap, Value> {};
struct Record : seq<BeginRecord, Open<'{'>, Commas<Field, '}', "the name of a field, or '}'", "',' or '}'">> {};
struct Block : seq<OpenBlock, Statements, Need<Close<'}'>, "a statement or '}'">> {};

// Functions.
struct Parameter : Name {};
struct Fallback : seq<Gap, Assign, Gap, Value> {};
template <class Item>
struct Parameters : seq<Open<'('>, Commas<Item, ')', "the name of a parameter, or ')'", "',' or ')'">> {};
struct Body : Value {};
struct BeginLambda : at<sor<Name, seq<one<'('>, Lines, star<Name, Lines, opt<one<','>, Lines>>, one<')'>>>, Gap, Arrow> {};
struct Lambda : seq<BeginLambda, sor<Parameter, Parameters<Parameter>>, Gap, Arrow, Lines, Body> {};

// Conditions.
struct BeginIf : at<KeyIf> {};
struct Branch : seq<KeyIf, Gap, Value, sor<seq<Lines, KeyThen>, seq<Gap, Need<failure, "'then'">>>, Lines, Value> {};
struct Otherwise : sor<seq<Lines, KeyElse>, seq<Gap, Need<failure, "'else' (every 'if' has one)">>> {};
struct Conditional : seq<BeginIf, Branch, Otherwise, Lines, star<Branch, Otherwise, Lines>, Value> {};

// Operands.
struct Constant : sor<KeyNone, KeyTrue, KeyFalse> {};
struct Variable : Name {};
struct Group : seq<Open<'('>, Gap, Value, Closing<')', "')'">> {};
struct Primary : sor<Number, Quoted, ListLiteral, Record, Block, Lambda, Variable, Group, Constant, Conditional, Loop> {};

struct NamedArgument : seq<AtLabel, Label, Gap, one<':'>, Gap, Value> {};
struct PositionalArgument : seq<Expression> {};
struct BeginCall : at<one<'('>> {};
struct Call : seq<BeginCall, Open<'('>,
                  Commas<sor<NamedArgument, PositionalArgument>, ')', "a value or ')'", "',' or ')'">> {};
struct Subscript : seq<Open<'['>, Gap, Value, Closing<']', "']'">> {};
struct Selection : seq<one<'.'>, Need<Label, "the name of a field after '.'">> {};
struct Postfix : seq<Primary, star<Gap, sor<Call, Subscript, Selection>>> {};

// Operators, tightest first.
template <Operator Op, class Sign, class Operand>
struct Operation : seq<Sign, Lines, Need<Operand, "a value after the operator">> {};

struct Power : seq<Postfix, opt<Gap, Operation<Operator::power, one<'^'>, Unary>>> {};
struct Minus : seq<one<'-'>, not_at<one<'>'>>> {};
struct Negation : seq<Minus, Lines, Need<Unary, "a value after '-'">> {};
struct Unary : seq<Nested<sor<Negation, Power>>> {};
struct Product : seq<Unary, star<Gap, sor<
    Refuse<two<'*'>, "there is no operator '**'", "a power is written '^'">,
    Operation<Operator::multiply, one<'*'>, Unary>,
    Operation<Operator::floor_divide, two<'/'>, Unary>,
    Operation<Operator::divide, one<'/'>, Unary>,
    Operation<Operator::modulo, one<'%'>, Unary>>>> {};
struct Sum : seq<Product, star<Gap, sor<
    Operation<Operator::add, one<'+'>, Product>,
    Operation<Operator::subtract, Minus, Product>>>> {};
struct Series : seq<Sum, star<Lines, Operation<Operator::series, string<'-', '>'>, Sum>>> {};
struct Parallel : seq<Series, star<Lines, sor<
    Refuse<two<'|'>, "there is no operator '||'", "write 'or' for booleans, and '|' for networks">,
    Operation<Operator::parallel, one<'|'>, Series>>>> {};
struct Relation : sor<
    Operation<Operator::equal, two<'='>, Parallel>,
    Operation<Operator::not_equal, string<'!', '='>, Parallel>,
    Operation<Operator::less_equal, string<'<', '='>, Parallel>,
    Operation<Operator::less, one<'<'>, Parallel>,
    Operation<Operator::greater_equal, string<'>', '='>, Parallel>,
    Operation<Operator::greater, one<'>'>, Parallel>> {};
struct SecondRelation : Refuse<sor<one<'<', '>'>, two<'='>, string<'!', '='>>,
                                "comparisons do not chain", "write 'a < b and b < c'"> {};
struct Comparison : seq<Parallel, opt<Gap, Relation, opt<Gap, SecondRelation>>> {};
struct Logical;
struct Inversion : seq<KeyNot, Lines, Need<Nested<Logical>, "a value after 'not'">> {};
struct Logical : sor<Inversion, Comparison> {};
struct Conjunction : seq<Logical, star<Gap, Operation<Operator::logical_and, KeyAnd, Logical>>> {};
struct Expression : seq<Conjunction, star<Gap, Operation<Operator::logical_or, KeyOr, Conjunction>>> {};

// Statements.
struct Let : seq<KeyLet, Gap, Need<NewName, "a name after 'let'">, Gap, Need<Assign, "'='">, Lines, Value> {};
struct FunctionName : Name {};
struct Function : seq<KeyFn, Gap, Need<FunctionName, "a name after 'fn'">, Gap,
                      Need<Parameters<seq<Parameter, opt<Fallback>>>, "'(' and the parameters">, Gap,
                      Need<Assign, "'=' and the function's value">, Lines, Body> {};
struct ImportFile : seq<KeyImport, Gap, Need<Quoted, "the name of a file, in quotes">> {};
struct Statement : sor<Let, Function, ImportFile, Expression> {};
struct StatementEnd : Need<at<sor<one<';', '\n', '}'>, eof>>, "an operator or the end of the statement"> {};
struct Separators : seq<Lines, star<one<';'>, Lines>> {};
struct Statements : seq<Separators, star<Statement, Gap, StatementEnd, Separators>> {};
struct Script : seq<Statements, Need<eof, "a statement">> {};

// clang-format on

}  // namespace weft::grammar
