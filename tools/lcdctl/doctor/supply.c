// SPDX-License-Identifier: GPL-2.0
/* The check that a dot panel has a supply switch. */
#include "doctor.h"

static const struct supply {
	const char *compatible, *name, *parameter, *danger;
} supplies[] = {
	{ "nkk,smartdisplay-36x24", "vlc", "pin_vlc", "VLC without a scan" },
	{ "lcd-solution,lcdot-24", "vcc", "pin_vcc", "power without a clock" },
};

/* @device is NULL if the panel has no driver, which would know better. */
void check_supply(const char *node, const char *device)
{
	const char *known = device ? read_attribute(device, "supply_switch") : "";

	for (const struct supply *s = supplies; s < supplies + ARRAY_SIZE(supplies); s++) {
		bool described = has_property(node, format("%s-enable-gpios", s->name)) ||
				 has_property(node, format("%s-supply", s->name));

		if (!is_compatible(node, s->compatible) || (*known ? atoi(known) : described))
			continue;
		if (described)
			problem("its regulator is always on or has other users, and %s, as before its "
				"driver starts, can ruin it.", s->danger);
		else if (device)
			problem("it has no supply switch, and %s, as in every boot, can ruin it.",
				s->danger);
		else
			problem("it has no supply switch and nothing drives it. CUT ITS POWER NOW: "
				"%s can ruin it.", s->danger);
		advice("fit the switch of docs/wiring.md, and name its pin with %s=.", s->parameter);
	}
}
