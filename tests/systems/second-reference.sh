#!/bin/bash
# Runs the random comparisons against Debian sid's ncurses, which has mended some faults of 6.4.
set -euo pipefail
cd "$(dirname "$0")/../.."

RECURSES_TEST_REFERENCE=$(scripts/system root sid libncurses-dev)
export RECURSES_TEST_REFERENCE
echo "-- $(scripts/system run sid tic -V)"
scripts/long-comparison "${SEQUENCES:-10000}"
