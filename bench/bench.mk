# Built as Debian builds its programs, so that each binary runs on both libraries.
BENCH := build/bench
BENCH_CC := $(CC) -O2 -Wall -Wextra -Werror -D_GNU_SOURCE -I$(BENCH)
# Without these, gcc merges the jumps between calls into one, which predicts badly.
REPLAY_CC := $(BENCH_CC) -fno-gcse -fno-crossjumping

.PHONY: bench bench-programs
bench: library bench-programs
	scripts/install-test-packages $$(grep -v '^#' bench/packages.txt)
	bench/run.py $(BENCH) build/lib $(WORKLOADS)

bench-programs:
	bench/wrappers.py include $(BENCH)
	$(BENCH_CC) bench/frames.c -o $(BENCH)/frames -pthread -lformw -lmenuw -lpanelw -lncursesw -ltinfo
	$(BENCH_CC) bench/record.c -o $(BENCH)/record.so -shared -fPIC
	$(BENCH_CC) $(BENCH)/empty.c -o $(BENCH)/empty.so -shared -fPIC
	$(REPLAY_CC) bench/replay.c -o $(BENCH)/replay -lpanelw -lncursesw -ltinfo
	$(REPLAY_CC) bench/replay.c -o $(BENCH)/replay-narrow -DNCURSES_WIDECHAR=0 -lpanel -lncurses -ltinfo
