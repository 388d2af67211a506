/* Checks the promises of criteria.h from the C side. examples/run.sh runs it. */

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "criteria.h"

#define EXPECT(condition)                                                  \
    do {                                                                   \
        if (!(condition)) {                                                \
            fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition); \
            exit(1);                                                       \
        }                                                                  \
    } while (0)

/* In this order, Gebauer-Moller keeps a pair too many. */
static const int64_t leads[4][3] = {{2, 2, 0}, {2, 0, 1}, {0, 2, 1}, {1, 1, 1}};

static void check_method(int method, size_t want) {
    criteria_handle c;
    criteria_list list, missing, redundant;
    criteria_pair queue[6], kept[6];
    criteria_counts counts;
    size_t queued = 0, taken = 0;

    EXPECT(criteria_new(method, CRITERIA_IDEAL, &c) == CRITERIA_OK);
    EXPECT(criteria_add(c, leads[0], 3, 1, &list) == CRITERIA_ERR_COMPONENT);
    for (size_t j = 0; j < 4; j++) {
        EXPECT(criteria_add(c, leads[j], 3, 0, &list) == CRITERIA_OK);
        for (size_t k = 0; k < list.count; k++) {
            EXPECT(list.pairs[k].i < j && list.pairs[k].j == j && list.pairs[k].kind == CRITERIA_SECOND_KIND);
            queue[queued++] = list.pairs[k];
        }
        criteria_list_free(&list);
        EXPECT(list.pairs == NULL && list.count == 0);
    }
    for (size_t k = 0; k < queued; k++) {
        int needed;
        EXPECT(criteria_take(c, queue[k].j, queue[k].i, &needed) == CRITERIA_OK);
        if (needed)
            kept[taken++] = queue[k];
    }
    EXPECT(taken == want);
    EXPECT(criteria_get_counts(c, &counts) == CRITERIA_OK);
    EXPECT(counts.taken == (int64_t)want && counts.candidates == (int64_t)queued);
    EXPECT(counts.skipped + counts.chain + counts.taken == 6);

    EXPECT(criteria_audit(c, kept, taken, &missing, &redundant) == CRITERIA_OK);
    EXPECT(missing.count == 0 && redundant.count == want - 3);
    criteria_list_free(&redundant);
    EXPECT(criteria_irredundant(c, &list) == CRITERIA_OK && list.count == 3);
    EXPECT(criteria_audit(c, list.pairs, 2, &missing, &redundant) == CRITERIA_OK);
    EXPECT(criteria_free(c) == CRITERIA_OK);
    EXPECT(missing.count == 1 && redundant.count == 0);
    EXPECT(missing.pairs[0].i == list.pairs[2].i && missing.pairs[0].j == list.pairs[2].j);
    criteria_list_free(&missing);
    criteria_list_free(&list);
}

static void check_errors(void) {
    const int64_t negative[] = {1, -1, 0}, largest[] = {INT64_MAX, INT64_MAX, INT64_MAX};
    const criteria_pair across = {0, 1, 0};
    criteria_handle c = 99;
    criteria_list list, other;
    int needed = 1;

    EXPECT(criteria_new(4, CRITERIA_MODULE, &c) == CRITERIA_ERR_ARGUMENT && c == 0);
    EXPECT(criteria_new(CRITERIA_HYPERGRAPH, 2, &c) == CRITERIA_ERR_ARGUMENT);
    EXPECT(criteria_new(CRITERIA_HYPERGRAPH, CRITERIA_MODULE, NULL) == CRITERIA_ERR_ARGUMENT);
    EXPECT(criteria_add(0, leads[0], 3, 0, &list) == CRITERIA_ERR_HANDLE);
    EXPECT(criteria_free(0) == CRITERIA_OK && criteria_free(UINTPTR_MAX) == CRITERIA_ERR_HANDLE);

    EXPECT(criteria_new(CRITERIA_HYPERGRAPH, CRITERIA_MODULE, &c) == CRITERIA_OK);
    EXPECT(criteria_add(c, leads[0], 3, 0, &list) == CRITERIA_OK);
    EXPECT(criteria_add(c, leads[1], 3, 5, &list) == CRITERIA_OK && list.pairs == NULL);
    EXPECT(criteria_add(c, NULL, 3, 0, &list) == CRITERIA_ERR_ARGUMENT);
    EXPECT(criteria_add(c, leads[2], (size_t)-1, 0, &list) == CRITERIA_ERR_ARGUMENT);
    EXPECT(criteria_add(c, leads[2], 3, 0, NULL) == CRITERIA_ERR_ARGUMENT);
    EXPECT(criteria_add(c, leads[2], 2, 0, &list) == CRITERIA_ERR_LENGTH);
    EXPECT(criteria_add(c, negative, 3, 0, &list) == CRITERIA_ERR_EXPONENT);
    EXPECT(criteria_add(c, leads[2], 3, -1, &list) == CRITERIA_ERR_COMPONENT);
    EXPECT(criteria_add(c, largest, 3, 0, &list) == CRITERIA_OK && list.count == 1);
    EXPECT(list.pairs[0].j == 2 && list.pairs[0].kind == CRITERIA_FIRST_KIND);
    criteria_list_free(&list);
    criteria_list_free(NULL);

    EXPECT(criteria_take(c, 0, 1, &needed) == CRITERIA_ERR_PAIR && needed == 0);
    EXPECT(criteria_take(c, 0, 0, &needed) == CRITERIA_ERR_PAIR);
    EXPECT(criteria_take(c, 0, SIZE_MAX, &needed) == CRITERIA_ERR_PAIR);
    EXPECT(criteria_take(c, 0, 2, NULL) == CRITERIA_ERR_ARGUMENT);
    EXPECT(criteria_take(c, 0, 2, &needed) == CRITERIA_OK && needed == 1);
    EXPECT(criteria_audit(c, &across, 1, &list, &other) == CRITERIA_ERR_PAIR);
    EXPECT(criteria_audit(c, NULL, 1, &list, &other) == CRITERIA_ERR_ARGUMENT);
    EXPECT(criteria_audit(c, NULL, 0, &list, &list) == CRITERIA_ERR_ARGUMENT);
    EXPECT(criteria_get_counts(c, NULL) == CRITERIA_ERR_ARGUMENT);

    EXPECT(criteria_free(c) == CRITERIA_OK);
    EXPECT(criteria_free(c) == CRITERIA_ERR_HANDLE);
    EXPECT(criteria_irredundant(c, &list) == CRITERIA_ERR_HANDLE);
    for (int code = CRITERIA_OK; code <= CRITERIA_ERR_INTERNAL; code++)
        EXPECT(strcmp(criteria_strerror(code), criteria_strerror(-1)) != 0);
}

enum { THREADS = 4, STAIRS = 200 };

static criteria_handle shared;

static void *add_stairs(void *first) {
    for (int64_t x = *(int64_t *)first; x < STAIRS; x += THREADS) {
        const int64_t lead[] = {x, STAIRS - x};
        criteria_list list;
        EXPECT(criteria_add(shared, lead, 2, 0, &list) == CRITERIA_OK);
        criteria_list_free(&list);
    }
    return NULL;
}

static void check_threads(void) {
    pthread_t threads[THREADS];
    int64_t first[THREADS];
    criteria_list list;

    EXPECT(criteria_new(CRITERIA_HYPERGRAPH, CRITERIA_MODULE, &shared) == CRITERIA_OK);
    for (int k = 0; k < THREADS; k++) {
        first[k] = k;
        EXPECT(pthread_create(&threads[k], NULL, add_stairs, &first[k]) == 0);
    }
    for (int k = 0; k < THREADS; k++)
        EXPECT(pthread_join(threads[k], NULL) == 0);
    EXPECT(criteria_irredundant(shared, &list) == CRITERIA_OK && list.count == STAIRS - 1);
    criteria_list_free(&list);
    EXPECT(criteria_free(shared) == CRITERIA_OK);
}

int main(void) {
    check_method(CRITERIA_HYPERGRAPH, 3);
    check_method(CRITERIA_GEBAUER_MOLLER, 4);
    check_method(CRITERIA_PRODUCT, 6);
    check_method(CRITERIA_ALL_PAIRS, 6);
    check_errors();
    check_threads();
    puts("the library keeps the promises of criteria.h");
    return 0;
}
