/* SPDX-License-Identifier: GPL-2.0 */
/* What the pixel core needs of a supply, beyond what a panel's driver does. */
#ifndef AUXLCD_PIXEL_SUPPLY_H
#define AUXLCD_PIXEL_SUPPLY_H

#include <auxlcd/supply.h>

void pixel_supply_await_sharers(const struct auxlcd_supply *supply);

#endif
