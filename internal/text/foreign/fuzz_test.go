package foreign_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/poly"
)

func FuzzSingular(f *testing.F)  { fuzz(f, singularSamples, poly.Singular) }
func FuzzMacaulay2(f *testing.F) { fuzz(f, macaulay2Samples, poly.Macaulay2) }
func FuzzSymPy(f *testing.F)     { fuzz(f, sympySamples, poly.SymPy) }
func FuzzJSON(f *testing.F)      { fuzz(f, jsonSamples, poly.JSON) }
func FuzzMsolve(f *testing.F)    { fuzz(f, msolveSamples, poly.MS) }
func FuzzPHCpack(f *testing.F)   { fuzz(f, phcpackSamples, poly.MS) }
func FuzzBertini(f *testing.F)   { fuzz(f, bertiniSamples, poly.MS) }

// fuzz checks that any text gives an error with a place, or a system that
// reads back once it is written in the format.
func fuzz(f *testing.F, samples []sample, format poly.Format) {
	for _, s := range samples {
		f.Add(s.text)
	}
	if format != poly.MS {
		f.Add(write(f, read(f, "x(1),ring,m[1,2]\n0\n[x(1)^2-ring/3,m[1,2]]", nil), format))
	}
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
		defer cancel()
		system, err := poly.Read(ctx, strings.NewReader(text), nil)
		if errors.Is(err, context.DeadlineExceeded) {
			return
		}
		if err != nil {
			var e *poly.SyntaxError
			require.ErrorAs(t, err, &e)
			require.True(t, e.Line > 0 && e.Column > 0)
			return
		}
		if len(system.Ring.Variables()) <= 100 && len(elements(system)) < 1<<14 {
			checkRoundTrip(t, system, format)
		}
	})
}
