#pragma once

#include <functional>

#include "runtime/engine/weight/chance.hpp"
#include "runtime/engine/weight/circuit.hpp"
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

}  // namespace weft
