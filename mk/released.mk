# make test-released   programs and files of the last release, against today's library

# The commit of the last release.
RELEASED := 040eee1

.PHONY: test-released

test-released: all $(TARGET)/venv/ready
	@CC="$(CC)" FC="$(FC)" PYTEST="$(PYTEST)" sh tests/released/run.sh $(RELEASED) $(RELEASE) $(BUILD)/released
