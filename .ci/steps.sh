# The steps of .ci/run, which sets root, work and cores.
# shellcheck shell=bash disable=SC2154

# Both this build, with gcc, and the address sanitizer's, with clang, treat the strict warnings as errors.
tests() {
    enable_werror=yes CFLAGS=-O2 ./quickstart.sh check
}

install_tools() {
    ./quickstart.sh packages git g++ clang clang-format clang-tidy libclang-rt-dev shellcheck flake8 mypy libstb-dev \
        gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
}

sources() {
    find lib tools tests docs -name "$1" | sort
}

formatting() {
    sources '*.[ch]' | xargs clang-format --dry-run -Werror
}

scripts() {
    sources '*.sh' | xargs shellcheck -x quickstart.sh .ci/run .ci/steps.sh tools/completion/fontcurve
    flake8 fonts tests
    mypy --strict --ignore-missing-imports --cache-dir "$work/mypy" fonts
}

# The analyzer's budget for each function is lowered to keep the run short.
static_analysis() {
    local libraries
    read -ra libraries <<<"$(pkg-config --cflags freetype2 libpng harfbuzz | sed 's/-I/-isystem /g')"
    sources '*.c' | xargs -P "$cores" -I{} clang-tidy --quiet {} -- -std=c11 -include build/config.h -Ilib -Itests \
        -DFONTS_DIR='"fonts"' -DFUZZ_DIR='"fuzz"' "${libraries[@]}" \
        -Xclang -analyzer-config -Xclang max-nodes=30000
}

neon() {
    tests/cross/neon.sh
}

address_sanitizer() {
    mkdir "$work/address"
    cd "$work/address" || return
    "$root/configure" --quiet --disable-shared --disable-dependency-tracking --enable-werror CC=clang \
        CFLAGS="-g1 -O1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"
    make -s -j"$cores"
    make -s -j"$cores" check VERBOSE=1
}

same_bytes() {
    tests/cross/same_bytes.sh build/tools/fontcurve "$work/address/tools/fontcurve"
}

# This is also the build without the optional libraries.
distribution() {
    local options="--quiet --disable-static --disable-dependency-tracking --enable-werror CFLAGS=-O1"
    make -s -C build -j"$cores" distcheck VERBOSE=1 \
        DISTCHECK_CONFIGURE_FLAGS="$options --without-brotli --without-harfbuzz"
}

# One build serves for both, to keep the run short.
clone_with_thread_sanitizer() {
    export CC="gcc -fsanitize=thread" CXX="g++ -fsanitize=thread"
    git clone --quiet "file://$root" "$work/clone"
    cd "$work/clone" || return
    autoreconf -i
    ./configure --quiet --disable-shared --disable-dependency-tracking --prefix="$work/prefix" CFLAGS="-g1 -O0"
    make -s -j"$cores" install
    make -s installcheck
    make -s -j"$cores" check VERBOSE=1 check_PROGRAMS= TESTS="tests/cli/threads_test.py tests/cli/batch_test.py"
}
