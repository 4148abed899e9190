#!/bin/bash
# Compares each built-in description with the terminal's own: kitty's from Debian 13, the rest from sid.
set -euo pipefail
cd "$(dirname "$0")/../.."

sid=$(scripts/system root sid ncurses-term)
trixie=$(scripts/system root trixie kitty-terminfo)
RECURSES_TEST_DATABASES=$sid/usr/share/terminfo:$trixie/usr/share/terminfo \
    cargo test --locked --test builtin_entries -- --ignored
