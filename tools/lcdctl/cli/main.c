// SPDX-License-Identifier: GPL-2.0
/* lcdctl: text and pictures on auxlcd panels. */
#include <locale.h>
#include <sys/prctl.h>

#include "panel/panel.h"

int main(int argc, char **argv)
{
	/* Panels take UTF-8 whatever the locale, which under cron is plain C. */
	if (!setlocale(LC_CTYPE, "C.UTF-8"))
		die("the locale C.UTF-8 is missing");
	/* Clearing a huge page can hold a kernel up for longer than an NKK's row may last. */
	prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
	run_command(argc, argv);
	show_staged();
	return EXIT_SUCCESS;
}
