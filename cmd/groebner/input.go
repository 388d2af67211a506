package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/internal/text/msfile"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// inputFlags are the flags of the commands that read polynomials.
type inputFlags struct{ poly.ReadOptions }

// addInputFlags gives cmd --order, --ranking, --char, --vars and --ideal.
func addInputFlags(cmd *cobra.Command) *inputFlags {
	f := new(inputFlags)
	parsedFlag(cmd, &f.Order, "order",
		"the term `ORDER`: grevlex, grlex, lex, wgrevlex(1,2,3), matrix(2,3;0,-1), or\nblocks such as grevlex(2),lex(3); by default the file's, or else grevlex",
		order.Parse, "grevlex", "grlex", "lex")
	parsedFlag(cmd, &f.Ranking, "ranking",
		"the `RANKING` of the terms of vectors: top (default), pot or groups(2,1)", order.ParseRanking, "top", "pot")
	parsedFlag(cmd, &f.Field, "char", "the characteristic `P`, 0 or a prime such as 7 or 2^61-1, in place of the file's", parseField)
	parsedFlag(cmd, &f.Variables, "vars", "the variables, greatest first, as a `LIST` such as x,y,z", parseVariables)
	cmd.Flags().StringVar(&f.Ideal, "ideal", "", "the `NAME` of the ideal to read, in a script that defines several")
	return f
}

func parseField(text string) (*poly.Field, error) {
	p, err := msfile.ParseCharacteristic(text)
	return new(poly.BigGF(p)), err
}

func parseVariables(text string) ([]string, error) {
	depth := 0 // the comma of m[1,2] separates nothing
	names := strings.Fields(strings.Map(func(r rune) rune {
		switch {
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		case depth == 0 && r == ',':
			return ' '
		case depth > 0 && r == ' ':
			return -1
		}
		return r
	}, text))
	_, err := poly.NewRing(poly.Rationals, order.GrevLex, names...)
	return names, err
}

// read returns the system that args give: one file, "-", or polynomials.
func (f *inputFlags) read(in *invocation, args []string) (*poly.System, error) {
	switch {
	case len(args) == 0:
		return nil, usageError(in.cmd, errors.New("expected a file, - for standard input, or polynomials"))
	case len(args) > 1 && slices.ContainsFunc(args, isFileName):
		return nil, usageError(in.cmd, fmt.Errorf("expected one file, not %d arguments", len(args)))
	case len(args) > 1:
		return f.parse(in, args)
	}
	if _, err := os.Stat(args[0]); err == nil || isFileName(args[0]) {
		return f.readFile(in, args[0])
	}
	if f.Variables != nil || strings.ContainsFunc(args[0], isNotInPath) {
		return f.parse(in, args)
	}
	// A mistyped file name such as cyclic-7 must not pass for a polynomial.
	system, err := f.readFile(in, args[0])
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%w; if it is a polynomial, add --vars", err)
	}
	return system, err
}

// isFileName reports whether arg is "-" or has an extension, which no polynomial has.
func isFileName(arg string) bool {
	extension := strings.TrimPrefix(filepath.Ext(arg), ".")
	return arg == "-" || extension == "m2" || len(extension) > 1 && strings.TrimFunc(extension, unicode.IsLetter) == ""
}

func isNotInPath(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(`-_./\:~`, r)
}

// readFile reads a file, or standard input for "-", and prints its warnings.
func (f *inputFlags) readFile(in *invocation, path string) (*poly.System, error) {
	r, name, err := in.open(path)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	options := f.ReadOptions
	options.Name = name
	system, err := poly.Read(in.ctx, r, &options)
	if err == nil {
		in.warnAbout(system)
	}
	return system, err
}

// parse reads polynomials from arguments, and shows the variables if it infers them.
func (f *inputFlags) parse(in *invocation, args []string) (*poly.System, error) {
	options := f.ReadOptions
	options.Name = "argument"
	system, err := poly.ParseSystem(in.ctx, args, &options)
	if err != nil {
		return nil, err
	}
	if f.Variables == nil {
		in.notef("variables: %s", strings.Join(system.Ring.Variables(), " > "))
	}
	in.warnAbout(system)
	return system, nil
}

func (in *invocation) warnAbout(system *poly.System) {
	for _, w := range system.Warnings {
		in.warn(w)
	}
}
