/* A Buchberger loop in C that leaves the choice of pairs to libcriteria.
 *
 * Its polynomials are differences of two monomials, which S-polynomials and
 * reduction preserve. It finds the equations of the curve (t^3, t^4, t^5) by
 * eliminating t in the lexicographic order. */

#include <stdio.h>
#include <stdlib.h>

#include "criteria.h"

enum { VARIABLES = 4, MAX_BASIS = 100 };

static const char names[VARIABLES] = {'t', 'x', 'y', 'z'};

typedef struct { int64_t e[VARIABLES]; } monomial;
typedef struct { monomial lead, tail; } binomial;

static binomial basis[MAX_BASIS];
static size_t size;
static criteria_pair queue[MAX_BASIS * MAX_BASIS / 2];
static size_t queued;
static criteria_handle criterion;

static void fail(const char *message) {
    fprintf(stderr, "binomial: %s\n", message);
    exit(1);
}

static void check(int code) {
    if (code != CRITERIA_OK)
        fail(criteria_strerror(code));
}

static int compare(monomial a, monomial b) {
    for (int v = 0; v < VARIABLES; v++)
        if (a.e[v] != b.e[v])
            return a.e[v] < b.e[v] ? -1 : 1;
    return 0;
}

static int divides(monomial a, monomial b) {
    for (int v = 0; v < VARIABLES; v++)
        if (a.e[v] > b.e[v])
            return 0;
    return 1;
}

/* Replaces the factor g.lead of m by g.tail. */
static monomial rewrite(monomial m, binomial g) {
    for (int v = 0; v < VARIABLES; v++)
        m.e[v] += g.tail.e[v] - g.lead.e[v];
    return m;
}

static monomial normal_form(monomial m) {
    for (size_t k = 0; k < size;)
        if (divides(basis[k].lead, m)) {
            m = rewrite(m, basis[k]);
            k = 0;
        } else {
            k++;
        }
    return m;
}

/* Reduces a - b and, unless that gives zero, adds it to the basis. */
static void insert(monomial a, monomial b) {
    a = normal_form(a);
    b = normal_form(b);
    if (compare(a, b) == 0)
        return;
    if (size == MAX_BASIS)
        fail("the basis is too large");
    basis[size] = compare(a, b) > 0 ? (binomial){a, b} : (binomial){b, a};

    criteria_list candidates;
    check(criteria_add(criterion, basis[size++].lead.e, VARIABLES, 0, &candidates));
    for (size_t k = 0; k < candidates.count; k++)
        queue[queued++] = candidates.pairs[k];
    criteria_list_free(&candidates);
}

static void treat(size_t i, size_t j) {
    monomial lcm = basis[i].lead;
    for (int v = 0; v < VARIABLES; v++)
        if (lcm.e[v] < basis[j].lead.e[v])
            lcm.e[v] = basis[j].lead.e[v];
    insert(rewrite(lcm, basis[i]), rewrite(lcm, basis[j]));
}

static void print(monomial m, const char *end) {
    const char *times = "";
    for (int v = 0; v < VARIABLES; v++)
        if (m.e[v] > 0) {
            printf(m.e[v] > 1 ? "%s%c^%d" : "%s%c", times, names[v], (int)m.e[v]);
            times = "*";
        }
    fputs(end, stdout);
}

int main(void) {
    check(criteria_new(CRITERIA_HYPERGRAPH, CRITERIA_IDEAL, &criterion));
    insert((monomial){{3, 0, 0, 0}}, (monomial){{0, 1, 0, 0}});
    insert((monomial){{4, 0, 0, 0}}, (monomial){{0, 0, 1, 0}});
    insert((monomial){{5, 0, 0, 0}}, (monomial){{0, 0, 0, 1}});
    for (size_t next = 0; next < queued; next++) {
        int needed;
        check(criteria_take(criterion, queue[next].i, queue[next].j, &needed));
        if (needed)
            treat(queue[next].i, queue[next].j);
    }

    for (size_t k = 0; k < size; k++)
        if (basis[k].lead.e[0] == 0) {
            print(basis[k].lead, " - ");
            print(basis[k].tail, "\n");
        }
    criteria_counts counts;
    check(criteria_get_counts(criterion, &counts));
    printf("treated %d of %d pairs\n", (int)counts.taken, (int)(counts.skipped + counts.candidates));

    /* In a Groebner basis the other pairs reduce to zero too. */
    const size_t complete = size;
    for (size_t j = 0; j < complete; j++)
        for (size_t i = 0; i < j; i++)
            treat(i, j);
    if (size != complete)
        fail("the result is not a Groebner basis");
    check(criteria_free(criterion));
    return 0;
}
