#include "velocity/gauss.h"

#include "base/memory.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_sort_double.h>

enum {
    PANELS = 64,
    PANEL_POINTS = 24,
    SAMPLES = PANELS * PANEL_POINTS
};

/* Beyond this speed the Gaussian outweighs every polynomial that a rule needs. */
static const double FASTEST = 36;

/* Of the orthonormal polynomials: x p[k] = off[k+1] p[k+1] + diagonal[k] p[k] + off[k] p[k-1]. */
typedef struct recurrence {
    double diagonal[LBRI_MAX_GAUSS_POINTS];
    double off[LBRI_MAX_GAUSS_POINTS + 1];
} recurrence;

/* A measure as a fine quadrature, with room for two polynomials times the root of its weights. */
typedef struct measure {
    double point[SAMPLES];
    double mass[SAMPLES];
    double present[SAMPLES];
    double previous[SAMPLES];
} measure;

/* A Newton step toward a root of p[size]. The weight is Christoffel's, 1 / sum p[k]^2, which
 * unlike that from an eigenvector keeps its digits however small it is. */
static void polish(const recurrence *terms, int size, double *node, double *weight)
{
    long double value[2] = {1, 0};
    long double slope[2] = {0, 0};
    long double squares = 0;
    for (int k = 0; k < size; k++) {
        const long double shifted = (long double)*node - terms->diagonal[k];
        const long double next = shifted * value[0] - terms->off[k] * value[1];
        const long double next_slope = value[0] + shifted * slope[0] - terms->off[k] * slope[1];
        squares += value[0] * value[0];
        value[1] = value[0];
        slope[1] = slope[0];
        value[0] = next / terms->off[k + 1];
        slope[0] = next_slope / terms->off[k + 1];
    }
    *node = (double)(*node - value[0] / slope[0]);
    *weight = (double)(1 / squares);
}

static void normalize(lbri_gauss *rule)
{
    long double total = 0;
    for (int i = 0; i < rule->size; i++) {
        total += rule->weight[i];
    }
    for (int i = 0; i < rule->size; i++) {
        rule->weight[i] = (double)(rule->weight[i] / total);
    }
}

/* Golub and Welsch: the nodes are the eigenvalues of the recurrence's matrix. GSL works on our
 * memory here, since its own rule generator aborts when an allocation fails. */
static lbr_status solve_recurrence(const recurrence *terms, int size, lbri_gauss *rule)
{
    const size_t n = (size_t)size;
    double *entries = NULL;
    LBRI_ALLOCATE(entries, n * (n + 2));
    for (size_t k = 0; k < n; k++) {
        entries[k * n + k] = terms->diagonal[k];
        if (k > 0) {
            entries[k * n + k - 1] = terms->off[k];
        }
    }
    gsl_matrix_view matrix = gsl_matrix_view_array(entries, n, n);
    gsl_vector_view nodes = gsl_vector_view_array(rule->node, n);
    gsl_eigen_symm_workspace work = {.size = n, .d = entries + n * n, .sd = entries + n * (n + 1)};
    gsl_eigen_symm(&matrix.matrix, &nodes.vector, &work);
    free(entries);
    gsl_sort(rule->node, 1, n);
    rule->size = size;
    for (int i = 0; i < size; i++) {
        polish(terms, size, &rule->node[i], &rule->weight[i]);
        polish(terms, size, &rule->node[i], &rule->weight[i]);
    }
    normalize(rule);
    return LBR_OK;
}

lbr_status lbri_gauss_hermite(int size, lbri_gauss *rule)
{
    recurrence terms = {0};
    for (int k = 1; k <= size; k++) {
        terms.off[k] = sqrt(k);
    }
    return solve_recurrence(&terms, size, rule);
}

lbr_status lbri_gauss_legendre(int size, lbri_gauss *rule)
{
    recurrence terms = {0};
    for (int k = 1; k <= size; k++) {
        terms.off[k] = k / sqrt(4.0 * k * k - 1);
    }
    return solve_recurrence(&terms, size, rule);
}

/* A constant on [low, high]. Panels shrink toward the ends, as a polynomial's wiggles do. */
static lbr_status sample_interval(double low, double high, measure **samples)
{
    lbri_gauss panel;
    LBRI_TRY(lbri_gauss_legendre(PANEL_POINTS, &panel));
    LBRI_ALLOCATE(*samples, 1);
    for (int p = 0; p < PANELS; p++) {
        const double start = low + (high - low) * (1 - cos(M_PI * p / PANELS)) / 2;
        const double end = low + (high - low) * (1 - cos(M_PI * (p + 1) / PANELS)) / 2;
        for (int i = 0; i < PANEL_POINTS; i++) {
            (*samples)->point[p * PANEL_POINTS + i] =
                start + (end - start) * (1 + panel.node[i]) / 2;
            (*samples)->mass[p * PANEL_POINTS + i] = (end - start) * panel.weight[i];
        }
    }
    return LBR_OK;
}

/* Stieltjes' procedure on the samples, which it frees. A recurrence from raw moments would lose
 * all digits by 15 points. */
static lbr_status solve_measure(measure *samples, int size, lbri_gauss *rule)
{
    recurrence terms = {0};
    for (int i = 0; i < SAMPLES; i++) {
        samples->present[i] = sqrt(samples->mass[i]);
    }
    for (int k = 0; k <= size; k++) {
        long double squares = 0;
        long double first_moment = 0;
        for (int i = 0; i < SAMPLES; i++) {
            const long double square = (long double)samples->present[i] * samples->present[i];
            squares += square;
            first_moment += square * samples->point[i];
        }
        const double norm = (double)sqrtl(squares);
        terms.off[k] = k == 0 ? 0 : norm;
        terms.diagonal[k] = (double)(first_moment / squares);
        for (int i = 0; i < SAMPLES; i++) {
            const double value = samples->present[i] / norm;
            samples->present[i] = (samples->point[i] - terms.diagonal[k]) * value -
                                  terms.off[k] * samples->previous[i];
            samples->previous[i] = value;
        }
    }
    free(samples);
    return solve_recurrence(&terms, size, rule);
}

lbr_status lbri_gauss_quadrant(int size, lbri_gauss *rule)
{
    measure *samples = NULL;
    LBRI_TRY(sample_interval(-M_PI_4, M_PI_4, &samples));
    for (int i = 0; i < SAMPLES; i++) {
        samples->point[i] = sin(samples->point[i]);
    }
    LBRI_TRY(solve_measure(samples, size, rule));
    for (int i = 0; i < size; i++) {
        rule->node[i] = asin(rule->node[i]);
    }
    return LBR_OK;
}

lbr_status lbri_gauss_radial(int size, int dimension, int stretch, int power, lbri_gauss *rule)
{
    measure *samples = NULL;
    LBRI_TRY(sample_interval(0, pow(FASTEST, 1.0 / stretch), &samples));
    for (int i = 0; i < SAMPLES; i++) {
        const double t = samples->point[i];
        samples->mass[i] *= gsl_pow_int(t, power) * exp(-gsl_pow_int(t, 2 * stretch) / 2);
    }
    LBRI_TRY(solve_measure(samples, size, rule));
    for (int i = 0; i < size; i++) {
        rule->weight[i] *= gsl_pow_int(rule->node[i], stretch * dimension - 1 - power);
        rule->node[i] = gsl_pow_int(rule->node[i], stretch);
    }
    normalize(rule);
    return LBR_OK;
}
