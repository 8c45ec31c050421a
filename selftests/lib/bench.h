/* SPDX-License-Identifier: GPL-2.0 */
/* What a kselftest program on the bench includes. */
#ifndef SELFTESTS_BENCH_H
#define SELFTESTS_BENCH_H

#include <kselftest_harness.h>

#include "rig.h"

/* In guest seconds, which cost nothing while the guest is idle. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT 600

/* A fixture whose tests fail on a broken rule or a kernel report. */
#define BENCH_FIXTURE(name)					\
	FIXTURE(name) {};					\
	FIXTURE_SETUP(name)					\
	{							\
		bench_begin();					\
	}							\
	FIXTURE_TEARDOWN_PARENT(name)				\
	{							\
		if (!bench_end())				\
			_metadata->exit_code = KSFT_FAIL;	\
	}

#endif
