package checkpoint

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/run/wire"
)

func names(t *testing.T, dir string) (names []string) {
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	for _, e := range entries {
		names = append(names, e.Name())
	}
	return names
}

func TestARefusedDirectoryStaysAsItIs(t *testing.T) {
	for file, cause := range map[string]string{
		"thesis.tex":          `it holds other files, such as "a.partial"`,
		markerPrefix + "1-ab": "it belongs to another problem",
		markerPrefix + "2-ab": `it has the format version "2"`,
	} {
		dir := t.TempDir()
		for _, name := range []string{file, "a" + partial} {
			require.NoError(t, os.WriteFile(filepath.Join(dir, name), nil, 0o600))
		}
		_, err := Open(dir, wire.Digest{}, nil)
		require.ErrorContains(t, err, cause)
		assert.Equal(t, []string{"a" + partial, file}, names(t, dir))
	}
}

func TestAFullDiskGivesOneWarning(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("no device that is always full")
	}
	var warnings []error
	dir := t.TempDir()
	d, err := Open(dir, wire.Digest{}, func(err error) { warnings = append(warnings, err) })
	require.NoError(t, err)
	for _, name := range []string{"file-a", "file-b"} {
		require.NoError(t, os.Symlink("/dev/full", filepath.Join(dir, name+partial)))
		d.Store(name, []byte("lost"))
	}
	d.Store("file-c", []byte("kept"))
	require.NoError(t, d.Close())
	require.Len(t, warnings, 1)
	assert.ErrorContains(t, warnings[0], "no space left")
	assert.Equal(t, []string{"file-c"}, names(t, dir)[:len(names(t, dir))-1])
}

func TestOpenRemovesPartialFilesAndLoadDamagedOnes(t *testing.T) {
	dir, warnings := t.TempDir(), 0
	open := func() *Dir {
		d, err := Open(dir, wire.Digest{}, func(error) { warnings++ })
		require.NoError(t, err)
		return d
	}
	d := open()
	d.Store("a", []byte("data"))
	require.NoError(t, d.Close())
	require.NoError(t, os.WriteFile(filepath.Join(dir, "b"+partial), nil, 0o600))

	d = open()
	assert.True(t, d.Load("a", func([]byte) error { return nil }))
	assert.False(t, d.Load("b", nil))
	assert.False(t, d.Load("a", func([]byte) error { return errors.New("damaged") }))
	require.NoError(t, d.Close())
	assert.Len(t, names(t, dir), 1)
	assert.Equal(t, 1, warnings)
}
