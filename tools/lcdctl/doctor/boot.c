// SPDX-License-Identifier: GPL-2.0
/* The checks of config.txt. */
#include "doctor.h"
#include "setup/config.h"

static void check_overlay(const char *folder, const char *name)
{
	if (*list_files(format("%s/{,*/}overlays/%s.dtbo", folder, name)))
		return;
	problem("there is no overlay %s in %s/overlays.", name, folder);
	advice("check its spelling, or install auxlcd again.");
}

void check_config(void)
{
	struct config config = read_config();
	bool ours = false;

	heading("%s/config.txt", config_folder());
	if (config.flaw) {
		problem("%s.", config.flaw);
		advice("mend that with an editor, as the firmware may stop reading there.");
	}
	for (const struct config_line *line = config.lines; line; line = line->next) {
		const char *overlay = overlay_value(line->text);

		if (overlay)
			ours = starts_with(overlay, "auxlcd");
		if (!ours || !(overlay || dtparam_value(line->text)))
			continue;
		fact("%s", line->text);
		if (overlay && line->applies == NEVER_APPLIES)
			fact("  That line is under a filter that does not select this Pi.");
		if (overlay)
			check_overlay(config_folder(), format("%.*s", (int)strcspn(overlay, ",: "), overlay));
		if (strlen(line->text) > CONFIG_LINE_LIMIT) {
			problem("the firmware reads only %d characters of that line.",
				CONFIG_LINE_LIMIT);
			advice("move some parameters to a dtparam= line below it.");
		}
	}
}
