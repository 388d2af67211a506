//go:build cgo

/* The functions of criteria.h that need nothing from Go. */

#include <stdlib.h>

#include "criteria.h"

void criteria_list_free(criteria_list *list) {
    if (list) {
        free(list->pairs);
        list->pairs = NULL;
        list->count = 0;
    }
}

const char *criteria_strerror(int code) {
    switch (code) {
    case CRITERIA_OK:            return "no error";
    case CRITERIA_ERR_ARGUMENT:  return "null pointer, unknown method or setting, or impossible count";
    case CRITERIA_ERR_HANDLE:    return "unknown or freed handle";
    case CRITERIA_ERR_LENGTH:    return "lead is not as long as the first one";
    case CRITERIA_ERR_EXPONENT:  return "negative exponent";
    case CRITERIA_ERR_COMPONENT: return "component is negative, or not 0 in an ideal";
    case CRITERIA_ERR_PAIR:      return "pair is not two different leads of one component";
    case CRITERIA_ERR_INTERNAL:  return "internal fault";
    default:                     return "unknown error code";
    }
}
