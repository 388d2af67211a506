package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/groebner/groebner/poly"
)

// A program computes one basis, and keeps its times.
type program struct {
	name    string
	command []string
	output  string // receives its standard output
	limit   time.Duration

	seconds []float64
	gaveUp  bool
}

// programs writes the input files, and returns groebner and then the peers at hand.
func (r race) programs(ctx context.Context, system *poly.System) ([]*program, error) {
	ms, script, threads := filepath.Join(r.dir, "input.ms"), filepath.Join(r.dir, "input.sing"), strconv.Itoa(r.threads)
	var text bytes.Buffer
	if err := system.Ring.Write(ctx, &text, system.Polys, nil); err != nil {
		return nil, err
	}
	header := strings.SplitN(text.String(), "\n", 3)
	singular := fmt.Sprintf("ring r=%s,(%s),dp;short=0;option(redSB);ideal I=%s;string(std(I));quit;", header[1], header[0], header[2])
	for path, content := range map[string]string{ms: text.String(), script: singular} {
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			return nil, err
		}
	}
	// msolve is quickest with probabilistic linear algebra, which its tracer for the
	// rationals cannot use.
	algebra := "44"
	if system.Ring.Field().Characteristic().Sign() == 0 {
		algebra = "2"
	}
	programs := []*program{{name: "groebner", command: []string{r.groebner, "basis", "--threads", threads, ms}}}
	for _, command := range [][]string{
		{"msolve", "-l", algebra, "-g", "2", "-t", threads, "-f", ms},
		{"Singular", "-q", "--no-rc", script},
	} {
		if _, err := exec.LookPath(command[0]); err == nil && slices.Contains(r.peers, command[0]) {
			programs = append(programs, &program{name: command[0], command: command, limit: r.limit})
		}
	}
	for _, p := range programs {
		p.output = filepath.Join(r.dir, p.name+".out")
	}
	return programs, nil
}

func (p *program) run(ctx context.Context) error {
	if p.gaveUp {
		return nil
	}
	out, err := os.Create(p.output)
	if err != nil {
		return err
	}
	defer out.Close()
	if p.limit > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, p.limit)
		defer cancel()
	}
	cmd := exec.CommandContext(ctx, p.command[0], p.command[1:]...)
	cmd.Stdout, cmd.Stderr = out, os.Stderr
	start := time.Now()
	err = cmd.Run()
	p.seconds, p.gaveUp = append(p.seconds, time.Since(start).Seconds()), ctx.Err() != nil
	if err != nil && !p.gaveUp {
		return fmt.Errorf("%s: %w", p.name, err)
	}
	return nil
}

func (p *program) String() string {
	if p.gaveUp {
		return fmt.Sprintf("  %s >%6.0f s", p.name, p.limit.Seconds())
	}
	return fmt.Sprintf("  %s %7.2f s", p.name, median(p.seconds))
}

// decoration is what msolve puts around its list.
var decoration = regexp.MustCompile(`(?m)^#.*$|^\[|\]:`)

// basis reads what p has written, and returns it monic and sorted.
func (p *program) basis(ctx context.Context, ring *poly.Ring) ([]poly.Poly, error) {
	text, err := os.ReadFile(p.output)
	if err != nil {
		return nil, err
	}
	if p.name == "msolve" {
		text = decoration.ReplaceAll(text, nil)
	}
	if p.name != "groebner" {
		text = fmt.Appendf(nil, "%s\n%v\n%s", strings.Join(ring.Variables(), ","), ring.Field().Characteristic(), text)
	}
	system, err := poly.Read(ctx, bytes.NewReader(text), &poly.ReadOptions{Name: "the output of " + p.name})
	if err != nil {
		return nil, err
	}
	basis := slices.DeleteFunc(system.Polys, poly.Poly.IsZero)
	for i, f := range basis {
		basis[i] = f.Monic()
	}
	slices.SortFunc(basis, func(f, g poly.Poly) int { return f.Lead().Monomial.Compare(g.Lead().Monomial) })
	return basis, nil
}
