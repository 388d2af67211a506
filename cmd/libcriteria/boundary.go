package main

// #include <stdlib.h>
// #include "criteria.h"
import "C"

import (
	"errors"
	"math"
	"runtime/cgo"
	"sync"
	"unsafe"

	"github.com/groebner/groebner/criteria"
)

var (
	errArgument = errors.New("invalid argument")
	errHandle   = errors.New("invalid handle")
)

// guard runs f and turns its error, or its panic, into a code.
func guard(f func() error) (code C.int) {
	defer func() {
		if recover() != nil {
			code = C.CRITERIA_ERR_INTERNAL
		}
	}()
	switch err := f(); {
	case err == nil:
		return C.CRITERIA_OK
	case errors.Is(err, errArgument):
		return C.CRITERIA_ERR_ARGUMENT
	case errors.Is(err, errHandle):
		return C.CRITERIA_ERR_HANDLE
	case errors.Is(err, criteria.ErrLength):
		return C.CRITERIA_ERR_LENGTH
	case errors.Is(err, criteria.ErrNegative):
		return C.CRITERIA_ERR_EXPONENT
	case errors.Is(err, criteria.ErrComponent):
		return C.CRITERIA_ERR_COMPONENT
	case errors.Is(err, criteria.ErrPair):
		return C.CRITERIA_ERR_PAIR
	}
	return C.CRITERIA_ERR_INTERNAL
}

type criterion interface {
	criteria.Criterion[int64]
	Counts() criteria.Counts
}

// An instance is what a handle stands for.
type instance struct {
	sync.Mutex
	criterion criterion // nil once freed
	leads     criteria.Leads[int64]
}

// lookup returns nil for an invalid handle, which package cgo reports by a panic.
func lookup(handle C.criteria_handle) *instance {
	defer func() { _ = recover() }()
	return cgo.Handle(handle).Value().(*instance)
}

// with runs f on a handle's instance, alone and guarded, if the outputs are valid.
func with(handle C.criteria_handle, valid bool, f func(*instance) error) C.int {
	return guard(func() error {
		in := lookup(handle)
		if in == nil {
			return errHandle
		}
		in.Lock()
		defer in.Unlock()
		switch {
		case in.criterion == nil:
			return errHandle
		case !valid:
			return errArgument
		}
		return f(in)
	})
}

// zero clears an output, and reports whether there is one.
func zero[T any](output *T) bool {
	if output != nil {
		*output = *new(T)
	}
	return output != nil
}

// view returns the caller's array as a slice.
func view[T any](first *T, count C.size_t) ([]T, error) {
	// The bound catches a negative number that was converted to size_t.
	if first == nil && count > 0 || count > math.MaxInt32 {
		return nil, errArgument
	}
	return unsafe.Slice(first, count), nil
}

// pair checks a pair from the caller.
func (in *instance) pair(i, j C.size_t) (criteria.Pair, error) {
	i, j = min(i, j), max(i, j)
	components := in.leads.Components
	if i == j || j >= C.size_t(len(components)) || components[i] != components[j] {
		return criteria.Pair{}, criteria.ErrPair
	}
	return criteria.Pair{I: int(i), J: int(j)}, nil
}

// newList copies pairs to the C heap.
func newList(pairs []criteria.Pair) C.criteria_list {
	if len(pairs) == 0 {
		return C.criteria_list{}
	}
	count := C.size_t(len(pairs))
	first := (*C.criteria_pair)(C.malloc(count * C.sizeof_criteria_pair))
	copies := unsafe.Slice(first, count)
	for k, p := range pairs {
		copies[k] = C.criteria_pair{i: C.size_t(p.I), j: C.size_t(p.J), kind: C.CRITERIA_SECOND_KIND}
		if p.Kind == criteria.FirstKind {
			copies[k].kind = C.CRITERIA_FIRST_KIND
		}
	}
	return C.criteria_list{pairs: first, count: count}
}
