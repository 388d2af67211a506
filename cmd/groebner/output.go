package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2" // crypto/rand maps 32 MB, which counts against ulimit
	"os"
	"path/filepath"
	"sync"

	"github.com/groebner/groebner/internal/run/rlimit"
)

// An output is where a result goes. A regular file is written under another name
// and renamed by commit, so that a failed run leaves the old one as it was.
type output struct {
	path   string // "" and "-" are standard output
	stdout io.Writer

	mu        sync.Mutex // discard may overtake a command that is being abandoned
	file      *os.File
	temporary bool
}

// open fails before any work is done if the result cannot be written.
func (o *output) open() (io.Writer, error) {
	if o.path == "" || o.path == "-" {
		return o.stdout, nil
	}
	old, err := os.Stat(o.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if old != nil {
		if info, err := os.Stdout.Stat(); err == nil && os.SameFile(old, info) {
			return o.stdout, nil
		}
		file, err := os.OpenFile(o.path, os.O_WRONLY, 0)
		if err != nil {
			return nil, err
		}
		if !old.Mode().IsRegular() { // a device or a pipe cannot be replaced
			o.mu.Lock()
			defer o.mu.Unlock()
			o.file = file
			return file, nil
		}
		file.Close()
	}
	return o.createTemporary(old)
}

func (o *output) createTemporary(old fs.FileInfo) (io.Writer, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	target := followLinks(o.path)
	dir, _ := filepath.Split(target)
	file, err := os.OpenFile(fmt.Sprintf("%s.groebner-%x", dir, rand.Uint64()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", o.path, errors.Unwrap(err))
	}
	rlimit.RemoveOnCrash(file.Name())
	o.path, o.file, o.temporary = target, file, true
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // not every file system has modes
	}
	return file, nil
}

// followLinks returns the file that path leads to, even if it does not exist yet.
// The links have no cycle, since Stat has not complained of one.
func followLinks(path string) string {
	for {
		target, err := os.Readlink(path)
		if err != nil {
			return path
		}
		if dir, _ := filepath.Split(path); !filepath.IsAbs(target) {
			target = dir + target
		}
		path = target
	}
}

func (o *output) commit() error {
	if o.temporary {
		if err := o.file.Sync(); err != nil { // a full disk may show only now
			return err
		}
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.file == nil {
		return nil
	}
	if err := o.file.Close(); err != nil || !o.temporary {
		return err
	}
	return os.Rename(o.file.Name(), o.path)
}

// discard removes what commit has not put in place.
func (o *output) discard() {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.temporary {
		o.file.Close()
		os.Remove(o.file.Name())
	}
}
