CARGO ?= cargo

.PHONY: all
all:
	$(CARGO) build --release --locked
