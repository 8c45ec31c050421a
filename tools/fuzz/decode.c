// SPDX-License-Identifier: GPL-2.0
/* The text decoder, against the C library's iconv. */
#include <iconv.h>

#include "fuzz.h"
#include "text/terminal.h"

#define BYTES_MAX	4096

/* Returns the number of characters, or -1 if @data is not valid in @encoding. */
static long reference(const char *encoding, const u8 *data, size_t size, u32 *out)
{
	iconv_t converter = iconv_open("UTF-32LE", encoding);
	char *from = (char *)data, *to = (char *)out;
	size_t room = BYTES_MAX * sizeof(*out), result;

	assert(converter != (iconv_t)-1);
	result = iconv(converter, &from, &size, &to, &room);
	iconv_close(converter);
	return result ? -1 : (u32 *)to - out;
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	static u32 ours[BYTES_MAX + AUXLCD_DECODE_MAX], theirs[BYTES_MAX];
	struct auxlcd_decoder decoder = { };
	long count = 0, expected;

	if (size > BYTES_MAX)
		return -1;

	for (size_t i = 0; i <= size; i++) {
		u32 out[AUXLCD_DECODE_MAX];
		unsigned int got = i < size ? auxlcd_decode(&decoder, data[i], out) :
					      auxlcd_decode_end(&decoder, out);

		for (unsigned int j = 0; j < got; j++) {
			assert(out[j] <= 0x10ffff && (out[j] < 0xd800 || out[j] > 0xdfff));
			ours[count++] = out[j];
		}
	}
	assert((size_t)count <= size);

	if (size >= 2 && !memcmp(data, "\xff\xfe", 2))
		expected = reference("UTF-16LE", data + 2, size - 2, theirs);
	else if (size >= 2 && !memcmp(data, "\xfe\xff", 2))
		expected = reference("UTF-16BE", data + 2, size - 2, theirs);
	else
		expected = reference("UTF-8", data, size, theirs);

	/* With a character for every byte, nothing was taken for UTF-8. */
	if (expected < 0 && (size_t)count == size)
		expected = reference("WINDOWS-1252", data, size, theirs);
	if (expected >= 0)
		assert(count == expected && !memcmp(ours, theirs, count * sizeof(*ours)));
	return 0;
}
