//go:build !linux

package pages

const advisable = false

func adviseHuge([]byte) {}
