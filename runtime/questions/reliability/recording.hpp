#pragma once

#include <functional>

#include "runtime/engine/table/reach_rules.hpp"
#include "runtime/engine/weight/circuit.hpp"
#include "runtime/network/graph.hpp"
#include "runtime/questions/question.hpp"

namespace weft {

enum class CircuitUse : std::uint8_t { replay, backwards };

/// Gives the number i of an arc's chance, whose p and q are the inputs 2i and 2i + 1. New numbers
/// count up from 0.
using ChanceNumbers = std::function<Circuit::Index(const Arc&)>;

/// Records a question about connection, and gives the wires of its reliability and unreliability.
/// `number` gets each node, risk and arc that has a chance of its own, perhaps several times.
Chance<Wire> record(const Question& question, Circuit& circuit, CircuitUse use,
                    const ChanceNumbers& number);

/// The arcs of a graph that is spelled out, with the risks as causes of its tables.
struct RecordedArcs : Draft<Crossings<Wire>> {
  std::vector<Chance<Wire>> risks;
};

/// No risk may be on a node.
RecordedArcs record_arcs(const Graph& graph, Circuit& circuit, const ChanceNumbers& number,
                         const Budget& budget);

}  // namespace weft
