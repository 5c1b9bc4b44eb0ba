#!/bin/sh
# Cross-compiles the rasterizer for AArch64 and checks its NEON kernel under qemu. Needs no configure run.
# Debian packages: gcc-aarch64-linux-gnu, libc6-dev-arm64-cross, qemu-user.
set -eu
cd "$(dirname "$0")/../.."
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

"${CROSS_CC:-aarch64-linux-gnu-gcc}" -std=c11 -D_GNU_SOURCE -O2 -ffp-contract=off -fno-math-errno -static \
    -Wall -Wextra -Werror -Ilib -Itests -o "$folder/neon_check" tests/cross/neon_check.c \
    lib/raster/*.c lib/raster/kernel/*.c lib/outline/outline.c lib/outline/geometry.c lib/outline/flatten.c \
    lib/base/cpu.c lib/base/error.c lib/base/memory.c -lm
"${QEMU:-qemu-aarch64}" "$folder/neon_check"
