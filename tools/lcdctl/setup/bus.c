// SPDX-License-Identifier: GPL-2.0
/* Asks who is on an I2C bus. Our modules' chips also drive relays, so this writes to none. */
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/devicetree.h"
#include "setup.h"

char *bus_folder(int bus)
{
	return format("/sys/bus/i2c/devices/i2c-%d", bus);
}

static unsigned long functions_of(int fd)
{
	unsigned long functions = 0;

	ioctl(fd, I2C_FUNCS, &functions);
	return functions;
}

/* A monitor answers at 0x3a, among our modules' addresses. */
static bool leads_to_monitor(const char *folder)
{
	const char *words = format("%s %s %s", real_path(folder), read_attribute(folder, "name"),
				   read_attribute(node_of(folder), "compatible"));

	return strcasestr(words, "hdmi") || strcasestr(words, "/drm/") || strstr(words, "DDC") ||
	       strstr(words, "gmbus") || strstr(words, "brcmstb");
}

int open_bus(int bus, const char **why_not)
{
	const char *node = format("/dev/i2c-%d", bus);
	int fd;

	*why_not = "it leads to a monitor";
	if (leads_to_monitor(bus_folder(bus)))
		return -1;
	if (!exists(node) && !geteuid())
		run_program((const char *[]){ "modprobe", "i2c-dev", NULL });
	fd = open(node, O_RDWR | O_CLOEXEC);
	*why_not = fd < 0 ? format("%s: %m", node) : "it is SMBus only";
	if (fd < 0 || functions_of(fd) & I2C_FUNC_I2C)
		return fd;
	close(fd);
	return -1;
}

bool sees_write_only_chips(int fd)
{
	return functions_of(fd) & I2C_FUNC_SMBUS_QUICK;
}

/* This sends the address alone. A controller that cannot, such as a Pi 5's, reads one byte. */
enum answer ask_address(int fd, int address)
{
	union i2c_smbus_data data;
	struct i2c_smbus_ioctl_data quick = { I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL };
	struct i2c_smbus_ioctl_data read_byte = { I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data };

	if (ioctl(fd, I2C_SLAVE, address))
		return errno == EBUSY ? HELD_BY_DRIVER : NO_ANSWER;
	/* An ST7032's weak acknowledgement is sometimes missed. */
	for (int try = 0; try < 2; try++)
		if (!ioctl(fd, I2C_SMBUS, sees_write_only_chips(fd) ? &quick : &read_byte))
			return ANSWERS;
	return NO_ANSWER;
}
