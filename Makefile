# PROFILE=debug builds quickly, without optimisation or symbol versions.
PROFILE ?= release
CARGO ?= cargo
TARGET_DIR := $(or $(CARGO_TARGET_DIR),target)
BUILD := $(CARGO) build --locked --lib $(if $(filter release,$(PROFILE)),--release)

LIBRARY := build/lib/libncursesw.so.6
ALIASES := tinfo ncurses formw form menuw menu panelw panel

.PHONY: all library headers demo bench check clean
all: library

# The second cargo command builds nothing: it says where build.rs left the headers.
library:
	$(BUILD)
	@mkdir -p build/lib
	@cmp -s $(TARGET_DIR)/$(PROFILE)/librecurses.so $(LIBRARY) || \
	    install -m 755 $(TARGET_DIR)/$(PROFILE)/librecurses.so $(LIBRARY)
	@for name in $(ALIASES); do ln -sf libncursesw.so.6 build/lib/lib$$name.so.6; done
	@for name in ncursesw curses $(ALIASES); do ln -sf libncursesw.so.6 build/lib/lib$$name.so; done
	@out=$$($(BUILD) --quiet --message-format=json | \
	    sed -n 's|.*"out_dir":"\([^"]*/recurses-[0-9a-f]*/out\)".*|\1|p') && test -n "$$out" && \
	    rm -rf build/include && cp -R "$$out/include" build/include

# Refreshes the committed copy of the headers.
headers: library
	rm -rf include
	cp -R build/include include

demo: library
	$(CC) -Wall -Wextra -Werror $(CFLAGS) -Ibuild/include examples/demo.c -o build/demo \
	    -Lbuild/lib -Wl,-rpath,'$$ORIGIN/lib' -lncursesw
	build/demo

# Built as Debian builds its programs, so that the one binary runs on both libraries.
bench: library
	$(CC) -O2 -Wall -Wextra -Werror -D_GNU_SOURCE bench/frames.c -o build/frames -lpanelw -lncursesw -ltinfo
	bench/run.py build/frames build/lib $(WORKLOADS)

check: library
	scripts/install-test-packages
	$(CARGO) test --locked --no-fail-fast

clean:
	rm -rf build $(TARGET_DIR)
