package checkpoint

// Plan 9 has no numbers for its errors.
func diskFull(error) bool { return false }
