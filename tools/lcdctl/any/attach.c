// SPDX-License-Identifier: GPL-2.0
/* "lcdctl attach": gives a serial port to the LB524's line discipline, and holds it open. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <auxlcd/lb524-ioctl.h>

#include "base/events.h"
#include "commands.h"
#include "preflight/preflight.h"

#define MODULE		"auxlcd-lb524-tty"
#define MODULE_FOLDER	"/sys/module/auxlcd_lb524_tty"
#define DISCIPLINE	"auxlcd-lb524"
#define USUAL_NUMBER	29	/* N_DEVELOPMENT */

enum handshake { NO_HANDSHAKE, BY_CTS, BY_DSR };

static struct auxlcd_lb524_settings settings;
static const char *label;
static int charset, handshake, quarter_turns;
static bool graph, clear_at_power_off;

static int parse_repair(const char *text)
{
	int ms = parse_number("--repair-ms", text, 0, 3600000);

	if (ms && ms < 250)
		die_usage("--repair-ms must be 0 for none, or at least 250");
	return ms;
}

static const struct option label_option = {
	"label", "NAME", "the panel's label (default: lb524)", .text = &label,
};

static const struct option charset_option = {
	"charset", NULL, "the character set to start with", .number = &charset,
	.choices = CHOICES("european", "katakana", "cyrillic", "hebrew", "greek", "polish", "bold"),
};

static const struct option graph_option = {
	"graph", NULL, "add a framebuffer of 120x36 dots", .flag = &graph,
};

static const struct option rotate_option = {
	"rotate", NULL, "turn that framebuffer", .number = &quarter_turns,
	.choices = CHOICES("0", "90", "180", "270"),
};

static const struct option handshake_option = {
	"handshake", NULL, "the port's line that the module's DTR is wired to", .number = &handshake,
	.choices = CHOICES("none", "cts", "dsr"),
};

static const struct option command_delay_option = {
	"command-delay-us", "N", "a pause after each command (default: 0)",
	.number = &settings.command_delay_us, .most = 10000, .unset = -1,
};

static const struct option reset_delay_option = {
	"reset-delay-ms", "N", "a pause after a reset (default: 100)",
	.number = &settings.reset_delay_ms, .most = 5000, .unset = -1,
};

static const struct option repair_option = {
	"repair-ms", "N", "the time between repairs, or 0 for none",
	.number = &settings.repair_interval_ms, .parse = parse_repair, .unset = -1,
};

static const struct option clear_option = {
	"clear-at-power-off", NULL, "clear the glass when the system halts", .flag = &clear_at_power_off,
};

static void gather_settings(void)
{
	if (label && (!*label || strlen(label) >= sizeof(settings.label) || strpbrk(label, "/\n")))
		die_usage("--label must have from 1 to %zu bytes, and no slash", sizeof(settings.label) - 1);
	if (!graph && (quarter_turns || options.invert))
		die_usage("--rotate and --invert go only with --graph");

	strcpy(settings.label, label ?: "lb524");
	strcpy(settings.character_set, charset_option.choices[charset]);
	settings.rotation = 90 * quarter_turns;
	settings.flags = (graph ? AUXLCD_LB524_GRAPH_MODE : 0) |
			 (options.invert ? AUXLCD_LB524_INVERT_PIXELS : 0) |
			 (handshake == BY_CTS ? AUXLCD_LB524_DTR_CTS : 0) |
			 (handshake == BY_DSR ? AUXLCD_LB524_DTR_DSR : 0) |
			 (clear_at_power_off ? AUXLCD_LB524_CLEAR_AT_POWER_OFF : 0);
}

/* The kernel would let our module take the number from the discipline that has it. */
static void check_number_is_free(int number)
{
	char *lines = read_file("/proc/tty/ldiscs", NULL), name[32];
	int its_number;

	for (const char *line; (line = strsep(&lines, "\n"));)
		if (sscanf(line, "%31s %d", name, &its_number) == 2 && its_number == number &&
		    strcmp(name, DISCIPLINE))
			die("the line discipline %d is %s's; choose a free number, as in \"sudo modprobe "
			    MODULE " ldisc=26\"", number, name);
}

static int discipline_number(void)
{
	int number;

	if (!exists(MODULE_FOLDER))
		check_number_is_free(USUAL_NUMBER);
	load_module(MODULE, MODULE_FOLDER, "attach");
	number = atoi(read_attribute(MODULE_FOLDER "/parameters", "ldisc"));
	check_number_is_free(number);
	return number;
}

static void check_nobody_else(const char *path)
{
	check_port(path);
	if (first_objection())
		die("%s is busy, as %s", path, first_objection());
}

/* A port echoes when it is first opened, so that is stopped before all else. */
static int open_port(const char *path)
{
	int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	struct termios termios;

	if (fd < 0)
		die_errno("%s", path);
	if (tcgetattr(fd, &termios))
		die_errno("%s is no port that works", path);
	cfmakeraw(&termios);
	termios.c_iflag &= ~IXOFF;
	if (tcsetattr(fd, TCSANOW, &termios) || tcflush(fd, TCIOFLUSH) || ioctl(fd, TIOCEXCL))
		die_errno("%s", path);
	return fd;
}

static struct panel *make_panel(int fd, const char *path, int discipline)
{
	struct panel *panel;
	int id;

	if (ioctl(fd, TIOCSETD, &discipline))
		die_errno("%s takes no line discipline", path);
	id = ioctl(fd, AUXLCD_LB524_ATTACH, &settings);
	if (id < 0 && errno == EOPNOTSUPP)
		die("%s has no modem lines, so leave --handshake out", path);
	if (id < 0 && errno == ERANGE)
		die("%s cannot run at 9600 baud", path);
	panel = id < 0 ? NULL : panel_of_device(format(DISCIPLINE ".%d.auto", id), TEXT_PANEL);
	if (!panel)
		die("the driver made no panel on %s; the kernel's log says why", path);
	return panel;
}

/* systemd ends us long before the kernel halts, so the driver would never see that. */
static bool system_is_halting(void)
{
	const char *jobs = run_program((const char *[]){ "systemctl", "list-jobs", "--no-legend",
							 "poweroff.target", "halt.target", NULL });

	return jobs && strstr(jobs, ".target");
}

static void clear_glass(void *panel)
{
	stage_codes(panel, "\033c");
	show_staged();
}

/* The port stays open meanwhile, so that the driver can send its last screen. */
static void detach(int fd, struct panel *panel)
{
	int usual = N_TTY;

	if (atoi(read_attribute(panel->sysfs, "clear_at_power_off")) && system_is_halting())
		attempt(clear_glass, panel);
	ioctl(fd, TIOCSETD, &usual);
	ioctl(fd, TIOCNXCL);
}

static void run_attach(struct panel *unused, const char *arguments)
{
	char *rest = format("%s", arguments ?: "");
	const char *kind = strsep(&rest, "\n"), *path = strsep(&rest, "\n");
	struct pollfd files[2];
	struct panel *panel;
	int discipline;

	if (!path || !*path || (rest && *rest))
		die_usage("expected \"lcdctl attach lb524 PORT\"");
	if (strcmp(kind, "lb524"))
		die_usage("only an lb524 can be attached, and no %s", kind);
	gather_settings();
	serial_port_name(path);
	discipline = discipline_number();
	check_nobody_else(path);

	files[0] = (struct pollfd){ catch_ending_signals(), POLLIN };
	files[1] = (struct pollfd){ open_port(path) };
	panel = make_panel(files[1].fd, path, discipline);
	wait_for_udev();
	puts(panel->name);
	flush_output();

	while (!files[1].revents && !ending_signal_came())
		poll(files, ARRAY_SIZE(files), -1);
	if (files[1].revents)
		warnx("%s has gone", path);
	else
		detach(files[1].fd, panel);
}

const struct command attach_command = {
	.name = "attach",
	.argument = "lb524 PORT",
	.summary = "drive an LB524 on any serial port, until interrupted",
	.run = run_attach,
	.flags = ARGUMENT_OPTIONAL | ARGUMENTS_AS_LINES | NOT_IN_BATCH | REFUSES_JSON,
	.options = OPTIONS(&label_option, &charset_option, &graph_option, &rotate_option, &invert_option,
			   &handshake_option, &command_delay_option, &reset_delay_option, &repair_option,
			   &clear_option),
};
