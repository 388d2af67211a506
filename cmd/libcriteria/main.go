//go:build cgo

// Libcriteria is package criteria as a C library. The file criteria.h documents it.
//
//	go build -buildmode=c-shared -o libcriteria.so ./cmd/libcriteria
package main

import (
	"fmt"
	"os"
)

// main runs only if the library was built as a program.
func main() {
	fmt.Fprintln(os.Stderr, "libcriteria is a C library: build it with -buildmode=c-shared or -buildmode=c-archive")
	os.Exit(2)
}
