//go:build cgo

package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// The rest of the library is tested from C, by testdata/contract.c.
func TestAPanicBecomesAnErrorCode(t *testing.T) {
	const internalFault = 7
	assert.EqualValues(t, internalFault, guard(func() error { panic("fault") }))
}
