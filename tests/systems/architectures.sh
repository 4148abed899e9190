#!/bin/bash
# Builds with Debian's own Rust and GNU ld, for this machine and for each other architecture. Then,
# under qemu, runs nano, dialog and the C tests, each against that architecture's own ncurses.
# ARCHITECTURES names some of them; the default is all.
set -euo pipefail
cd "$(dirname "$0")/../.."

systems=$(realpath -m "${RECURSES_SYSTEMS:-target/systems}")
# Debian's name, then Rust's target, GNU's name and qemu's.
declare -A names=(
    [arm64]="aarch64-unknown-linux-gnu aarch64-linux-gnu aarch64"
    [i386]="i686-unknown-linux-gnu i686-linux-gnu i386"
    [armhf]="armv7-unknown-linux-gnueabihf arm-linux-gnueabihf arm"
)
# Each line is a suite, and what to pass to it. Left out are the tests that need valgrind, a memory
# cap or a shell, which qemu does not provide, and those of packaging. So is nano in EUC-JP: on ARM
# it miscounts columns and leaves parts of old lines standing, with either library.
suites='programs nano dialog:: --skip nano_in_euc_jp
headers
abi names_versions_and_sizes every_version_node variables_start cargos_cdylib
loading private_calls
form
menus_and_panels --skip misuse_gets_errors
screens
modern
terminfo
random'

exported() {
    readelf --wide --dyn-syms "$1/lib/libncursesw.so.6" | awk '$7 ~ /^[0-9]+$/ && $8 ~ /@NCURSES/ { print $8 }' | sort
}

# build FOLDER [MAKE VARIABLE...]
build() {
    RUSTC=$systems/rust/rustc CARGO_TARGET_DIR=$systems/target make -s library launcher OUT="$1/build" "${@:2}"
    diff <(exported build) <(exported "$1/build")
    diff -r build/include "$1/build/include"
}

failed=
scripts/debian-rust "$systems/rust" "${!names[@]}"
echo "-- $("$systems/rust/rustc" --version)"
build "$systems/native"
test "$("$systems/native/build/bin/recurses" tput -T xterm-256color colors)" = 256

for architecture in ${ARCHITECTURES:-${!names[@]}}; do
    echo "-- $architecture"
    read -r target triplet qemu <<<"${names[$architecture]}"
    folder=$systems/$architecture
    scripts/install-test-packages qemu-user-static "g++-$triplet"
    if [ ! -x "$folder/cc" ]; then
        scripts/unpack-packages "$folder/root" "$architecture" --with-dependencies \
            nano dialog ncurses-examples libncurses-dev libstdc++6
        # The machine's own descriptions serve, so that both sides of a comparison see the same.
        rm -rf "$folder"/root/{etc,lib,usr/share}/terminfo
        printf '#!/bin/sh\nexec %s-gcc --sysroot="%s" "$@"\n' "$triplet" "$folder/root" >"$folder/cc"
        chmod +x "$folder/cc"
    fi
    # A static qemu leaves the loader's variables to the program that it runs.
    ln -sf "$(command -v "qemu-$qemu-static")" "$folder/run"
    build "$folder" TARGET="$target" CC="$triplet-gcc"
    while read -r suite filters; do
        RECURSES_TEST_PLATFORM=$folder RANDOM_SEQUENCES=30 "$(scripts/test-binary "$suite")" -q $filters </dev/null ||
            failed+=" $architecture/$suite"
    done <<<"$suites"
done
[ -z "$failed" ] || { echo "failed:$failed" >&2; exit 1; }
