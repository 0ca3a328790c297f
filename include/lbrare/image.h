/* Segmented images in files: TIFF, PNG, NumPy, text and raw bytes.
 *
 * x runs along a row, y over rows in the order of the file, and z over slices. A NumPy array is
 * indexed [z][y][x]. Values are the stored ones: photometry and palettes do not change them.
 * An image keeps its file open, and reads only what is asked for.
 */
#ifndef LBRARE_IMAGE_H
#define LBRARE_IMAGE_H

#include <lbrare/domain.h>

LBR_BEGIN_DECLS

#define LBR_MAX_IMAGE_SIDE 1000000
#define LBR_MAX_IMAGE_VOXELS 1000000000000
#define LBR_MAX_PHASES 256

typedef struct lbr_image lbr_image;

/* Opens a file, whose content tells its format. LBR_ERROR_FILE if it cannot be read;
 * LBR_ERROR_FORMAT if it is damaged, cut off or beyond the limits; LBR_ERROR_UNAVAILABLE if this
 * build lacks libtiff or libpng; LBR_ERROR_MISMATCH if it has no header and is no text, so that
 * it needs lbr_image_open_with_size(). */
LBR_API lbr_status lbr_image_open(const char *path, lbr_image **image);

/* The same for raw bytes, one a voxel with x running fastest. Text may hold the slices one below
 * the other, or all voxels in one column. LBR_ERROR_MISMATCH if the file is of another size. */
LBR_API lbr_status lbr_image_open_with_size(const char *path, const size_t cells[3],
                                            lbr_image **image);

/* Takes NULL. */
LBR_API void lbr_image_destroy(lbr_image *image);

/* "TIFF", "PNG", "NumPy", "text" or "raw". The text is static. */
LBR_API const char *lbr_image_get_format_name(const lbr_image *image);

/* The voxels along an axis; 1 for an axis that the image lacks. */
LBR_API size_t lbr_image_get_cells(const lbr_image *image, lbr_axis axis);

/* Narrows the image to the box that starts at voxel `first` and is `cells` wide. */
LBR_API lbr_status lbr_image_crop(lbr_image *image, const size_t first[3], const size_t cells[3]);

/* The stored value of each voxel, with x running fastest. LBR_ERROR_FILE and LBR_ERROR_FORMAT as
 * above, after which `values` may be partly written. */
LBR_API lbr_status lbr_image_read(const lbr_image *image, double *values, size_t count);

/* Makes the voxels that hold `pore` gas, and all others wall 1, in a domain with the image's
 * cells. Each rank of a distributed domain calls this, and reads its own part.
 *
 * A segmented image has few values, all of them whole numbers. `phases` is the most to accept: 2,
 * unless several solids have labels of their own. LBR_ERROR_UNSUPPORTED for a grey-scale image,
 * which has more; LBR_ERROR_MISMATCH if there are several and none is `pore`. Also
 * LBR_ERROR_FILE and LBR_ERROR_FORMAT. */
LBR_API lbr_status lbr_domain_set_solids_from_image(lbr_domain *domain, const lbr_image *image,
                                                    double pore, int phases);

LBR_END_DECLS

#endif
