/* A rule: nodes and weights that integrate over one velocity component, in sqrt(R T0), against
 * the Gaussian of unit variance. Nodes ascend, and weights are positive and sum to 1. The built-in
 * rules are symmetric about 0 to the last bit.
 */
#ifndef LBRARE_RULE_H
#define LBRARE_RULE_H

#include <lbrare/status.h>

LBR_BEGIN_DECLS

#define LBR_MAX_RULE_SIZE 16384

typedef struct lbr_rule lbr_rule;

/* A rule by its name, in any letter case:
 *
 *   gh:N         N Gauss-Hermite points, up to 256; degree 2 N - 1
 *   half:N       N half-range Gauss-Hermite points on each side of 0, up to 128, for flows with
 *                walls. Each side is exact to degree 2 N - 1 by itself
 *   stretched:N  N points a side, 3 to 128, that crowd toward 0, for nearly free-molecular flow
 *   panels:N     N panels of 8 points a side, 16 to 1024, for such flow when it oscillates
 *   D1Q3         gh:3
 *   D1Q4:M:N     nodes in the ratio -N : -M : M : N; degree 5. N / M must exceed 3.146
 *   D1Q5:M:N     the same and 0; degree 7. N / M must lie between 2.107 and 3.146
 *   D1Q4, D1Q5   D1Q4:1:4 and D1Q5:3:7, the factors of D2Q16 and D2Q25
 */
LBR_API lbr_status lbr_rule_create(const char *name, lbr_rule **rule);

/* The caller's own nodes, which must ascend, and positive weights that sum to 1. Both arrays have
 * `count` entries. */
LBR_API lbr_status lbr_rule_create_custom(const double *nodes, const double *weights, size_t count,
                                          lbr_rule **rule);

/* Takes NULL. */
LBR_API void lbr_rule_destroy(lbr_rule *rule);

/* The name, or "custom". It lasts as long as the rule. */
LBR_API const char *lbr_rule_get_name(const lbr_rule *rule);

/* The number of nodes. */
LBR_API size_t lbr_rule_get_size(const lbr_rule *rule);

/* The highest degree up to which the rule integrates every polynomial exactly. */
LBR_API int lbr_rule_get_degree(const lbr_rule *rule);

/* The nodes, in sqrt(R T0). */
LBR_API lbr_status lbr_rule_get_nodes(const lbr_rule *rule, double *nodes, size_t count);

/* The weight of each node. */
LBR_API lbr_status lbr_rule_get_weights(const lbr_rule *rule, double *weights, size_t count);

LBR_END_DECLS

#endif
