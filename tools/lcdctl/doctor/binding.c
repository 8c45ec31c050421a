// SPDX-License-Identifier: GPL-2.0
/* Follows each of our nodes from the device tree to its driver, and tells where it stops. */
#include <fnmatch.h>

#include "doctor.h"

/* Besides these, every node that one of our overlays adds is named auxlcd-*. */
static const struct known {
	const char *compatible, *driver;
} our_devices[] = {
	{ "hit,hd44780", "auxlcd-hd44780" },
	{ "matrixorbital,mop-al204b", "auxlcd-hd44780" },
	{ "winstar,ws0010", "auxlcd-hd44780" },
	{ "auxlcd,*-pcf8574", "auxlcd-hd44780-pcf8574" },
	{ "auxlcd,aip31068", "auxlcd-aip31068" },
	{ "auxlcd,led-group", "auxlcd-led-group" },
	{ "auxlcd,polled-keys", "auxlcd-keys" },
	{ "sgmicro,sgm31323", "auxlcd-sgm31323" },
	{ "si-en,sn3193", "auxlcd-sn3193" },
	{ "sitronix,st7032", "auxlcd-st7032" },
	{ "iee,lb524", "auxlcd-lb524" },
	{ "lcd-solution,lcdot-24", "auxlcd-lcdot24" },
	{ "nkk,smartdisplay-36x24", "auxlcd-nkk36x24" },
	{ "maxim,max6957*", "auxlcd-max6957" },
};

/* The properties that a probe waits for, and the property that counts an entry's cells. */
static const struct dependency {
	const char *property, *cells;
	bool optional;		/* unless the node lacks post-init-providers */
} dependencies[] = {
	{ "pwms", "#pwm-cells" }, { "*gpios", "#gpio-cells" }, { "gpio", "#gpio-cells" },
	{ "*-supply", "" }, { "backlight", "", true }, { "leds", "", true },
};

static char **nodes, **devices, **device_nodes;

static void survey(void)
{
	size_t count = 0;

	if (nodes)
		return;
	nodes = all_nodes(TREE_ROOT);
	devices = list_files("/sys/bus/{platform,amba,i2c,spi,serial}/devices/*");
	while (devices[count])
		count++;
	device_nodes = allocate(count, sizeof(*device_nodes));
	for (size_t i = 0; i < count; i++)
		device_nodes[i] = node_of(devices[i]);
}

static const char *driver_of(const char *device)
{
	return link_name(device, "driver");
}

/* A bus's controller shares its node with the bus, which has no driver. */
static const char *device_of(const char *node)
{
	const char *device = NULL;

	for (size_t i = 0; devices[i]; i++)
		if (!strcmp(device_nodes[i], node) && (!device || *driver_of(devices[i])))
			device = devices[i];
	return device;
}

static const char *node_by_phandle(long phandle)
{
	static long *phandles;
	size_t count = 0;

	if (!phandles) {
		while (nodes[count])
			count++;
		phandles = allocate(count, sizeof(*phandles));
		for (size_t i = 0; i < count; i++)
			phandles[i] = read_cell(nodes[i], "phandle", 0, -1);
	}
	for (size_t i = 0; nodes[i]; i++)
		if (phandles[i] == phandle)
			return nodes[i];
	return NULL;
}

/* The name of our driver for @node, as a pattern, or NULL. */
static const char *our_driver(const char *node)
{
	size_t size;
	const char *list = read_file(format("%s/compatible", node), &size);

	for (const char *entry = list; list && entry < list + size; entry += strlen(entry) + 1)
		for (size_t i = 0; i < ARRAY_SIZE(our_devices); i++)
			if (!fnmatch(our_devices[i].compatible, entry, 0))
				return our_devices[i].driver;
	return NULL;
}

/* The kernel never looks below a node that is no device, such as the firmware's notes. */
static bool is_reachable(const char *node)
{
	const char *top = node;

	for (const char *up = node; strcmp(up, TREE_ROOT); up = parent_node(up)) {
		if (device_of(up))
			return true;
		top = up;
	}
	return has_property(top, "compatible");
}

/* The nearest node at or above @node that a driver could bind to. */
static const char *provider(const char *node)
{
	while (parent_node(node) && !has_property(node, "compatible"))
		node = parent_node(node);
	return node;
}

static const char *why_not_serving(const char *node)
{
	const char *device = device_of(node);

	if (device && *driver_of(device))
		return NULL;
	return format("%s (%s), which %s", node_path(node), read_attribute(node, "compatible"),
		      !is_enabled(node) ? "is disabled" : device ? "has no driver" : "is not there");
}

const char *missing_supplier(long phandle)
{
	const char *node;

	survey();
	node = node_by_phandle(phandle);
	return node ? why_not_serving(provider(node)) : NULL;
}

static const char *missing_in(const char *node, const char *property, const char *cells)
{
	long phandle;

	for (size_t i = 0; (phandle = read_cell(node, property, i, -1)) >= 0; i++) {
		const char *missing = missing_supplier(phandle), *target = node_by_phandle(phandle);

		if (missing)
			return format("Its %s needs %s.", property, missing);
		if (target && *cells)
			i += read_cell(target, cells, 0, 0);
	}
	return NULL;
}

/* A sentence about the first thing that @node needs and lacks, or NULL. */
static const char *unmet_need(const char *node)
{
	const char *missing = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(dependencies); i++) {
		char **path = list_files(format("%s/%s", node, dependencies[i].property));

		if (dependencies[i].optional && has_property(node, "post-init-providers"))
			continue;
		while (*path && !missing)
			missing = missing_in(node, basename(*path++), dependencies[i].cells);
	}
	return missing;
}

/* The reason that the kernel keeps for a deferred device, or NULL. */
static const char *deferral(const char *device)
{
	char *list = read_file("/sys/kernel/debug/devices_deferred", NULL);
	const char *start = format("%s\t", basename(device));

	if (!list)
		needs_root("the kernel's list of deferred devices");
	for (const char *line; (line = strsep(&list, "\n"));)
		if (starts_with(line, start))
			return line + strlen(start);
	return NULL;
}

/* The installed module that offers to drive @node, or NULL. Ours comes first. */
static const char *module_for(const char *node)
{
	const char *alias = format("C%s ", read_attribute(node, "compatible")), *found = NULL;
	const char *at = read_file(format("/lib/modules/%s/modules.alias", kernel_release()), NULL);

	while (at && (at = strstr(at, alias))) {
		at += strlen(alias);
		if (!found || starts_with(at, "auxlcd"))
			found = format("%.*s", (int)strcspn(at, "\n"), at);
	}
	return found;
}

static const char *blacklist_of(const char *module)
{
	for (char **path = list_files("/{etc,lib,usr/local/lib}/modprobe.d/*.conf"); *path; path++) {
		char *text = read_file(*path, NULL) ?: allocate(1, 1), name[64];

		for (char *dash = text; (dash = strchr(dash, '-'));)
			*dash = '_';
		for (const char *line; (line = strsep(&text, "\n"));)
			if (sscanf(line, " blacklist %63s", name) == 1 && !strcmp(name, module))
				return *path;
	}
	return NULL;
}

static void explain_not_installed(void)
{
	const char *local = "/usr/local/lib/auxlcd/build-drivers";
	bool has_headers = exists(format("/lib/modules/%s/build", kernel_release()));

	problem("its driver is not installed for Linux %s.", kernel_release());
	advice("%srun \"sudo %s\", and reboot.", has_headers ? "" : "install this kernel's headers, ",
	       exists(local) ? local : "/usr/lib/auxlcd/build-drivers");
}

static void explain_not_loaded(const char *module)
{
	const char *blacklist = blacklist_of(module);

	problem("its driver, %s, is not loaded.", module);
	if (blacklist)
		advice("take \"blacklist %s\" out of %s, and reboot.", module, blacklist);
	else
		advice("run \"sudo modprobe %s\", which says why if it fails.", module);
}

static void explain_refused(const char *device)
{
	unsigned int bus, address;

	problem("it has no driver: the driver refused it, or was unbound.");
	advice("mend what the driver's message in the kernel's log names, and reboot.");
	if (!strcmp(link_name(device, "subsystem"), "i2c") &&
	    sscanf(basename(device), "%u-%x", &bus, &address) == 2)
		advice("see that \"i2cdetect -y %u\" finds a chip at 0x%02x. If not, check the wires "
		       "and the overlay's parameters.", bus, address);
	check_other_addresses(device);
}

static void explain_unbound(const char *node, const char *device, const char *ours)
{
	const char *module = module_for(node), *reason = deferral(device), *need = unmet_need(node);
	const char *driver = ours ?: read_attribute(node, "compatible");
	/* A driver that is built in, or was loaded by hand, has no alias. */
	bool loaded = *list_files(format("/sys/bus/*/drivers/%s", driver));

	if (ours && module && !starts_with(module, "auxlcd"))
		module = NULL;
	if (!loaded && module && !exists(format("/sys/module/%s", module))) {
		explain_not_loaded(module);
	} else if (!loaded && !module && ours) {
		explain_not_installed();
	} else if (reason || need) {
		problem("its probe is deferred, as it waits for another device%s%s.",
			reason && *reason ? ": " : "", reason ?: "");
		if (need)
			fact("  %s", need);
		advice("enable that device, or load its driver; this one then binds by itself.");
	} else if (!loaded && !module) {
		problem("this kernel has no driver that takes it.");
		advice("use a kernel that has one, or leave the overlay out.");
	} else {
		explain_refused(device);
	}
	quote_log(format(" %s: ", basename(device)));
}

static void explain_no_device(const char *node)
{
	const char *bus = why_not_serving(provider(parent_node(node)));

	if (bus && strcmp(parent_node(node), TREE_ROOT)) {
		problem("it is on %s.", bus);
		advice("take out of config.txt what turns that bus off, or load the bus's driver.");
	} else {
		problem("the kernel made no device for it.");
		advice("look for another overlay that uses its address or chip select.");
	}
	quote_log(node_path(node));
}

static void console_problem(const char *cause, const char *cure)
{
	problem("%s puts a console on its UART, and boot messages can crash the module.", cause);
	advice("%s, reboot, and cycle the module's power.", cure);
}

static void check_node(const char *node, const char *ours)
{
	const char *device = device_of(node), *driver = device ? driver_of(device) : "";

	heading("%s (%s)", node_path(node), read_attribute(node, "compatible"));
	if (!device) {
		explain_no_device(node);
	} else if (!*driver && is_spare_overlay(device)) {
		fact("It has no driver, and the module is at the other usual address.");
	} else if (!*driver) {
		explain_unbound(node, device, ours);
	} else if (ours && !starts_with(driver, "auxlcd")) {
		problem("the in-tree driver %s has it, in place of auxlcd's.", driver);
		advice("take %s out of /etc/modules, remove any /etc/modprobe.d/auxlcd.conf, and "
		       "reboot. A kernel that has it built in cannot use auxlcd's.", driver);
	}
	if (!*driver)
		check_supply(node, NULL);
	if (is_compatible(node, "iee,lb524"))
		find_consoles(parent_node(node), console_problem);
}

int check_binding(void)
{
	int count = 0;

	survey();
	for (char **node = nodes; *node; node++) {
		const char *ours = our_driver(*node);
		bool helper = starts_with(basename(*node), "auxlcd-") &&
			      has_property(*node, "compatible");

		if ((ours || helper) && is_enabled(*node) && is_reachable(*node)) {
			check_node(*node, ours);
			count++;
		}
	}
	return count;
}
