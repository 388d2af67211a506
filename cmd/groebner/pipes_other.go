//go:build !unix

package main

func reportClosedPipes() {}
