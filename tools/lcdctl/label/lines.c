// SPDX-License-Identifier: GPL-2.0
/* Breaks shaped text into the fewest and evenest lines, and puts each in order. */
#include <limits.h>

#include "typeset.h"

/* Each line costs LINE_COST, and up to EVEN_COST more the emptier it is. The cheapest breaks win. */
#define LINE_COST	1000
#define EVEN_COST	200
/* A break that is not at a space costs this much more, even after a dash or at a seam. */
#define NO_SPACE_COST	150
static const int break_costs[] = {
	[BREAK_SEAM] = 100, [BREAK_SYLLABLE] = 300, [BREAK_GUESSED] = 450, [BREAK_ANYWHERE] = 600,
};

struct setter {
	const struct text *text;
	const struct style *style;
	const struct cluster *clusters, *hyphen;
	int count, width;
	int *pen;		/* the advances before each cluster, summed */
	uint8_t *breaks;	/* before each cluster */
};

static bool is_blank(const struct cluster *cluster)
{
	return cluster->ink.right <= cluster->ink.left;
}

static bool needs_hyphen(const struct setter *setter, int end)
{
	const uint32_t *after = setter->text->chars + setter->clusters[end].start;

	if (setter->breaks[end] == BREAK_ANYWHERE)
		return is_cased(after[-1]) && is_cased(*after);
	return setter->breaks[end] == BREAK_SYLLABLE || setter->breaks[end] == BREAK_GUESSED;
}

static int without_blanks(const struct setter *setter, int first, int end)
{
	while (end > first && is_blank(&setter->clusters[end - 1]))
		end--;
	return end;
}

/* The width of the ink; exact unless directions are mixed. */
static int line_width(const struct setter *setter, int first, int end)
{
	int width = needs_hyphen(setter, end) ? setter->hyphen->advance : 0;
	const struct cluster *left, *right;

	end = without_blanks(setter, first, end);
	if (end == first)
		return 0;
	left = &setter->clusters[first];
	right = width ? setter->hyphen : &setter->clusters[end - 1];
	if (setter->text->levels[left->start] % 2) {
		right = left;
		left = &setter->clusters[end - 1];
	}
	return width + setter->pen[end] - setter->pen[first] - left->ink.left - right->advance +
	       right->ink.right;
}

/*
 * Decides which breaks may be used. A word that fits on a line is never broken, and a wider one only
 * at places that are no worse than @worst. Ideographs form no such words, so @worst alone decides
 * for them: at BREAK_ANYWHERE a small kana may begin a line, rather than the text not fit.
 */
static void allow_breaks(struct setter *setter, enum break_kind worst)
{
	for (int i = 0; i <= setter->count; i++)
		setter->breaks[i] = setter->text->breaks[setter->clusters[i].start];
	for (int first = 0, end = 1; end <= setter->count; end++) {
		bool fits;

		if (setter->breaks[end] > BREAK_NATURAL)
			continue;
		fits = line_width(setter, first, end) <= setter->width &&
		       !is_ideographic(setter->text->chars[setter->clusters[first].start]);
		while (++first < end)
			if (fits || setter->breaks[first] > worst)
				setter->breaks[first] = BREAK_NEVER;
	}
}

/* Returns, for each place, where the line that begins there should end; 0 if none fits. */
static int *choose_breaks(const struct setter *setter)
{
	int *ends = allocate(setter->count + 1, sizeof(*ends));
	int *costs = allocate(setter->count + 1, sizeof(*costs));

	for (int first = setter->count - 1; first >= 0; first--) {
		costs[first] = INT_MAX;
		if (first && setter->breaks[first] == BREAK_NEVER)
			continue;
		for (int end = first + 1; end <= setter->count; end++) {
			int slack, cost;

			if (setter->breaks[end] == BREAK_NEVER)
				continue;
			slack = setter->width - line_width(setter, first, end);
			if (slack >= 0 && costs[end] != INT_MAX) {
				cost = costs[end] + LINE_COST + break_costs[setter->breaks[end]] +
				       EVEN_COST * slack / setter->width * slack / setter->width;
				if (end < setter->count && !is_blank(&setter->clusters[end - 1]))
					cost += NO_SPACE_COST;
				if (cost <= costs[first]) {
					costs[first] = cost;
					ends[first] = end;
				}
			}
			if (setter->breaks[end] == BREAK_FORCED || slack < -setter->style->size)
				break;
		}
	}
	return ends;
}

static void reverse(const struct cluster **first, const struct cluster **last)
{
	for (; first < last; first++, last--) {
		const struct cluster *swapped = *first;

		*first = *last;
		*last = swapped;
	}
}

/* Rule L2 of Unicode's bidirectional algorithm, on clusters. */
static void reorder(struct line *line, const FriBidiLevel *levels)
{
	int highest = 0;

	for (int i = 0; i < line->count; i++)
		highest = MAX(highest, levels[line->clusters[i]->start]);
	for (int level = highest; level > 0; level--) {
		for (int first = 0, end; first < line->count; first = end + 1) {
			end = first;
			while (end < line->count && levels[line->clusters[end]->start] >= level)
				end++;
			if (end > first)
				reverse(line->clusters + first, line->clusters + end - 1);
		}
	}
}

static struct line make_line(const struct setter *setter, int first, int end)
{
	struct line line = { allocate(end - first + 1, sizeof(*line.clusters)) };

	for (int i = first, last = without_blanks(setter, first, end); i < last; i++)
		line.clusters[line.count++] = &setter->clusters[i];
	reorder(&line, setter->text->levels);
	if (needs_hyphen(setter, end))
		line.clusters[line.count++] = setter->hyphen;
	for (int i = 0; i < line.count; line.advance += line.clusters[i++]->advance)
		add_ink(&line.ink, line.clusters[i]->ink, line.advance, 0);
	return line;
}

static const struct cluster *shape_hyphen(const struct style *style)
{
	struct text hyphen = analyse_text(L"-");
	int count;

	return shape_text(&hyphen, style, &count);
}

struct block set_block(const struct text *text, const struct style *style, int width, int height,
		       enum break_kind worst)
{
	struct setter setter = { text, style, .width = width };
	struct block block = { .size = style->size, .least_height = -1 };
	const int *ends;

	setter.clusters = shape_text(text, style, &setter.count);
	setter.hyphen = worst >= BREAK_SYLLABLE ? shape_hyphen(style) : NULL;
	setter.breaks = allocate(setter.count + 1, sizeof(*setter.breaks));
	setter.pen = allocate(setter.count + 1, sizeof(*setter.pen));
	for (int i = 0; i < setter.count; i++)
		setter.pen[i + 1] = setter.pen[i] + setter.clusters[i].advance;
	allow_breaks(&setter, worst);
	ends = choose_breaks(&setter);

	for (int i = 0; i < setter.count; i++)
		block.damaged |= setter.clusters[i].damaged;
	block.lines = allocate(setter.count, sizeof(*block.lines));
	for (int first = 0; first < setter.count; first = ends[first]) {
		struct line *line = &block.lines[block.count++];

		if (!ends[first])
			return (struct block){ 0 };
		*line = make_line(&setter, first, ends[first]);
		block.least_height += 1 + line->ink.bottom - line->ink.top;
		block.hyphens += needs_hyphen(&setter, ends[first]);
		block.chopped |= setter.breaks[ends[first]] == BREAK_ANYWHERE &&
				 needs_hyphen(&setter, ends[first]);
		block.advance = MAX(block.advance, line->advance);
		if (line->ink.right - line->ink.left > width || block.least_height > height)
			return (struct block){ 0 };
	}
	return block;
}
