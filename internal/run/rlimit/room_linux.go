package rlimit

import (
	"fmt"
	"math"
	"os"

	"golang.org/x/sys/unix"
)

// limit returns the soft limit on a resource, or math.MaxInt64 for none.
func limit(resource int) int64 {
	var l unix.Rlimit
	if unix.Getrlimit(resource, &l) != nil {
		return math.MaxInt64
	}
	return int64(min(l.Cur, math.MaxInt64))
}

// Room estimates the bytes that the heap can grow to, if there is a limit.
// It is to be called while the heap is small.
func Room() (bytes int64, limited bool) {
	data, addresses := limit(unix.RLIMIT_DATA), limit(unix.RLIMIT_AS)
	if min(data, addresses) == math.MaxInt64 {
		return 0, false
	}
	var allPages, dataPages, other int64
	if text, err := os.ReadFile("/proc/self/statm"); err == nil {
		_, _ = fmt.Sscan(string(text), &allPages, &other, &other, &other, &other, &dataPages) // unread, they stay 0
	}
	// The heap reserves addresses by the arena, and starts somewhere within its first.
	const arena, least = 64 << 20, 16 << 20
	page := int64(os.Getpagesize())
	return max(least, min(data-dataPages*page, (addresses-allPages*page)/arena*arena)), true
}

// describe names the limits as the shell does.
func describe() string {
	text := "ulimit"
	if l := limit(unix.RLIMIT_DATA); l < math.MaxInt64 {
		text += fmt.Sprint(" -d ", l>>10)
	}
	if l := limit(unix.RLIMIT_AS); l < math.MaxInt64 {
		text += fmt.Sprint(" -v ", l>>10)
	}
	return text
}
