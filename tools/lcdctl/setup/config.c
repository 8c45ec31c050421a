// SPDX-License-Identifier: GPL-2.0
/* Reads config.txt and the files that it includes into one list of settings. */
#include <errno.h>
#include <strings.h>
#include <sys/stat.h>

#include "config.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define MAX_INCLUDES	64

struct reader {
	struct config config;
	struct config_line **tail;
	/* A model's filter replaces the one before. Other filters hold beside it, until "[all]". */
	enum applies model, others;
	int includes;
};

/* Ubuntu, too, has config.txt in the first of these. */
const char *config_folder(void)
{
	return exists("/boot/firmware/config.txt") ? "/boot/firmware" : "/boot";
}

static const char *value_of(const char *text, const char *name, const char *long_name)
{
	if (starts_with(text, name) || starts_with(text, long_name))
		return strchr(text, '=') + 1;
	return NULL;
}

const char *overlay_value(const char *text)
{
	return value_of(text, "dtoverlay=", "device_tree_overlay=");
}

const char *dtparam_value(const char *text)
{
	return value_of(text, "dtparam=", "device_tree_param=");
}

static void take_filter(struct reader *reader, const char *text)
{
	const char *filter = format("%.*s", (int)strcspn(text + 1, "]"), text + 1);

	reader->config.ends_filtered = strcasecmp(filter, "all");
	if (!reader->config.ends_filtered) {
		reader->model = APPLIES;
		reader->others = APPLIES;
	} else if (is_model_filter(filter)) {
		reader->model = model_filter_applies(filter);
	} else if (!strcasecmp(filter, "none")) {
		reader->others = NEVER_APPLIES;
	} else {
		/* Such as a monitor's name or a pin's level, which the next boot may find changed */
		reader->others = MIN(reader->others, MAY_APPLY);
	}
}

static const struct config_file *read_lines(struct reader *reader, const char *name);

static void take_line(struct reader *reader, const struct config_file *file, const char *text, int number)
{
	enum applies applies = MIN(reader->model, reader->others);
	const char *after = starts_with(text, "include") ? text + strlen("include") : "";

	if (*text == '[') {
		take_filter(reader, text);
	} else if (strspn(after, " \t")) {
		if (++reader->includes > MAX_INCLUDES)
			reader->config.flaw = format("%s includes itself, or too many others", file->path);
		else if (applies != NEVER_APPLIES)
			read_lines(reader, after + strspn(after, " \t"));
	} else if (*text && *text != '#') {
		*reader->tail = allocate(1, sizeof(**reader->tail));
		**reader->tail = (struct config_line){ NULL, file, text, number, applies };
		reader->tail = &(*reader->tail)->next;
	}
}

static const char *find_flaw(const struct config_file *file)
{
	int number = 1;

	if (starts_with(file->bytes, "\xff\xfe") || starts_with(file->bytes, "\xfe\xff"))
		return format("%s is in UTF-16, and not plain text", file->path);
	if (strlen(file->bytes) == file->size)
		return NULL;
	for (const char *c = file->bytes; *c; c++)
		number += *c == '\n';
	return format("line %d of %s has a NUL byte, as a power cut can leave", number, file->path);
}

/* Returns NULL, with errno set, if the file cannot be read. The firmware passes over such a one. */
static const struct config_file *read_lines(struct reader *reader, const char *name)
{
	struct config_file *file = allocate(1, sizeof(*file));
	struct stat status;
	char *cut, *at;

	file->path = format("%s/%s", config_folder(), name);
	if (stat(file->path, &status))
		return NULL;
	errno = EINVAL;
	file->bytes = S_ISREG(status.st_mode) ? read_file(file->path, &file->size) : NULL;
	if (!file->bytes)
		return NULL;
	reader->config.flaw = reader->config.flaw ?: find_flaw(file);

	cut = memcpy(allocate(file->size + 1, 1), file->bytes, file->size);
	file->cut = cut;
	at = starts_with(cut, BYTE_ORDER_MARK) ? cut + strlen(BYTE_ORDER_MARK) : cut;
	for (int number = 1; at < cut + file->size;) {
		char *text = at + strspn(at, " \t"), *end = text + strcspn(text, "\r\n");
		bool ends_line = *end == '\n';

		at = end + 1;
		while (end > text && strchr(" \t", end[-1]))
			end--;
		*end = '\0';
		take_line(reader, file, text, number);
		number += ends_line;
	}
	return file;
}

struct config read_config(void)
{
	struct reader reader = { .model = APPLIES, .others = APPLIES };

	reader.tail = &reader.config.lines;
	reader.config.file = read_lines(&reader, "config.txt");
	return reader.config;
}
