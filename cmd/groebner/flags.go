package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
)

// A flagValue parses a flag as soon as it is given, so that a mistake costs no work.
type flagValue struct {
	text string
	set  func(string) error
}

func (v *flagValue) String() string { return v.text }
func (v *flagValue) Type() string   { return "string" }

func (v *flagValue) Set(text string) error {
	v.text = text
	return v.set(text)
}

// parsedFlag adds a flag whose text parse turns into *target. The shell completes
// it from suggestions.
func parsedFlag[T any](cmd *cobra.Command, target *T, name, usage string, parse func(string) (T, error), suggestions ...string) {
	cmd.Flags().Var(&flagValue{set: func(text string) (err error) {
		*target, err = parse(text)
		return err
	}}, name, usage)
	// This fails only for a flag that is missing or has a completion already.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(suggestions, cobra.ShellCompDirectiveNoFileComp))
}

// choiceFlag adds a flag that sets *target to the value with the given name.
// The first is the default.
func choiceFlag[T any](cmd *cobra.Command, target *T, name, usage string, names []string, values ...T) {
	*target = values[0]
	list := strings.Join(names, ", ")
	parsedFlag(cmd, target, name, usage+": "+list, func(text string) (T, error) {
		if i := slices.Index(names, strings.ToLower(text)); i >= 0 {
			return values[i], nil
		}
		return values[0], fmt.Errorf("expected one of %s", list)
	}, names...)
	cmd.Flags().Lookup(name).DefValue = names[0]
}

// countFlag adds a flag for an integer from 1 to limit. *target stays as it is without the flag.
func countFlag(cmd *cobra.Command, target *int, name, usage string, limit int) {
	parsedFlag(cmd, target, name, usage, func(text string) (int, error) {
		n, err := strconv.Atoi(text)
		if err != nil || n < 1 || n > limit {
			return 0, fmt.Errorf("expected an integer from 1 to %d", limit)
		}
		return n, nil
	})
}

// parseDuration takes a bare number as seconds.
func parseDuration(text string) (time.Duration, error) {
	if strings.Trim(text, "0123456789.") == "" {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	if err != nil || d < 0 {
		return 0, errors.New("expected a duration such as 90s, 10m or 2h")
	}
	return d, nil
}

// parseSize reads bytes, or a number with K, M, G or T for a power of 1024.
func parseSize(text string) (int64, error) {
	number := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "IB"), "B")
	shift := 0
	for i, unit := range []string{"K", "M", "G", "T"} {
		if rest, ok := strings.CutSuffix(number, unit); ok && shift == 0 {
			number, shift = rest, 10*(i+1)
		}
	}
	size, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if size = math.Ceil(math.Ldexp(size, shift)); err != nil || !(0 <= size && size < 1<<62) {
		return 0, errors.New("expected a size such as 500M or 4G")
	}
	return int64(size), nil
}
