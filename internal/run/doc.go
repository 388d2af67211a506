// Package run is the wing that knows no algebra: memory limits, huge pages and arenas,
// worker loops, taking turns, and a typed heap. It imports no other wing.
package run
