// SPDX-License-Identifier: GPL-2.0
/* Which of config.txt's model filters select this Pi. The facts are from Raspberry Pi's documentation. */
#include <ctype.h>
#include <strings.h>

#include "base/devicetree.h"
#include "config.h"

/* The first that matches counts. A chip does not tell the model: a Zero 2 W has a Pi 3's. */
static const struct model {
	const char *compatible;
	const char *filters;
	const char *unsure;	/* the filters of another model that has the same device tree */
} models[] = {
	{ "raspberrypi,model-zero", " pi0 " },
	{ "raspberrypi,model-zero-w", " pi0 pi0w " },
	{ "raspberrypi,model-zero-2-w", " pi0 pi0w pi02 " },
	{ "raspberrypi,compute-module", " pi1 cm1 " },
	{ "brcm,bcm2835", " pi1 " },
	{ "raspberrypi,2-model-b", " pi2 " },
	{ "raspberrypi,2-model-b-rev2", " pi2 " },
	{ "raspberrypi,3-model-b", " pi3 " },
	{ "raspberrypi,3-model-a-plus", " pi3 pi3+ " },
	{ "raspberrypi,3-model-b-plus", " pi3 pi3+ " },
	{ "raspberrypi,3-compute-module", " pi3 ", " pi3+ cm3 cm3+ " },
	{ "raspberrypi,400", " pi4 pi400 " },
	{ "raspberrypi,4-compute-module", " pi4 cm4 " },
	{ "raspberrypi,4-compute-module-s", " pi4 cm4s " },
	{ "brcm,bcm2711", " pi4 " },
	{ "raspberrypi,500", " pi5 pi500 " },
	{ "raspberrypi,5-compute-module", " pi5 cm5 " },
	{ "brcm,bcm2712", " pi5 " },
};

bool is_model_filter(const char *filter)
{
	return (!strncasecmp(filter, "pi", 2) || !strncasecmp(filter, "cm", 2)) &&
	       isdigit((unsigned char)filter[2]);
}

static const struct model *this_model(void)
{
	const void *mark = scratch_mark();
	const struct model *found = NULL;

	for (size_t i = 0; !found && i < ARRAY_SIZE(models); i++)
		if (is_compatible(TREE_ROOT, models[i].compatible))
			found = &models[i];
	scratch_release(mark);
	return found;
}

enum applies model_filter_applies(const char *filter)
{
	const struct model *model = this_model();
	const char *word = format(" %s ", filter);

	if (!model || strcasestr(model->unsure ?: "", word))
		return MAY_APPLY;
	return strcasestr(model->filters, word) ? APPLIES : NEVER_APPLIES;
}
