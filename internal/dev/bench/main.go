// Bench times groebner beside whichever of msolve and Singular are on PATH.
//
// Usage:
//
//	go run ./internal/dev/bench [flags] [SYSTEM...]
//
// A SYSTEM is a .ms file, or a member of a family and a characteristic, such as
// cyclic8:32003 or katsura9:0. Each program runs as a process of its own, in turns,
// and writes the reduced grevlex basis to a file. The bases must agree.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/groebner/groebner/internal/dev/families"
	"github.com/groebner/groebner/poly"
)

var standardSystems = strings.Fields(`
	cyclic8:32003 cyclic8:2147483647 eco13:2147483647 katsura11:2147483647 noon9:2147483647
	reimer7:2147483647 cyclic7:0 cyclic8:0 eco11:0 katsura9:0 katsura10:0 noon7:0 reimer7:0`)

// A race is the settings of one invocation.
type race struct {
	groebner      string
	peers         []string
	threads, runs int
	limit         time.Duration
	dir           string
}

func main() {
	log.SetFlags(0)
	var r race
	flag.StringVar(&r.groebner, "groebner", "", "the `binary` to time (default: build it)")
	flag.IntVar(&r.threads, "threads", 2, "threads for groebner and msolve")
	flag.IntVar(&r.runs, "runs", 3, "runs of each program, of which the median counts")
	flag.DurationVar(&r.limit, "limit", time.Minute, "give up on a peer after this long")
	peers := flag.String("peers", "msolve,Singular", "the peers to try")
	flag.Usage = func() {
		log.Printf("usage: bench [flags] [FILE.ms | FAMILYn:CHARACTERISTIC]...\nfamilies: %s", strings.Join(families.Names(), ", "))
		flag.PrintDefaults()
	}
	flag.Parse()
	r.peers = strings.Split(*peers, ",")
	systems := flag.Args()
	if len(systems) == 0 {
		systems = standardSystems
	}
	if err := r.all(context.Background(), os.Stdout, systems); err != nil {
		log.Fatal("bench: ", err)
	}
}

func (r race) all(ctx context.Context, w io.Writer, systems []string) (err error) {
	if r.runs < 1 || r.threads < 1 {
		return errors.New("-runs and -threads must be positive")
	}
	if r.dir, err = os.MkdirTemp("", "bench"); err != nil {
		return err
	}
	defer os.RemoveAll(r.dir)
	if r.groebner == "" {
		r.groebner = filepath.Join(r.dir, "groebner.exe")
		build := exec.CommandContext(ctx, "go", "build", "-o", r.groebner, "github.com/groebner/groebner/cmd/groebner")
		if out, err := build.CombinedOutput(); err != nil {
			return fmt.Errorf("%w: %s", err, out)
		}
	}
	var logSum, compared float64
	for _, name := range systems {
		line, ratio, err := r.one(ctx, name)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		fmt.Fprintf(w, "%-22s%s\n", filepath.Base(name), line)
		if ratio > 0 {
			logSum, compared = logSum+math.Log(ratio), compared+1
		}
	}
	if compared > 0 {
		fmt.Fprintf(w, "geometric mean of %.0f ratios: %.3f\n", compared, math.Exp(logSum/compared))
	}
	return nil
}

// one races a system. The ratio is to the fastest peer, or 0 if none finished.
func (r race) one(ctx context.Context, name string) (line string, ratio float64, err error) {
	system, err := load(ctx, name)
	if err != nil {
		return "", 0, err
	}
	programs, err := r.programs(ctx, system)
	if err != nil {
		return "", 0, err
	}
	for range r.runs {
		for _, p := range programs {
			if err := p.run(ctx); err != nil {
				return "", 0, err
			}
		}
	}
	ours, err := programs[0].basis(ctx, system.Ring)
	if err != nil {
		return "", 0, err
	}
	line = programs[0].String()
	for _, peer := range programs[1:] {
		if line += peer.String(); peer.gaveUp {
			continue
		}
		if theirs, err := peer.basis(ctx, system.Ring); err != nil {
			return "", 0, err
		} else if !slices.EqualFunc(ours, theirs, poly.Poly.Equal) {
			return "", 0, fmt.Errorf("%s has found another basis", peer.name)
		}
		ratio = max(ratio, median(programs[0].seconds)/median(peer.seconds))
	}
	if ratio > 0 {
		line += fmt.Sprintf("  ratio %.2f", ratio)
	}
	return line, ratio, nil
}

func load(ctx context.Context, name string) (*poly.System, error) {
	if strings.HasSuffix(name, ".ms") {
		return poly.ReadFile(ctx, name, nil)
	}
	member, characteristic, ok := strings.Cut(name, ":")
	if !ok {
		return nil, errors.New("expected a .ms file, or a system and a characteristic such as cyclic7:0")
	}
	system, err := families.Named(member)
	if err != nil {
		return nil, err
	}
	return poly.Read(ctx, strings.NewReader(system.MS(characteristic)), nil)
}

func median(x []float64) float64 { return slices.Sorted(slices.Values(x))[len(x)/2] }
