//go:build !(amd64 || arm64) || purego

package pages

// Prefetch does nothing here.
func Prefetch[T any]([]T) {}
