# SPDX-License-Identifier: GPL-2.0

PROGRAM := lcdctl
SOURCES := $(wildcard *.c)
LIBRARIES := -lexif -lfreetype -lnetpbm -lpng16 -lstb -lturbojpeg

include ../program.mk
