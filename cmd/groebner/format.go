package main

import (
	"strconv"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/text/export"
	"github.com/groebner/groebner/poly"
)

// formatFlags are the flags of the commands that write polynomials. Set Threads
// from the engineFlags.
type formatFlags struct{ export.Options }

// addFormatFlags gives cmd --format and --digits.
func addFormatFlags(cmd *cobra.Command) *formatFlags {
	f := new(formatFlags)
	choiceFlag(cmd, &f.Format, "format", "the output's `FORMAT`", export.Formats(), export.Formats()...)
	countFlag(cmd, &f.Digits, "digits", "round rational coefficients to `N` significant digits", export.MaxDigits)
	return f
}

// check refuses, before the work is done, a format that does not suit the ring.
func (f *formatFlags) check(ring *poly.Ring) error { return f.Check((*algebra.Ring)(ring)) }

// provedMember says in JSON whether a result is proved.
func provedMember(proved bool) export.Member {
	return export.Member{Name: "proved", JSON: strconv.FormatBool(proved)}
}

// writeElements writes polynomials with the system's ring, or vectors with its module.
func writeElements[E poly.Element](in *invocation, f *formatFlags, system *poly.System, elements []E, members ...export.Member) error {
	ring := (*algebra.Ring)(system.Ring)
	if system.Module != nil {
		ring = (*algebra.Ring)(system.Module)
	}
	list := make([]algebra.Poly, len(elements))
	for i, e := range elements {
		if list[i] = algebra.Poly(e); e.Err() != nil {
			return e.Err()
		}
	}
	options := f.Options
	options.Members = members
	if err := export.Write(in.ctx, in.out, ring, list, options); err != nil {
		return err
	}
	return in.out.Flush() // so that any notes follow the result
}
