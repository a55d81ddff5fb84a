#!/usr/bin/env bash
# usage: run.sh BUILD_DIR [SECONDS] [TARGETS]
# Runs each fuzzer for so long, on one core. Its corpus and its findings stay in BUILD_DIR.
set -euo pipefail

tests=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$1
seconds=${2:-60}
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
  corpus=$build/corpus/$target
  mkdir -p "$corpus"
  cp "${seeds[@]}" "$corpus"
  if "${program[@]}" -max_total_time="$seconds" -max_len=2048 -timeout=10 -print_funcs=0 \
    -dict="$tests/fuzz/words.dict" -artifact_prefix="$build/$target-" "$corpus" 2>"$corpus.log"; then
    echo "$target: $(tail -n 1 "$corpus.log")"
  else
    echo "$target: FAILED; $corpus.log tells how"
    status=1
  fi
done
exit "$status"
