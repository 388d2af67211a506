package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"github.com/groebner/groebner/internal/run/pages"
	"github.com/groebner/groebner/internal/run/rlimit"
)

// The figures behind these are in docs/performance.md.
const (
	hugeHeap = 160 << 20 // so much of the heap lies in huge pages
	minSlack = 16 << 20  // the least that the heap grows by between collections
	// Setting up huge pages takes longer than most inputs below this size do.
	smallInput = 256
)

// tuneMemory suits the runtime to a heap of large arrays without pointers, which is
// cheap to collect and dear to page in. It yields to GOGC and GOMEMLIMIT.
func tuneMemory(args []string) {
	room, limited := rlimit.Room()
	if (!limited || room > 4*hugeHeap) && !isSmall(args) { // what Prefer maps counts against a limit
		pages.Prefer(hugeHeap)
	}
	if limited && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(room / 4 * 3) // so do the gaps between large arrays
	}
	if os.Getenv("GOGC") == "" {
		pace()
	}
}

// isSmall reports whether the arguments, with any files that they name, are a smallInput.
func isSmall(args []string) bool {
	var size int64
	for _, arg := range args {
		info, err := os.Stat(arg)
		switch {
		case err == nil && info.Mode().IsRegular():
			size += info.Size()
		case arg == "-" || arg == "worker" || err == nil && !info.IsDir(): // the input is yet to come
			return false
		default:
			size += int64(len(arg))
		}
	}
	return size < smallInput
}

// pace lets the heap grow by a third, and minSlack, until the next collection, after
// which it is called again.
func pace() {
	const runtimeFloor = 4 << 20 // which the runtime scales by the percentage too
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(33 + int(100*minSlack/max(live[0].Value.Uint64(), runtimeFloor)))
	runtime.AddCleanup(new([32]byte), func(struct{}) { pace() }, struct{}{})
}
