// SPDX-License-Identifier: GPL-2.0
/* Builds the tree from libyaml's events. Its own loader would set no limits. */
#include <yaml.h>

#include "tree.h"

#define MAX_DEPTH	12
#define MAX_VALUES	100000
#define MAX_ENTRIES	100
#define MAX_ANCHORS	500

struct reader {
	yaml_parser_t parser;
	yaml_event_t event;
	struct {
		const char *name;
		const struct node *node;
	} anchors[MAX_ANCHORS];
	int anchor_count;
	int values;		/* so far, with every alias counted as what it stands for */
	const struct node *root;
};

static struct place place_of(yaml_mark_t mark)
{
	return (struct place){ mark.line + 1, mark.column + 1 };
}

static NORETURN void explain_fault(const yaml_parser_t *parser)
{
	struct place place = place_of(parser->problem_mark), start = place_of(parser->context_mark);

	if (parser->error == YAML_MEMORY_ERROR)
		die("out of memory");
	if (parser->error == YAML_READER_ERROR)
		fault(place_of_byte(parser->problem_offset), "%s", parser->problem);
	blame_white_space(place);
	if (!parser->context)
		fault(place, "%s", parser->problem);
	if (strstr(parser->context, "flow"))
		blame_comment(start, place);
	fault(place, "%s, %s that begins in line %d", parser->problem, parser->context, start.line);
}

static yaml_event_type_t next_event(struct reader *reader)
{
	yaml_event_delete(&reader->event);
	if (!yaml_parser_parse(&reader->parser, &reader->event))
		explain_fault(&reader->parser);
	return reader->event.type;
}

static void check_limits(struct reader *reader, struct place place, int values, int depth)
{
	reader->values += values;
	if (reader->values > MAX_VALUES)
		fault(place, "the file is over the limit of %d values, with its aliases written out", MAX_VALUES);
	if (depth > MAX_DEPTH)
		fault(place, "this is nested deeper than the limit of %d levels", MAX_DEPTH);
}

static const struct node *read_alias(struct reader *reader, int depth)
{
	const char *name = (const char *)reader->event.data.alias.anchor;
	struct place place = place_of(reader->event.start_mark);

	for (int i = reader->anchor_count - 1; i >= 0; i--) {
		const struct node *node = reader->anchors[i].node;

		if (strcmp(reader->anchors[i].name, name))
			continue;
		check_limits(reader, place, node->weight, depth + node->depth);
		return node;
	}
	fault(place, "*%.40s is an alias, but no anchor of that name is complete before it; "
	      "if it is text, put it in quotes", name);
}

static void read_scalar(const yaml_event_t *event, struct node *node)
{
	node->text = format("%s", event->data.scalar.value);
	if (strlen(node->text) != event->data.scalar.length)
		fault(node->place, "this text holds a NUL");
	node->kind = *node->text || event->data.scalar.style != YAML_PLAIN_SCALAR_STYLE ? SCALAR : NOTHING;
	/* libyaml would drop the "!" of "!Stop" as a tag, and the "&" of "&more" as an anchor. */
	if (node->kind == NOTHING && (event->data.scalar.tag || event->data.scalar.anchor))
		fault(node->place, "text that begins with ! or & must be in quotes");
}

static const struct item *find_item(const struct node *mapping, const char *name)
{
	const struct item *item = mapping->items;

	while (item && strcmp(item->name->text, name))
		item = item->next;
	return item;
}

static void append(struct node *node, const struct node *name, const struct node *value)
{
	struct item **end = &node->items;

	if (++node->count > MAX_ENTRIES)
		fault((name ?: value)->place, "a list or a mapping has at most %d entries", MAX_ENTRIES);
	while (*end)
		end = &(*end)->next;
	*end = allocate(1, sizeof(**end));
	**end = (struct item){ NULL, name, value };
}

/* "<<: *other" gives a mapping those entries of the other that it lacks itself. */
static void merge(struct node *mapping, const struct node *from)
{
	if (from->kind != MAPPING && from->kind != LIST)
		fault(from->place, "<< takes a mapping, or a list of mappings");
	for (const struct item *item = from->items; item; item = item->next) {
		if (from->kind == LIST)
			merge(mapping, item->value);
		else if (!find_item(mapping, item->name->text))
			append(mapping, item->name, item->value);
	}
}

static const struct node *read_node(struct reader *reader, int depth);

static const struct node *read_child(struct reader *reader, struct node *parent, int depth)
{
	const struct node *child = read_node(reader, depth + 1);

	parent->weight += child->weight;
	parent->depth = MAX(parent->depth, child->depth + 1);
	return child;
}

static void read_mapping(struct reader *reader, struct node *node, int depth)
{
	const struct node *merged = NULL;

	while (next_event(reader) != YAML_MAPPING_END_EVENT) {
		const struct node *name = read_child(reader, node, depth), *value;
		const struct item *twin = find_item(node, name->text);

		if (name->kind != SCALAR)
			fault(name->place, "a name is expected here");
		if (!strncmp(name->text, NO_BREAK_SPACE, strlen(NO_BREAK_SPACE)))
			blame_white_space(name->place);
		if (twin || (merged && !strcmp(name->text, "<<")))
			fault(name->place, "\"%.40s\" is given twice", name->text);
		next_event(reader);
		value = read_child(reader, node, depth);
		if (strcmp(name->text, "<<"))
			append(node, name, value);
		else
			merged = value;
	}
	if (merged)
		merge(node, merged);
}

static const char *anchor_of(const yaml_event_t *event)
{
	const yaml_char_t *anchor = event->data.mapping_start.anchor;

	if (event->type == YAML_SCALAR_EVENT)
		anchor = event->data.scalar.anchor;
	else if (event->type == YAML_SEQUENCE_START_EVENT)
		anchor = event->data.sequence_start.anchor;
	return anchor ? format("%s", anchor) : NULL;
}

/* Reads the node that begins with the present event. */
static const struct node *read_node(struct reader *reader, int depth)
{
	const char *anchor;
	struct node *node;

	if (reader->event.type == YAML_ALIAS_EVENT)
		return read_alias(reader, depth);

	node = allocate(1, sizeof(*node));
	*node = (struct node){ NOTHING, place_of(reader->event.start_mark), "", .weight = 1 };
	check_limits(reader, node->place, 1, depth);
	anchor = anchor_of(&reader->event);
	if (reader->event.type == YAML_SCALAR_EVENT) {
		read_scalar(&reader->event, node);
	} else if (reader->event.type == YAML_MAPPING_START_EVENT) {
		node->kind = MAPPING;
		read_mapping(reader, node, depth);
	} else {
		node->kind = LIST;
		while (next_event(reader) != YAML_SEQUENCE_END_EVENT)
			append(node, NULL, read_child(reader, node, depth));
	}

	if (anchor && reader->anchor_count == MAX_ANCHORS)
		fault(node->place, "the file is over the limit of %d anchors", MAX_ANCHORS);
	if (anchor)
		reader->anchors[reader->anchor_count++] = (typeof(*reader->anchors)){ anchor, node };
	return node;
}

static void read_stream(void *data)
{
	struct reader *reader = data;

	next_event(reader);
	if (next_event(reader) != YAML_DOCUMENT_START_EVENT)
		fault((struct place){ 1, 1 }, "the file is empty; it begins with \"version: 1\"");
	next_event(reader);
	reader->root = read_node(reader, 1);
	next_event(reader);
	if (next_event(reader) != YAML_STREAM_END_EVENT)
		fault(place_of(reader->event.start_mark), "a second document begins here, and a deck is only one");
}

const struct node *read_tree(const char *path)
{
	struct reader *reader = allocate(1, sizeof(*reader));
	const char *text = read_source(path);
	int status;

	if (!yaml_parser_initialize(&reader->parser))
		die("out of memory");
	yaml_parser_set_input_string(&reader->parser, (const unsigned char *)text, strlen(text));
	status = catch_stop(read_stream, reader);
	yaml_event_delete(&reader->event);
	yaml_parser_delete(&reader->parser);
	if (status)
		stop(status, "%s", last_error());
	return reader->root;
}
