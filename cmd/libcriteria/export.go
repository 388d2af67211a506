package main

// #include "criteria.h"
//
// // With these, the compiler checks the exported functions against the header.
// typedef const int64_t const_exponent;
// typedef const criteria_pair const_pair;
import "C"

import (
	"context"
	"runtime/cgo"

	"github.com/groebner/groebner/criteria"
)

//export criteria_new
func criteria_new(method, setting C.int, handle *C.criteria_handle) C.int {
	return guard(func() error {
		if !zero(handle) || setting != C.CRITERIA_MODULE && setting != C.CRITERIA_IDEAL {
			return errArgument
		}
		in := new(instance)
		if setting == C.CRITERIA_IDEAL {
			in.leads.Setting = criteria.Ideal
		}
		switch method {
		case C.CRITERIA_HYPERGRAPH:
			in.criterion = criteria.NewHypergraph[int64](in.leads.Setting)
		case C.CRITERIA_GEBAUER_MOLLER:
			in.criterion = criteria.NewGebauerMoller[int64](in.leads.Setting)
		case C.CRITERIA_PRODUCT:
			in.criterion = criteria.NewProduct[int64](in.leads.Setting)
		case C.CRITERIA_ALL_PAIRS:
			in.criterion = criteria.NewAllPairs[int64]()
		default:
			return errArgument
		}
		*handle = C.criteria_handle(cgo.NewHandle(in))
		return nil
	})
}

//export criteria_free
func criteria_free(handle C.criteria_handle) C.int {
	if handle == 0 {
		return C.CRITERIA_OK
	}
	return with(handle, true, func(in *instance) error {
		in.criterion = nil
		cgo.Handle(handle).Delete()
		return nil
	})
}

//export criteria_add
func criteria_add(handle C.criteria_handle, lead *C.const_exponent, variables C.size_t, component C.int, candidates *C.criteria_list) C.int {
	return with(handle, zero(candidates), func(in *instance) error {
		given, err := view(lead, variables)
		if err != nil {
			return err
		}
		if in.leads.Setting == criteria.Ideal && component != 0 {
			return criteria.ErrComponent // AllPairs has no setting to refuse it by
		}
		exponents := make([]int64, len(given))
		for v, e := range given {
			exponents[v] = int64(e)
		}
		pairs, err := in.criterion.Add(exponents, int(component))
		if err != nil {
			return err
		}
		in.leads.Exponents = append(in.leads.Exponents, exponents)
		in.leads.Components = append(in.leads.Components, int(component))
		*candidates = newList(pairs)
		return nil
	})
}

//export criteria_take
func criteria_take(handle C.criteria_handle, i, j C.size_t, needed *C.int) C.int {
	return with(handle, zero(needed), func(in *instance) error {
		pair, err := in.pair(i, j)
		if err == nil && in.criterion.Take(pair) {
			*needed = 1
		}
		return err
	})
}

//export criteria_get_counts
func criteria_get_counts(handle C.criteria_handle, counts *C.criteria_counts) C.int {
	return with(handle, zero(counts), func(in *instance) error {
		n := in.criterion.Counts()
		*counts = C.criteria_counts{
			skipped: C.int64_t(n.Skipped), candidates: C.int64_t(n.Candidates),
			coprime: C.int64_t(n.Coprime), chain: C.int64_t(n.Chain),
			taken: C.int64_t(n.Taken), first_kind: C.int64_t(n.FirstKind),
		}
		return nil
	})
}

//export criteria_irredundant
func criteria_irredundant(handle C.criteria_handle, pairs *C.criteria_list) C.int {
	return with(handle, zero(pairs), func(in *instance) error {
		found, err := in.leads.Pairs(context.Background())
		*pairs = newList(found)
		return err
	})
}

//export criteria_audit
func criteria_audit(handle C.criteria_handle, kept *C.const_pair, count C.size_t, missing, redundant *C.criteria_list) C.int {
	hasMissing, hasRedundant := zero(missing), zero(redundant)
	return with(handle, hasMissing && hasRedundant && missing != redundant, func(in *instance) error {
		given, err := view(kept, count)
		if err != nil {
			return err
		}
		pairs := make([]criteria.Pair, len(given))
		for k, p := range given {
			if pairs[k], err = in.pair(p.i, p.j); err != nil {
				return err
			}
		}
		report, err := in.leads.Audit(context.Background(), pairs)
		var gaps []criteria.Pair
		for _, gap := range report.Gaps {
			gaps = append(gaps, gap.Missing...)
		}
		*missing, *redundant = newList(gaps), newList(report.Redundant)
		return err
	})
}
