# PROFILE=debug builds quickly, without optimisation.
PROFILE ?= release
CARGO ?= cargo
# To build for another architecture, name Rust's TARGET, its CC, and a folder to take build's place.
TARGET ?=
OUT ?= build
PREFIX ?= /usr/local
DEB_FOLDER ?= build
# EXPOSE=no keeps ncurses' names out of PREFIX's include, lib and bin folders.
EXPOSE ?= auto
# Under sudo, cargo is absent or is not the owner's, so `make install` takes what is in build/.
REBUILD ?= $(shell test -f build/bin/recurses && \
    { test ! -O build || ! command -v $(CARGO) >/dev/null; } && echo no || echo yes)

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
TARGET_DIR := $(or $(CARGO_TARGET_DIR),target)
BUILT := $(TARGET_DIR)/$(if $(TARGET),$(TARGET)/)$(PROFILE)
PRODUCTS := $(BUILT)/librecurses.a $(BUILT)/librecurses.so
BUILD := $(CARGO) build --locked $(if $(filter release,$(PROFILE)),--release) \
    $(if $(TARGET),--target $(TARGET) --config 'target.$(TARGET).linker="$(CC)"')

ALIASES := tinfo tinfow ncurses formw form menuw menu panelw panel

PACKAGING := VERSION=$(VERSION) ALIASES='$(ALIASES)'
export PREFIX DESTDIR EXPOSE

.PHONY: all library launcher install uninstall deb check-packages check-systems headers demo check clean
all: library launcher

# The second cargo command builds nothing: it says where build.rs left what it generated.
library:
	$(BUILD) --package recurses --lib
	@mkdir -p $(OUT)/obj
	@cp -lf $(PRODUCTS) $(OUT)/obj 2>/dev/null || cp -f $(PRODUCTS) $(OUT)/obj
	@out=$$($(BUILD) --package recurses --lib --quiet --message-format=json | \
	    sed -n 's|.*"out_dir":"\([^"]*/recurses-[0-9a-f]*/out\)".*|\1|p') && test -n "$$out" && \
	    rm -rf $(OUT)/include && cp -R "$$out/include" $(OUT)/include && \
	    cp "$$out/capability_names.inc" $(OUT)/obj
	CC='$(CC)' CFLAGS='$(CFLAGS)' LDFLAGS='$(LDFLAGS)' KEEP_DEBUG=$(filter debug,$(PROFILE)) \
	    packaging/link $(OUT)/obj/librecurses.a $(OUT)/lib

launcher:
	$(BUILD) --package recurses --bin recurses
	@cmp -s $(BUILT)/recurses $(OUT)/bin/recurses || \
	    install -D -m 755 $(BUILT)/recurses $(OUT)/bin/recurses

install:
	@packaging/install check
	@$(if $(filter yes,$(REBUILD)),$(MAKE) --no-print-directory all,echo "Using build/ as it is.")
	@$(PACKAGING) packaging/install install

uninstall:
	@packaging/install uninstall

deb: $(if $(filter yes,$(REBUILD)),all)
	@$(PACKAGING) packaging/deb "$(DEB_FOLDER)"

# Refreshes the committed copy of the headers.
headers: library
	rm -rf include
	cp -R build/include include

demo: library
	$(CC) -Wall -Wextra -Werror $(CFLAGS) -Ibuild/include examples/demo.c -o build/demo \
	    -Lbuild/lib -Wl,-rpath,'$$ORIGIN/lib' -lncursesw
	build/demo

include bench/bench.mk
include crates/tools/tools.mk

check: all
	scripts/install-test-packages
	$(CARGO) test --locked --no-fail-fast

# Slow, and needs root: follows the README in a new Debian root.
check-packages:
	scripts/check-packages

# Slow, and needs root: tries other Debian releases and other architectures, in roots of its own.
# SYSTEMS names some of the scripts in tests/systems; the default is all of them.
check-systems: all
	scripts/install-test-packages
	@for check in $(or $(SYSTEMS),$(basename $(notdir $(wildcard tests/systems/*.sh)))); do \
	    echo "== $$check" && tests/systems/$$check.sh || exit; done

clean:
	rm -rf build $(TARGET_DIR)
