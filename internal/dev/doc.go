// Package dev is the wing for maintainers: standard and random systems, and the
// benchmark command. Only tests import it.
package dev
