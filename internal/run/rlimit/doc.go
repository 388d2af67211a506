// Package rlimit lets a program live within the limits that ulimit -d and -v put on
// its memory. It acts on Linux only. It changes the whole process, and so is for
// the command, not the library.
package rlimit
