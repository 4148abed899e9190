# PROFILE=debug builds quickly, without optimisation or symbol versions.
PROFILE ?= release
CARGO ?= cargo
TARGET_DIR := $(or $(CARGO_TARGET_DIR),target)

LIBRARY := build/lib/libncursesw.so.6
ALIASES := tinfo ncurses formw form menuw menu panelw panel

.PHONY: all library check clean
all: library

library:
	$(CARGO) build --locked --lib $(if $(filter release,$(PROFILE)),--release)
	@mkdir -p build/lib
	@cmp -s $(TARGET_DIR)/$(PROFILE)/librecurses.so $(LIBRARY) || \
	    install -m 755 $(TARGET_DIR)/$(PROFILE)/librecurses.so $(LIBRARY)
	@for name in $(ALIASES); do ln -sf libncursesw.so.6 build/lib/lib$$name.so.6; done
	@for name in ncursesw curses $(ALIASES); do ln -sf libncursesw.so.6 build/lib/lib$$name.so; done

check: all
	scripts/install-test-packages
	$(CARGO) test --locked --no-fail-fast

clean:
	rm -rf build $(TARGET_DIR)
