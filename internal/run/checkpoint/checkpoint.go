// Package checkpoint keeps the files of one problem in a directory, for one run at a time.
//
// An empty file, the marker, has the format version and the problem's digest in its name,
// where no damage to the contents of files can reach them. A run holds a lock on it.
package checkpoint

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/gofrs/flock"

	"github.com/groebner/groebner/internal/run/wire"
)

const (
	markerPrefix = "groebner-checkpoint-"
	partial      = ".partial" // ends the name of a file that is being written
	// backlog is how many files may wait for the disk before the run waits too.
	backlog = 4
)

// A Dir is an open directory. It is safe for concurrent use.
type Dir struct {
	path string
	lock *flock.Flock
	warn func(error)

	mu      sync.Mutex // guards closed, and sending to changes
	closed  bool
	changes chan change
	done    chan struct{}
}

// A change writes a file or, without data, removes it.
type change struct {
	name string
	data []byte
}

// Open claims a directory, which it creates if need be. One that it refuses, it does not
// change. Whatever goes wrong later, and a disk that is full already, is told to warn.
func Open(path string, problem wire.Digest, warn func(error)) (*Dir, error) {
	marker := fmt.Sprintf("%s%d-%x", markerPrefix, wire.Version, problem[:16])
	d := &Dir{
		path: path, warn: warn, changes: make(chan change, backlog), done: make(chan struct{}),
		lock: flock.New(filepath.Join(path, marker), flock.SetFlag(os.O_RDWR)),
	}
	switch err := d.claim(marker); {
	case diskFull(err):
		warn(fmt.Errorf("going on without a checkpoint: %w", err))
		d.closed = true
		close(d.done)
	case err != nil:
		d.lock.Close()
		return nil, err
	default:
		go d.apply()
	}
	return d, nil
}

func (d *Dir) claim(marker string) error {
	if err := os.MkdirAll(d.path, 0o777); err != nil {
		return err
	}
	if found, err := d.inspect(marker); err != nil {
		return err
	} else if !found {
		if err := os.WriteFile(d.lock.Path(), nil, 0o666); err != nil {
			return err
		}
		if _, err := d.inspect(marker); err != nil { // another problem has come in between
			return errors.Join(err, os.Remove(d.lock.Path()))
		}
	}
	switch locked, err := d.lock.TryLock(); {
	case errors.Is(err, fs.ErrPermission):
		return err
	case err != nil: // some network file systems have no locks
		d.warn(fmt.Errorf("cannot lock %s against other runs: %w", d.path, err))
	case !locked:
		return d.refuse("another run is using it")
	}
	for _, name := range d.list(func(name string) bool { return strings.HasSuffix(name, partial) }) {
		os.Remove(filepath.Join(d.path, name))
	}
	return nil
}

// inspect reports whether the directory has the marker, and fails if it has another.
func (d *Dir) inspect(marker string) (found bool, _ error) {
	entries, err := os.ReadDir(d.path)
	if err != nil {
		return false, err
	}
	for _, e := range entries {
		rest, isMarker := strings.CutPrefix(e.Name(), markerPrefix)
		switch version, _, _ := strings.Cut(rest, "-"); {
		case !isMarker:
		case e.Name() == marker:
			found = true
		case version != fmt.Sprint(wire.Version):
			return false, d.refuse(fmt.Sprintf("it has the format version %q, and this release knows %d", version, wire.Version))
		default:
			return false, d.refuse("it belongs to another problem")
		}
	}
	for _, e := range entries {
		if !found && !strings.HasPrefix(e.Name(), ".") && e.Name() != "lost+found" {
			return false, d.refuse(fmt.Sprintf("it holds other files, such as %q", e.Name()))
		}
	}
	return found, nil
}

func (d *Dir) refuse(cause string) error {
	return fmt.Errorf("%s cannot be the checkpoint: %s", d.path, cause)
}

func (d *Dir) list(keep func(string) bool) (names []string) {
	entries, _ := os.ReadDir(d.path) // what cannot be listed is computed again
	for _, e := range entries {
		if keep(e.Name()) {
			names = append(names, e.Name())
		}
	}
	return names
}

// List returns the names of the files that start with prefix.
func (d *Dir) List(prefix string) []string {
	return d.list(func(name string) bool { return strings.HasPrefix(name, prefix) && !strings.HasSuffix(name, partial) })
}

// Load passes a file to decode, and reports whether it exists and was accepted. If it was
// not accepted, it is removed with a warning.
func (d *Dir) Load(name string, decode func([]byte) error) bool {
	path := filepath.Join(d.path, name)
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return false
	} else if err == nil {
		if err = decode(data); err != nil {
			d.Remove(name)
		}
	}
	if err != nil {
		d.warn(fmt.Errorf("%s: %w; its work will be done again", path, err))
	}
	return err == nil
}

// Store writes a file in the background. It keeps data, which is not empty.
func (d *Dir) Store(name string, data []byte) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if !d.closed {
		d.changes <- change{name, data}
	}
}

// Remove deletes a file in the background.
func (d *Dir) Remove(name string) { d.Store(name, nil) }

// apply makes the changes in order. It warns of the first that fails, and tries the rest,
// since room may be made.
func (d *Dir) apply() {
	defer close(d.done)
	warned := false
	for c := range d.changes {
		path := filepath.Join(d.path, c.name)
		if c.data == nil {
			os.Remove(path)
		} else if err := writeAtomically(path, c.data); err != nil && !warned {
			warned = true
			d.warn(fmt.Errorf("the checkpoint is incomplete, but the run goes on: %w", err))
		}
	}
}

// writeAtomically leaves at path all of data or what was there, even after a power cut.
func writeAtomically(path string, data []byte) error {
	file, err := os.Create(path + partial)
	if err != nil {
		return err
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		return os.Rename(file.Name(), path)
	}
	os.Remove(file.Name())
	return err
}

// Close waits for the writes under way, and releases the directory.
func (d *Dir) Close() error {
	d.mu.Lock()
	if !d.closed {
		d.closed = true
		close(d.changes)
	}
	d.mu.Unlock()
	<-d.done
	return d.lock.Close()
}
