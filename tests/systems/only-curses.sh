#!/bin/bash
# Replaces ncurses with the packages of `make deb-system` in throw-away Debian 12 and 13 roots,
# uses each system, and goes back. It follows docs/packaging.md.
set -euo pipefail
cd "$(dirname "$0")/../.."
debs=target/system-packages

fail() {
    echo "only-curses: $1" >&2
    exit 1
}

apt_install() {
    DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/tmp/apt.log 2>&1 ||
        { cat /tmp/apt.log && fail "apt cannot install $*"; }
    apt-get check -qq
    [ -z "$(dpkg --audit)" ] || fail "dpkg has unfinished packages"
}

# The libraries and programs that have ncurses' inner symbols and are not ours.
ncurses_code() {
    find /usr/{bin,sbin,lib} -type f \( -perm -u=x -o -name '*.so*' -o -name '*.a' \) -print0 |
        xargs -0 grep -lE '_nc_(read_entry|outch|read_file_entry|render)\b' | grep -v recurses || true
}

# shows TEXT COMMAND [KEY...]: runs a program in tmux, types the keys, and waits for the text.
shows() {
    local text=$1 command=$2
    shift 2
    tmux -u new-session -d -s check -x 80 -y 24 "$command"
    [ $# = 0 ] || tmux send-keys -t check "$@"
    wait_for "$text" || fail "'$command' does not show '$text'"
    tmux kill-session -t check
}

wait_for() {
    local deadline=$((SECONDS + 300))
    until tmux capture-pane -p -t check | grep -qF -- "$1"; do
        [ $SECONDS -lt $deadline ] || { tmux capture-pane -p -t check; return 1; }
        sleep 0.2
    done
}

use_programs() {
    # With a session of its own, the server stays while the others come and go.
    tmux -u new-session -d -s idle cat
    seq -f 'line %g' 100 >/tmp/lines
    shows 'sum 42' 'bash --norc' 'cho sum $((6 * 7))' C-a e Enter
    shows 'line 100' 'less /tmp/lines' G
    shows 'Read 100 lines' 'nano /tmp/lines'
    shows 'déjà vu' 'dialog --msgbox "déjà vu" 6 30'
    shows 'Load average' htop
    shows 'size 24 80' 'reset; tabs; clear; echo size $(tput lines cols); cat'
    shows 'status 0' 'python3 -m test -u curses test_curses; echo status $?; cat'
    tmux kill-server
    infocmp -x xterm-256color | tic -x -o /tmp/database -
    toe /tmp/database | grep -q xterm-256color
}

inside() {
    export LC_ALL=C.UTF-8 TERM=xterm-256color SHELL=/bin/sh
    trap 'tmux kill-server 2>/dev/null || true' EXIT
    apt-get update -qq
    [ "$(ncurses_code)" ] || fail "the search for ncurses' code finds none even before the change"

    local packages=("./$debs"/recurses-{libs,bin}_*.deb)
    if dpkg-query -W -f '${Status}' libncurses-dev 2>/dev/null | grep -q 'ok installed'; then
        packages+=("./$debs"/recurses-dev_*.deb)
    fi
    apt_install --allow-remove-essential "${packages[@]}" ncurses-bin-
    [ -z "$(ncurses_code)" ] || fail "ncurses' code is left in: $(ncurses_code)"
    [ -z "$(dpkg --verify recurses-libs recurses-bin | grep -v /usr/share)" ] || fail "files are missing"
    grep -q 'libncursesw.so.6.recurses' <(bash -c 'cat /proc/$$/maps; true') || fail "bash is not on recurses"
    use_programs

    apt_install vim-tiny ncdu cscope ncurses-term "./$debs"/recurses-dev_*.deb libreadline-dev
    [[ $(ncursesw6-config --libs) == -L/usr/lib/*\ -lncursesw ]] || fail "the flags to link with are wrong"
    ! grep -l rpath /usr/bin/ncurses*-config /usr/lib/*/pkgconfig/ncurses*.pc || fail "a run path is left"
    apt-get dist-upgrade --simulate >/tmp/upgrade
    ! grep '^Remv recurses' /tmp/upgrade || fail "an upgrade would go back to ncurses"
    [ -z "$(ncurses_code)" ] || fail "installing more brought back: $(ncurses_code)"
    tmux -u new-session -d -s idle cat
    shows 'Total disk usage' 'ncdu /etc'
    shows 'line 23' 'vi /tmp/lines'
    tmux kill-server

    rm /etc/apt/preferences.d/recurses-bin
    apt_install libtinfo6 libncursesw6 libncurses6 ncurses-bin libncurses-dev
    [ -z "$(find /usr -name '*recurses*')" ] || fail "recurses is left after going back"
    [ -z "$(dpkg --verify libtinfo6 libncursesw6 libncurses6 ncurses-bin | grep -v /usr/share)" ] ||
        fail "ncurses' files are missing after going back"
    use_programs
}

if [ "${1-}" = --inside ]; then
    # scripts/system makes the root's top an overlay only for `try`.
    [ "$(stat -f -c %T /)" = overlayfs ] && [ "$(stat -c %d:%i /)" != "$2" ] || fail "this is not a throw-away root"
    inside
    exit
fi

rm -rf $debs
make --no-print-directory deb-system REBUILD=no DEB_FOLDER=$debs >/dev/null
for suite in bookworm trixie; do
    scripts/system root $suite less nano dialog htop tmux python3 >/dev/null
    python=$(scripts/system run $suite python3 -c 'import sys; print(*sys.version_info[:2], sep=".")')
    scripts/system root $suite "libpython$python-testsuite" >/dev/null
    scripts/system try $suite tests/systems/only-curses.sh --inside "$(stat -c %d:%i /)"
    echo "-- $suite: took recurses as its only curses, worked, and went back"
done
