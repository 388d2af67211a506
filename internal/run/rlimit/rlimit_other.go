//go:build !linux

package rlimit

// Room reports that no limit is known.
func Room() (bytes int64, limited bool) { return 0, false }

// Supervise leaves the work to the caller.
func Supervise() (status int, ran bool, err error) { return 0, false, nil }

// RemoveOnCrash does nothing.
func RemoveOnCrash(string) {}
