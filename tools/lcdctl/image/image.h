/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The plugin that reads images. Each file calls only those to its right:
 *
 *	load.c -> formats.c -> a decoder -> frames.c -> render.c -> judge.c -> last-plan.c
 *	       -> plan.c, icon.c -> colours.c -> shades.c, scale.c, raster.c -> file.c
 *
 * Everything after load.c runs in a process of its own, which ends with the image.
 * So a decoder frees nothing, and what goes wrong in a library harms no batch.
 */
#ifndef LCDCTL_IMAGE_H
#define LCDCTL_IMAGE_H

#include "panel/picture.h"

#define MAX_MEGAPIXELS		64
#define MAX_FRAMES		2000
/* The most memory that decoding may take. A Pi Zero can spare this much. */
#define MAX_MEMORY_MB		256

/* file.c: the file's bytes, and the limits on decoding them. */
struct file {
	const char *name;
	const uint8_t *bytes;	/* a zero follows the last */
	size_t size;
	/* The size that is wanted, in dots */
	int width, height;
};

/*
 * Starts the limits and reads @path. @reserved bytes of the memory limit are in use already.
 * @time_limit is kept up to date with the seconds after which SIGPROF ends the process.
 */
void open_image(struct file *file, const char *path, size_t reserved, int *time_limit);
/* Gives the pages that were read back to the kernel, which reads them again if need be. */
void release_pages(void);
NORETURN void broken(const char *why);
const char *memory_limit_message(const char *name);
/* A decoder calls these before it decodes. They die if the image is over a limit. */
void check_size(long long width, long long height, int most_megapixels);
void check_memory(double bytes);
/* Gives the next frame as much processor time as the first had. */
void renew_time(void);
bool has_magic(const struct file *file, size_t offset, const char *magic, size_t size);
/* A little-endian number of @size bytes. Dies beyond the file's end. */
uint32_t number_at(const struct file *file, size_t offset, int size);

/* raster.c: pictures in colour. A pixel's colours are not multiplied by its alpha. */
struct pixel {
	uint8_t red, green, blue, alpha;
};

struct raster {
	int width, height;
	struct pixel *pixels;
};

static inline struct pixel grey_pixel(int grey)
{
	return (struct pixel){ grey, grey, grey, 255 };
}

/* The pixels of a new raster are transparent. */
struct raster new_raster(int width, int height);
struct pixel unmultiply(int red, int green, int blue, int alpha);
/* @how is an EXIF orientation, from 1 to 8. */
struct raster turn_upright(struct raster from, int how);
int exif_orientation(const uint8_t *exif, size_t size);

/* A shrinker averages a large image's pixels as they arrive, so the image is never held whole. */
struct shrinker;

/* By how much an image of this size can be shrunk each way without a loss on the panel. */
int shrink_factor(const struct file *file, int width, int height);
struct shrinker *new_shrinker(const struct file *file, int width, int height);
/* Adds @count pixels of row @y, which begin at column @x and lie @step apart. */
void add_pixels(struct shrinker *shrinker, const struct pixel *pixels, int count, int x, int y,
		int step);
struct raster shrunk_raster(struct shrinker *shrinker);
struct raster shrink(const struct file *file, struct raster raster);

/* frames.c: the decoding process hands its frames to lcdctl in this shared memory. */
struct frames {
	bool done, moving, blank;
	char error[512];
	int count, room, seconds;
	int ms[MAX_FRAMES];
	uint8_t pixels[];
};

/* A byte is written to @fd for each frame that is ready. */
void start_frames(struct frames *shared, const struct image_request *wanted, int fd);
bool wants_all_frames(void);
/* A decoder of animations says first how many frames there are. */
void expect_frames(const struct file *file, int count);
/* A decoder hands each frame over, and goes on while this returns true. */
bool take_frame(struct raster raster, int ms);

/* formats.c */
void decode(const struct file *file);

/* The decoders are in png.c, jpeg.c, plain.c, tiff.c, gif.c, webp.c, bmp.c and svg.c. */
typedef void decoder_fn(const struct file *file);
decoder_fn decode_png, decode_jpeg, decode_pnm, decode_xbm, decode_tiff, decode_gif, decode_webp;
decoder_fn decode_bmp, decode_ico, decode_svg;

/* render.c: the first frame that shows anything decides how all are treated. */
struct picture render(const struct raster *raster, const struct image_request *request);

/* plan.c */
struct icon_plan {
	float mix[3];		/* a colour's tone is its brightness, blue and red, weighted by these */
	int cuts[3], cut_count;	/* the tones at which the shade changes */
	uint8_t shades[4];	/* of the bands of tones between the cuts */
	int edge;		/* colours that are this far apart get a line between them */
	int areas;		/* how many colours fill an area, up to 3 */
	int area_contrast;	/* the difference in brightness between the first two of those colours */
	bool barely_touch;	/* the edges inside the icon are short beside its outline */
};

/* Returns false if the icon has no edges inside it, and so has only its shape to show. */
bool plan_icon(const struct raster *raster, int shades, struct icon_plan *plan);

/* last-plan.c: lcdctl calls the first before it starts a decoding process. */
void share_last_plan(void);
bool recall_or_plan_icon(const struct raster *raster, int shades, struct icon_plan *plan);

/* icon.c */
struct picture draw_flat_icon(const struct raster *raster, const struct icon_plan *plan,
			      const struct image_request *request, bool outlined);

/* judge.c */
/* Line art's two tones are at least this far apart. */
#define LEAST_CONTRAST	48

/* What becomes dark on the glass */
enum ink { DARK_PARTS, LIGHT_PARTS, ALL_PARTS };

struct verdict {
	enum treatment treatment;
	bool settled;		/* the raster was not blank, so this verdict holds for later frames */
	bool opaque;		/* at most a thousandth of it is transparent */
	bool has_holes;		/* it is a shape on a transparent ground, and no mere rounded picture */
	bool mixed_outline;	/* it has flat colours, and its outline is partly light and partly dark */
	enum ink parts;
	int ground, ink;	/* the greys of the background and of what is drawn on it */
	struct icon_plan plan;
};

struct verdict judge(const struct raster *raster, const struct image_request *request);
/* The raster as greys, with @parts dark and all that is transparent white. */
struct picture lay_on_white(const struct raster *raster, enum ink parts);

/* shades.c: these turn a picture of greys, which has the panel's size, into the panel's shades. */
void dither(struct picture *picture, int shades);
void take_nearest(struct picture *picture, int shades);
void draw_crisply(struct picture *picture, int ground, int ink);

/* scale.c: with FIT_CONTAIN, the result may be narrower or lower than was asked for. */
struct picture fit_picture(const struct picture *from, int width, int height, enum fit fit);

#endif
