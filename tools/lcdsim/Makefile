# SPDX-License-Identifier: GPL-2.0

PROGRAM := lcdsim
SOURCES := $(wildcard *.c models/*.c)
LIBRARIES := -lfreetype -lpng16

include ../program.mk

# The tests use the kernel's harness, from KSRC.
TESTS := $(patsubst %.c,$(O)/%.o,$(wildcard tests/*.c))
$(TESTS): ALL_CFLAGS += -isystem $(KSRC)/tools/testing/selftests -Wno-sign-compare -Wno-clobbered

$(O)/tests/%: $(O)/tests/%.o $(filter $(O)/models/%,$(OBJECTS))
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

.PHONY: tests
tests: $(O)/$(PROGRAM) $(TESTS:.o=)
