#!/bin/sh
# Runs libFuzzer under ASan and UBSan: tests/fuzz/run.sh SECONDS [TARGET]...
# Findings land in build-fuzz/findings; after the fix, move each to tests/fuzz/inputs/TARGET.
set -eu
seconds=${1:?usage: tests/fuzz/run.sh SECONDS [TARGET]...}
shift
root=$(cd "$(dirname "$0")/../.." && pwd)
if [ $# -eq 0 ]; then
    for source in "$root"/tests/fuzz/*_fuzzer.c; do
        set -- "$@" "$(basename "$source" _fuzzer.c)"
    done
fi

[ -x "$root/configure" ] || autoreconf -i "$root"
mkdir -p "$root/build-fuzz/findings"
cd "$root/build-fuzz"
[ -f Makefile ] || ../configure --quiet --disable-shared CC="${CC:-clang}" \
    CFLAGS="-g -O1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all"
make -s -j2 lib/libcore.la

for target in "$@"; do
    make -s "tests/fuzz/${target}_fuzzer" LDFLAGS=-XCClinker\ -fsanitize=fuzzer
    mkdir -p "corpus/$target"
    [ ! -d "$root/tests/fuzz/inputs/$target" ] || cp "$root/tests/fuzz/inputs/$target"/* "corpus/$target"
    "tests/fuzz/${target}_fuzzer" -max_total_time="$seconds" -max_len=65536 -timeout=120 -rss_limit_mb=3000 \
        -close_fd_mask=3 -print_final_stats=1 -artifact_prefix="findings/$target-" "corpus/$target" "$root/fonts"
done
