// SPDX-License-Identifier: GPL-2.0
/*
 * The checks for an LCDOT-24 or an NKK. Neither can be read, so its driver runs just as well with
 * nothing in the connector. The readings are for the circuits of docs/wiring.md.
 */
#include "preflight.h"

/* A slipped packet is spoiled and sent again, which does no harm unless it happens this often. */
#define PACKETS_PER_SLIP	10
/* The driver has judged enough if it has shown this many pictures. */
#define FEWEST_PICTURES		3

struct pin {
	const char *number, *signal, *reading;
};

static const struct pin lcdot24_pins[] = {
	{ "", "GND", "0 V, and 0 Ω to the Pi's ground" },
	{ "", "VCC", "4.9 to 5.0 V, and no more" },
	{ "", "CLK", "about half of VCC; 0 V or all of VCC means that there is no clock" },
	{ "", "DATA", "close to VCC, and lower while pictures change" },
	{ }
};

static const struct pin nkk36x24_pins[] = {
	{ "1", "switch", "3.3 V, if an overlay reads the switch" },
	{ "2", "switch", "0 V" },
	{ "3", "red", "no steady reading, and never over 5.25 V" },
	{ "4", "blue", "the same" },
	{ "5", "Dout", "nothing; it leads only to the next module" },
	{ "6", "FLM", "about 0.2 V, as it is high for one row of 24; 0 V means a dead line" },
	{ "7", "LP", "a few mV; its pulses need a meter's Hz range, which reads about 1.1 kHz" },
	{ "8", "SCP", "3 to 5 V" },
	{ "9", "Din", "0 to 5 V, with the picture" },
	{ "10", "GND", "0 V, and 0 Ω to the Pi's ground" },
	{ "11", "VDD", "5 V" },
	{ "12", "VLC", "7.3 to 7.5 V, and no more" },
	{ "13", "anode", "5 V" },
	{ "14", "green", "as pin 3" },
	{ }
};

static const struct fragile_panel {
	const char *type, *name;
	const char *supply, *switch_property, *switch_parameter, *danger;
	const struct pin *pins;
	const char *pins_note;
} fragile_panels[] = {
	{ "lcdot24", "an LCDOT-24", "VCC", "vcc-enable-gpios", "pin_vcc", "power without a clock", lcdot24_pins,
	  "Its sheet's drawing says which pin is which." },
	{ "nkk36x24", "an NKK 36x24", "VLC", "vlc-enable-gpios", "pin_vlc", "VLC without a scan", nkk36x24_pins,
	  "The numbers are the RGB pushbutton's; other models have others." },
};

enum counter { FRAMES, FAULTS, DELAY_FAULTS, LATE_ROWS, CLOCK_GAPS, PACKETS, RESENT_PACKETS, COUNTERS };

static const char *const counter_names[COUNTERS] = {
	"frames", "faults", "delay_faults", "late_rows", "clock_gaps", "packets", "resent_packets",
};

struct trial {
	struct panel *panel;
	int seconds;
};

static const struct fragile_panel *kind_of(const struct panel *panel)
{
	for (size_t i = 0; i < ARRAY_SIZE(fragile_panels); i++)
		if (!strcmp(panel->type, fragile_panels[i].type))
			return &fragile_panels[i];
	return NULL;
}

bool is_fragile_dot_panel(const struct panel *panel)
{
	return kind_of(panel);
}

static void list_pins(const struct fragile_panel *kind)
{
	printf("\nWith nothing in the connector, a meter should read this from each pin to ground.\n%s\n\n",
	       kind->pins_note);
	for (const struct pin *pin = kind->pins; pin->signal; pin++)
		printf("  %2s  %-7s %s\n", pin->number, pin->signal, pin->reading);
	printf("\nAfter \"lcdctl sleep\", %s must fall under 0.5 V, and \"lcdctl wake\" must bring it back.\n"
	       "It must also stay under 0.5 V while the Pi boots. Only a meter can show that the switch works.\n",
	       kind->supply);
}

/* The number of the Pi's own GPIO that @property names, or -1 if it names another controller's line. */
static long header_gpio(const char *node, const char *property)
{
	long phandle = read_cell(node, property, 0, -1);

	for (char **other = phandle < 0 ? NULL : all_nodes(TREE_ROOT); other && *other; other++) {
		if (read_cell(*other, "phandle", 0, -1) != phandle)
			continue;
		/* A node with a gpio-map stands for a connector. */
		if (is_compatible(*other, "brcm,bcm2835-gpio") || is_compatible(*other, "brcm,bcm2711-gpio") ||
		    is_compatible(*other, "raspberrypi,rp1-gpio") || has_property(*other, "gpio-map"))
			return read_cell(node, property, 1, -1);
	}
	return -1;
}

static void check_wiring(const struct panel *panel, const struct fragile_panel *kind)
{
	const char *node = node_of(panel->device);
	long gpio = header_gpio(node, kind->switch_property);
	bool is_active_low = read_cell(node, kind->switch_property, 2, 0) & 1;
	bool rests_high = gpio <= 8 || gpio == 14 || gpio == 15;

	if (!atoi(read_attribute(panel->sysfs, "supply_switch")))
		object("its driver cannot cut %s, so every boot would give it %s. Fit the switch of "
		       "docs/wiring.md, and name its pin with %s=", kind->supply, kind->danger, kind->switch_parameter);
	else if (gpio >= 0 && rests_high != is_active_low)
		object("its switch is on GPIO %ld, which rests %s until the driver starts, so every boot would give "
		       "it %s. Use the switch of docs/wiring.md on GPIO 22 or 25", gpio, rests_high ? "high" : "low",
		       kind->danger);
	if (kind->pins == lcdot24_pins && !strcmp(link_name(panel->device, "subsystem"), "spi"))
		object("its clock comes from SPI, which on a Pi pauses for longer than the 20 us that it stands. "
		       "Use the overlay auxlcd-lcdot24");
}

static void read_counters(const struct panel *panel, long long *counts)
{
	for (int i = 0; i < COUNTERS; i++)
		counts[i] = atoll(read_attribute(format("%s/statistics", panel->sysfs), counter_names[i]));
}

static void judge_rise(const long long *rise)
{
	if (rise[FRAMES] < FEWEST_PICTURES)
		object("too few pictures were shown to judge anything. Stop any program that has its DRM card");
	if (rise[LATE_ROWS] > 0)
		object("rows lasted over 1.2 ms (late_rows rose by %lld). Shorten row_period_us; on SPI, raise "
		       "speed, or set core_freq_min in config.txt", rise[LATE_ROWS]);
	if (rise[CLOCK_GAPS] > 0)
		object("the clock paused for over 20 us (clock_gaps rose by %lld)", rise[CLOCK_GAPS]);
	if (rise[RESENT_PACKETS] * PACKETS_PER_SLIP > rise[PACKETS])
		object("%lld of %lld packets slipped. Raise period_ns", rise[RESENT_PACKETS], rise[PACKETS]);
	if (rise[DELAY_FAULTS] > 0)
		object("other work of the kernel stopped the scan (delay_faults rose by %lld). Use a kernel with "
		       "CONFIG_PREEMPT", rise[DELAY_FAULTS]);
	if (rise[FAULTS] > rise[DELAY_FAULTS])
		object("the driver failed to drive it (faults rose by %lld). \"sudo lcdctl doctor\" quotes the cause",
		       rise[FAULTS]);
}

static void run_trial(void *data)
{
	const struct trial *trial = data;

	show_under_load(trial->panel, trial->seconds);
}

static void check_under_load(struct panel *panel, int seconds)
{
	long long before[COUNTERS], rise[COUNTERS];

	printf("\nFor %d s, pictures now change while every CPU is busy.\n", seconds);
	flush_output();
	read_counters(panel, before);
	if (attempt(run_trial, &(struct trial){ panel, seconds })) {
		object("the pictures could not be shown: %s", last_error());
		return;
	}
	read_counters(panel, rise);
	for (int i = 0; i < COUNTERS; i++) {
		rise[i] -= before[i];
		if (exists(format("%s/statistics/%s", panel->sysfs, counter_names[i])))
			printf("  %-15s +%lld\n", counter_names[i], rise[i]);
	}
	judge_rise(rise);
}

static bool is_asleep(const struct panel *panel)
{
	return atoi(read_attribute(panel->sysfs, "asleep"));
}

void check_dot_panel(struct panel *panel, int seconds)
{
	const struct fragile_panel *kind = kind_of(panel);

	printf("%s is for %s. It must not be connected yet.\n", panel->name, kind->name);
	list_pins(kind);
	check_wiring(panel, kind);
	if (!is_asleep(panel))
		check_under_load(panel, seconds);
	/* It may have been put to sleep during the trial. */
	if (is_asleep(panel))
		object("it is asleep, so it could not be judged. Run \"lcdctl wake\" first");
}
