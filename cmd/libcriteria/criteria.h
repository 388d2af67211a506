/* criteria.h: choose the critical pairs of a Groebner basis computation.
 *
 * Build the library, as a shared object or an archive, with
 *
 *     go build -buildmode=c-shared  -o libcriteria.so ./cmd/libcriteria
 *     go build -buildmode=c-archive -o libcriteria.a  ./cmd/libcriteria
 *
 * and include this header, not the one that Go writes beside the library.
 *
 * The host keeps its polynomials, term order and queue. It passes the leading
 * monomial of each new basis element to criteria_add and queues the candidates.
 * When it pops one, criteria_take says whether it must still be reduced.
 *
 * Functions return CRITERIA_OK or an error code. After an error the handle is
 * unchanged and the outputs are zero or empty. No pointer is kept after a call.
 * Any thread may call any function; calls on one handle take turns.
 *
 * The library carries the Go runtime: it cannot be unloaded, a child of fork()
 * must not use it, and running out of memory ends the process.
 */
#ifndef CRITERIA_H
#define CRITERIA_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Error codes. */
enum {
    CRITERIA_OK = 0,
    CRITERIA_ERR_ARGUMENT = 1,  /* a null pointer, an unknown method or setting, an impossible count */
    CRITERIA_ERR_HANDLE = 2,    /* not from criteria_new, or already freed */
    CRITERIA_ERR_LENGTH = 3,    /* a lead is not as long as the first one */
    CRITERIA_ERR_EXPONENT = 4,  /* a negative exponent */
    CRITERIA_ERR_COMPONENT = 5, /* a negative component, or any but 0 in an ideal */
    CRITERIA_ERR_PAIR = 6,      /* not two different leads of one component */
    CRITERIA_ERR_INTERNAL = 7   /* a fault in the library; free the handle */
};

/* Methods. */
enum {
    CRITERIA_HYPERGRAPH = 0,     /* Marvan's criterion */
    CRITERIA_GEBAUER_MOLLER = 1,
    CRITERIA_PRODUCT = 2,        /* all pairs but, in an ideal, the coprime ones */
    CRITERIA_ALL_PAIRS = 3
};

/* Settings. */
enum {
    /* The product criterion is off. This is always sound. */
    CRITERIA_MODULE = 0,
    /* The product criterion is on. This is sound for ideals of a commutative
     * polynomial ring over a field; not for modules or differential operators. */
    CRITERIA_IDEAL = 1
};

/* Kinds of pair. */
enum {
    CRITERIA_FIRST_KIND = 1, /* one lead divides the other */
    CRITERIA_SECOND_KIND = 2
};

/* A criterion and its leads. 0 is never a handle, and none is used twice. */
typedef uintptr_t criteria_handle;

/* Two leads, numbered from 0 in the order they were added. In outputs, i < j.
 * In inputs, kind and the order of i and j are ignored. */
typedef struct {
    size_t i, j;
    int kind;
} criteria_pair;

/* Pairs that belong to the caller, who releases them with criteria_list_free. */
typedef struct {
    criteria_pair *pairs; /* null if count is 0 */
    size_t count;
} criteria_list;

/* What a criterion has done so far. */
typedef struct {
    int64_t skipped;    /* pairs that criteria_add did not offer */
    int64_t candidates; /* pairs that it offered */
    int64_t coprime;    /* candidates dropped by the product criterion */
    int64_t chain;      /* candidates dropped because other pairs link their leads */
    int64_t taken;      /* candidates that were needed */
    int64_t first_kind; /* those of them that are of the first kind */
} criteria_counts;

/* Creates a criterion without leads. */
int criteria_new(int method, int setting, criteria_handle *handle);

/* Releases a criterion. Lists that it returned stay valid. Freeing 0 is no error. */
int criteria_free(criteria_handle handle);

/* Adds the next lead, an array of one exponent for each variable, and returns
 * the candidates that pair it with earlier leads. The component is 0 in an
 * ideal. Any lead will do: a duplicate, a multiple of an earlier one, or 1. */
int criteria_add(criteria_handle handle, const int64_t *lead, size_t variables, int component,
                 criteria_list *candidates);

/* Sets *needed to 1 if a candidate must be treated, and to 0 if not. A needed
 * pair counts as treated from then on. Offer each candidate once, in any order
 * and at any time; a whole batch may be taken before any of it is reduced. */
int criteria_take(criteria_handle handle, size_t i, size_t j, int *needed);

/* Returns the statistics so far. */
int criteria_get_counts(criteria_handle handle, criteria_counts *counts);

/* Returns a sufficient set of pairs for the leads added so far, from which none
 * can be left out. It depends on neither the method nor criteria_take. */
int criteria_irredundant(criteria_handle handle, criteria_list *pairs);

/* Judges the pairs that another criterion kept, for the leads added so far.
 * They suffice exactly when missing is empty; the lcm of a missing pair is a
 * place where they do not. All redundant pairs can be left out together. */
int criteria_audit(criteria_handle handle, const criteria_pair *kept, size_t count,
                   criteria_list *missing, criteria_list *redundant);

/* Releases the pairs of a list and leaves it empty. The list may be null. */
void criteria_list_free(criteria_list *list);

/* Describes an error code. The string is static. */
const char *criteria_strerror(int code);

#ifdef __cplusplus
}
#endif

#endif
