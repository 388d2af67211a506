package pde

import (
	"slices"
	"strconv"
	"strings"
)

// A namer hands out names that are not in use, and of which no name in use would
// read as a derivative.
type namer map[string]bool

func namesIn(names Names) namer {
	all, taken := slices.Concat(names.Independent, names.Dependent, names.Parameters), namer{}
	for _, f := range names.Functions {
		all = append(all, f.Name)
	}
	for _, name := range all {
		stem, _, _ := strings.Cut(name, "_")
		taken[name], taken[stem] = true, true
	}
	return taken
}

// claim takes all of some names if they are plain, distinct and free, and otherwise none.
func (taken namer) claim(names ...string) bool {
	distinct := slices.Compact(slices.Sorted(slices.Values(names)))
	if len(distinct) < len(names) || slices.ContainsFunc(names, func(name string) bool {
		return taken[name] || strings.ContainsFunc(name, func(c rune) bool { return c == '_' || c > 'z' })
	}) {
		return false
	}
	for _, name := range names {
		taken[name] = true
	}
	return true
}

// numbered returns f1, f2, ... for the first of the stems, or else repetitions of the
// last, for which all n are free.
func (taken namer) numbered(n int, stems ...string) []string {
	for i := 0; ; i++ {
		last := len(stems) - 1
		stem, names := strings.Repeat(stems[min(i, last)], 1+max(0, i-last)), make([]string, n)
		for k := range names {
			names[k] = stem + strconv.Itoa(k+1)
		}
		if taken.claim(names...) {
			return names
		}
	}
}

// letters returns the first n letters of an alphabet, or else numbered names.
func (taken namer) letters(n int, alphabet, stem string) []string {
	if names := strings.Split(alphabet, ""); n <= len(names) && taken.claim(names[:n]...) {
		return names[:n]
	}
	return taken.numbered(n, stem)
}
