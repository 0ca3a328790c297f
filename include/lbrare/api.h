/* What every public header needs. */
#ifndef LBRARE_API_H
#define LBRARE_API_H

#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define LBR_API __attribute__((visibility("default")))
#else
#define LBR_API
#endif

#ifdef __cplusplus
#define LBR_BEGIN_DECLS extern "C" {
#define LBR_END_DECLS }
#else
#define LBR_BEGIN_DECLS
#define LBR_END_DECLS
#endif

typedef enum lbr_axis {
    LBR_AXIS_X = 0,
    LBR_AXIS_Y = 1,
    LBR_AXIS_Z = 2
} lbr_axis;

#endif
