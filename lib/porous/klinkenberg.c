#include <lbrare/permeability.h>

#include "base/error.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdint.h>

static lbr_status check_data(const double *pressures, const double *permeabilities, size_t count)
{
    LBRI_REQUIRE(pressures);
    LBRI_REQUIRE(permeabilities);
    if (count > PTRDIFF_MAX / sizeof *pressures) {
        return LBRI_FAIL(LBR_ERROR_ARGUMENT, "count is %zu, more than an array can hold", count);
    }
    size_t others = 0;
    for (size_t i = 0; i < count; i++) {
        LBRI_TRY(lbri_check_range("a pressure", pressures[i], 1e-100, 1e100));
        LBRI_TRY(lbri_check_range("a permeability", permeabilities[i], 1e-100, 1e100));
        others += 1 / pressures[i] != 1 / pressures[0];
    }
    return others > 0 ? LBR_OK
                      : LBRI_FAIL(LBR_ERROR_ARGUMENT,
                                  "the Klinkenberg fit needs two or more different pressures");
}

/* The law is a straight line against 1 / p. */
lbr_status lbr_klinkenberg_fit(const double *pressures, const double *permeabilities, size_t count,
                               double *intrinsic, double *slip_pressure, double *misfit)
{
    LBRI_REQUIRE(intrinsic);
    LBRI_REQUIRE(slip_pressure);
    LBRI_TRY(check_data(pressures, permeabilities, count));
    const double mean_permeability = gsl_stats_mean(permeabilities, 1, count);
    double mean_inverse = 0;
    for (size_t i = 0; i < count; i++) {
        mean_inverse += 1 / pressures[i] / (double)count;
    }
    double variance = 0;
    double covariance = 0;
    for (size_t i = 0; i < count; i++) {
        const double departure = 1 / pressures[i] - mean_inverse;
        variance += departure * departure;
        covariance += departure * (permeabilities[i] - mean_permeability);
    }
    const double slope = covariance / variance;
    const double intercept = mean_permeability - slope * mean_inverse;
    if (!(intercept > 0)) {
        return LBRI_FAIL(LBR_ERROR_NO_SOLUTION,
                         "Klinkenberg's law gives no positive intrinsic permeability here: the "
                         "flow is beyond the slip regime; fit higher pressures");
    }
    double worst = 0;
    for (size_t i = 0; i < count; i++) {
        worst = fmax(worst, fabs((intercept + slope / pressures[i]) / permeabilities[i] - 1));
    }
    *intrinsic = intercept;
    *slip_pressure = slope / intercept;
    if (misfit != NULL) {
        *misfit = worst;
    }
    return LBR_OK;
}
