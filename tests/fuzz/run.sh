#!/usr/bin/env bash
# usage: run.sh BUILD_DIR [SECONDS] [TARGETS]
# Runs each fuzzer for so long, one on each core. Its corpus and its findings stay in BUILD_DIR.
# "seeded" in place of SECONDS tries a fixed number of inputs, from a fixed seed and a fresh corpus.
set -euo pipefail

tests=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$1
extent=(-max_total_time="${2:-60}")
corpora=$build/corpus
if [[ ${2:-} == seeded ]]; then
  extent=(-seed=1 -runs=4000 -reload=0)
  corpora=$build/seeded
fi
targets=("${@:3}")
readers=(gml graphml json dot csv geojson matpower epanet xlsx)
((${#targets[@]} > 0)) || targets=(parser "${readers[@]}")
if ((${#targets[@]} > 1)); then
  printf '%s\n' "${targets[@]}" | xargs -n 1 -P "$(nproc)" "${BASH_SOURCE[0]}" "$build" "${2:-60}"
  exit
fi
shopt -s nullglob

target=${targets[0]}
if [[ $target == parser ]]; then
  program=("$build/tests/fuzz/fuzz_parser")
  seeds=("$tests"/scripts/language/*.weft)
elif [[ " ${readers[*]} " == *" $target "* ]]; then
  program=("$build/tests/fuzz/fuzz_reader" "--format=$target")
  extension=${target/matpower/m}
  extension=${extension/epanet/inp}
  seeds=("$tests"/{release/*/saved,files/*}/*."$extension" "$tests"/fuzz/seeds/"$target"-*)
else
  echo "there is no fuzzer $target; choose from parser ${readers[*]}" >&2
  exit 2
fi
corpus=$corpora/$target
[[ ${2:-} != seeded ]] || rm -rf "$corpus"
mkdir -p "$corpus"
cp "${seeds[@]}" "$corpus"
if "${program[@]}" "${extent[@]}" -max_len=2048 -timeout=10 -print_funcs=0 \
  -dict="$tests/fuzz/words.dict" -artifact_prefix="$build/$target-" "$corpus" 2>"$corpus.log"; then
  echo "$target: $(tail -n 1 "$corpus.log")"
else
  echo "$target: FAILED; $corpus.log tells how"
  tail -n 40 "$corpus.log"
  exit 1
fi
