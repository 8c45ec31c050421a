// SPDX-License-Identifier: GPL-2.0
/* The serial port that "lcdctl till" offers. */
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <limits.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "base/events.h"
#include "port.h"

#define TERMINALS	"/dev/pts/"

static char link_path[PATH_MAX], terminal[32];
/* We keep the programs' end open too, so that nothing is lost or reset between their messages. */
static int programs_fd = -1, closes_fd = -1;

static const char *target_of(const char *link)
{
	char *target = allocate(PATH_MAX, 1);

	return readlink(link, target, PATH_MAX - 1) > 0 ? target : "";
}

/* Each till marks its terminal with a lock, of a kind that leaves flock() to the programs. */
static bool is_a_tills(const char *path)
{
	int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	struct flock lock = { .l_type = F_WRLCK };
	bool is_locked;

	if (fd < 0)
		return errno == EBUSY;
	is_locked = !fcntl(fd, F_OFD_GETLK, &lock) && lock.l_type != F_UNLCK;
	close(fd);
	return is_locked;
}

/* Only a link that a till has left behind is replaced. */
static void make_room(const char *link)
{
	const char *target = target_of(link);
	struct stat status;

	if (lstat(link, &status))
		return;
	if (!starts_with(target, TERMINALS))
		die("%s exists already, and is not a till's link; choose another name", link);
	if (is_a_tills(target))
		die("%s is busy, as another \"lcdctl till\" has it", link);
	if (unlink(link))
		die_errno("%s", link);
}

static void remove_link(void)
{
	if (!strcmp(target_of(link_path), terminal))
		unlink(link_path);
}

/* Like a real port, it goes to the group dialout, if we may give it to that. */
static void set_up_terminal(void)
{
	const struct group *dialout = getgrnam("dialout");
	struct flock lock = { .l_type = F_RDLCK };
	struct termios termios;
	bool is_shared;

	if (tcgetattr(programs_fd, &termios))
		die_errno("%s", terminal);
	cfmakeraw(&termios);
	cfsetspeed(&termios, B9600);
	is_shared = dialout && !fchown(programs_fd, -1, dialout->gr_gid);
	if (tcsetattr(programs_fd, TCSANOW, &termios) || fchmod(programs_fd, is_shared ? 0660 : 0600) ||
	    fcntl(programs_fd, F_OFD_SETLK, &lock))
		die_errno("%s", terminal);
}

struct till_port open_till_port(const char *link)
{
	int fd;

	make_room(link);
	fd = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0 || unlockpt(fd) || ptsname_r(fd, terminal, sizeof(terminal)))
		die_errno("making a pseudo-terminal");
	programs_fd = open(terminal, O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (programs_fd < 0)
		die_errno("%s", terminal);
	set_up_terminal();
	closes_fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (closes_fd < 0 || inotify_add_watch(closes_fd, terminal, IN_CLOSE) < 0)
		die_errno("cannot watch %s through inotify", terminal);

	if (symlink(terminal, link))
		die_errno("%s", link);
	snprintf(link_path, sizeof(link_path), "%s", link);
	atexit(remove_link);
	return (struct till_port){ fd, closes_fd };
}

/* A real port forgets at its last close that a program wanted it to itself. */
void note_till_port_closed(void)
{
	if (drain_events(closes_fd))
		ioctl(programs_fd, TIOCNXCL);
}
