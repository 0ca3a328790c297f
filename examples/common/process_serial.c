#include "common/process.h"

#include <stdlib.h>

void process_start(int *argc, char ***argv)
{
    (void)argc;
    (void)argv;
}

_Noreturn void process_exit(int code)
{
    exit(code);
}

const char *process_suffix(void)
{
    return "";
}

int process_count(void)
{
    return 1;
}

bool process_is_first(void)
{
    return true;
}

double process_largest(double value)
{
    return value;
}

lbr_status process_create_domain(int dimension, const size_t *cells, const double *lengths,
                                 lbr_domain **domain)
{
    return lbr_domain_create(dimension, cells, lengths, domain);
}
