// SPDX-License-Identifier: GPL-2.0
/*
 * The libraries for fonts and images take longer to load than a line of text takes to
 * show. So the code that uses them is in plugins, which the program's RUNPATH finds.
 */
#include <dlfcn.h>

#include "lcdctl.h"

void *optional_plugin_function(const char *plugin, const char *name)
{
	void *function = dlsym(RTLD_DEFAULT, name);

	if (!function && dlopen(format("lcdctl-%s.so", plugin), RTLD_LAZY | RTLD_GLOBAL))
		function = dlsym(RTLD_DEFAULT, name);
	return function;
}

void *plugin_function(const char *plugin, const char *name)
{
	void *function = optional_plugin_function(plugin, name);

	if (!function)
		die("%s; install auxlcd again, and without MINIMAL=1", dlerror());
	return function;
}
