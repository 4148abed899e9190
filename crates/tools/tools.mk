# The rules for the tools, and for the packages that replace ncurses. See docs/tools.md.
TOOLS := tic infocmp toe tput clear tset reset tabs captoinfo infotocap

.PHONY: tools bench-tools deb-system
all: tools

# tput runs in shell prompts, and starts sooner from the smaller file that level 2 gives.
tools:
	$(BUILD) --package recurses-tools --config profile.release.package.recurses-tools.opt-level=2
	@cmp -s $(BUILT)/recurses-tools $(OUT)/tools/recurses-tools || \
	    install -D -m 755 $(BUILT)/recurses-tools $(OUT)/tools/recurses-tools
	@for name in $(TOOLS); do ln -sf recurses-tools $(OUT)/tools/$$name; done

bench-tools: tools
	crates/tools/bench.py $(OUT)/tools

# The version of ncurses' packages that ours stand in for. It must meet every `>=` that others ask.
PROVIDES ?= 6.6+20251231

deb-system: $(if $(filter yes,$(REBUILD)),all)
	@$(PACKAGING) PROVIDES='$(PROVIDES)' packaging/deb-system "$(DEB_FOLDER)"
