/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_TILL_PORT_H
#define LCDCTL_TILL_PORT_H

struct till_port {
	int fd;		/* gives what programs write, and never blocks */
	int closes_fd;	/* is readable when one of them has closed the port; may be -1 */
};

/* Makes a pseudo-terminal, and @link to it, which goes again at exit(). */
struct till_port open_till_port(const char *link);
/* Call this when @closes_fd is readable. */
void note_till_port_closed(void);

#endif
