#!/usr/bin/env bash
# usage: run.sh BUILD_DIR [SECONDS] [TARGETS]
# Runs each fuzzer for so long, on one core. Its corpus and its findings stay in BUILD_DIR.
# "seeded" in place of SECONDS tries a fixed number of inputs, from a fixed seed and a fresh corpus.
set -euo pipefail

tests=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$1
extent=(-max_total_time="${2:-60}")
corpora=$build/corpus
if [[ ${2:-} == seeded ]]; then
  extent=(-seed=1 -runs=10000 -reload=0)
  corpora=$build/seeded
  rm -rf "$corpora"
fi
targets=("${@:3}")
((${#targets[@]} > 0)) || targets=(parser gml graphml json dot csv)

status=0
for target in "${targets[@]}"; do
  case $target in
    parser) program=("$build/tests/fuzz/fuzz_parser") seeds=("$tests"/scripts/language/*.weft) ;;
    gml | graphml | json | dot | csv)
      program=("$build/tests/fuzz/fuzz_reader" "--format=$target")
      seeds=("$tests"/release/*/saved/*."$target")
      ;;
    *)
      echo "there is no fuzzer $target; choose from parser, gml, graphml, json, dot, csv" >&2
      exit 2
      ;;
  esac
  corpus=$corpora/$target
  mkdir -p "$corpus"
  cp "${seeds[@]}" "$corpus"
  if "${program[@]}" "${extent[@]}" -max_len=2048 -timeout=10 -print_funcs=0 \
    -dict="$tests/fuzz/words.dict" -artifact_prefix="$build/$target-" "$corpus" 2>"$corpus.log"; then
    echo "$target: $(tail -n 1 "$corpus.log")"
  else
    echo "$target: FAILED; $corpus.log tells how"
    tail -n 40 "$corpus.log"
    status=1
  fi
done
exit "$status"
