#!/bin/sh
# Two builds, as by gcc and by clang, must write the same bytes: same_bytes.sh PROGRAM PROGRAM
set -eu
one=$1 other=$2
fonts=$(dirname "$0")/../../fonts
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

alike() {
    "$one" "$@" >"$scratch/one"
    "$other" "$@" >"$scratch/other"
    cmp "$scratch/one" "$scratch/other" || { echo "The builds differ on: $*"; exit 1; }
}

garamond=$(find /usr/share/fonts -name EBGaramond12-Regular.otf | head -n 1)
liberation=$(find /usr/share/fonts -name LiberationSerif-Regular.ttf | head -n 1)
for font in "$garamond" "$liberation" "$fonts"/Sample*.?tf "$fonts"/edge/curves.otf; do
    for format in ttf otf; do
        alike convert "$font" -q -o - --to "$format"
    done
    alike render "$font" -q -o - --all --page 1 --size 37.5
done
alike convert "$liberation" -q -o - --to otf --compact
alike convert "$fonts/SampleVariable.otf" -q -o - --to woff --variations wght=617
alike compare "$fonts/Sample.otf" "$fonts/Sample.ttf" --json --tolerance 5
