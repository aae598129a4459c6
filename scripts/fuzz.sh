#!/usr/bin/env bash
# Fuzzes each reader for $FUZZ_SECONDS. The code has no unsafe blocks, so it needs no sanitizer and no nightly compiler.
set -euo pipefail
cd "$(dirname "$0")/.."
for target in ${FUZZ_TARGETS:-table study}; do
  mkdir -p "tests/fuzz/corpus/$target"
  cargo fuzz run --fuzz-dir tests/fuzz --sanitizer none --codegen-units 16 "$target" "tests/fuzz/corpus/$target" "tests/fuzz/seeds/$target" -- \
    -max_total_time="${FUZZ_SECONDS:-300}" -max_len=4096 -timeout=120 -rss_limit_mb=4096
done
