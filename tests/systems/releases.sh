#!/bin/bash
# Runs the programs of Debian 13 and sid on this build, each against that system's own ncurses.
set -euo pipefail
cd "$(dirname "$0")/../.."

programs=$(scripts/test-binary programs)
tools=$(scripts/test-binary terminfo_tools)

for suite in trixie sid; do
    scripts/system root $suite nano dialog htop procps python3 ncurses-term >/dev/null
    python=$(scripts/system run $suite python3 -c 'import sys; print(*sys.version_info[:2], sep=".")')
    scripts/system root $suite "libpython$python-testsuite" >/dev/null
    echo "-- $suite: $(scripts/system run $suite tic -V), Python $python"
    scripts/system try $suite "$programs" -q nano dialog:: htop python::
    scripts/system try $suite "$tools" -q
    for program in clear tput tset tabs bash nano dialog htop python3; do
        scripts/system try $suite build/bin/recurses --check $program | sed -n 1p
    done
done
