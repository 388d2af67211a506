package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// heapFloor is the size up to which the heap grows between collections.
	heapFloor = 64 << 20
	// runtimeFloor is the runtime's own floor, which it scales by the GC percent.
	runtimeFloor = 4 << 20
)

// tuneCollector spares small runs any collection, and leaves large ones the
// default. It yields to GOGC.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		pace(0)
	}
}

// pace sets the GC percent for a live heap, and again after the next collection.
func pace(live uint64) {
	debug.SetGCPercent(max(100, int(100*heapFloor/max(live, runtimeFloor))-100))
	runtime.AddCleanup(new([32]byte), func(struct{}) {
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		pace(sample[0].Value.Uint64())
	}, struct{}{})
}
