// SPDX-License-Identifier: GPL-2.0
/* lcdctl: text and pictures on auxlcd panels. */
#include <locale.h>

#include "panel.h"

int main(int argc, char **argv)
{
	/* Panels take UTF-8 whatever the locale, which under cron is plain C. */
	if (!setlocale(LC_CTYPE, "C.UTF-8"))
		die("the locale C.UTF-8 is missing");
	run_command(argc, argv);
	show_staged();
	return EXIT_SUCCESS;
}
