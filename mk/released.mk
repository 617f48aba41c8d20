# make test-released   programs and files of the last release, against today's library

# The commit of the last release.
RELEASED := 2a728f6

.PHONY: test-released

test-released: library
	@CC="$(CC)" FC="$(FC)" sh tests/released/run.sh $(RELEASED) $(RELEASE) $(BUILD)/released
