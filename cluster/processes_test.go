//go:build unix

package cluster

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/buchberger"
)

// A process is a run of the command.
type process struct {
	*exec.Cmd
	stdout, stderr bytes.Buffer
}

// A site is a server, with the command to use it.
type site struct {
	*testServer
	binary, input string
	want          string
}

func (s site) launch(secret string, args ...string) *process {
	p := &process{Cmd: exec.CommandContext(s.t.Context(), s.binary, append(args, "--threads", "1", "--cluster", s.url)...)}
	p.Env, p.Stdout, p.Stderr = append(os.Environ(), "NATS_TOKEN="+secret), &p.stdout, &p.stderr
	require.NoError(s.t, p.Start())
	s.t.Cleanup(func() { _ = p.Wait() })
	return p
}

// call starts a caller, and returns once it has collected an image. Its checkpoint shows that.
func (s site) call() (caller *process, received func() int) {
	dir := s.t.TempDir()
	seen := map[string]bool{}
	received = func() (n int) {
		names, _ := filepath.Glob(filepath.Join(dir, "image-*[0-9]"))
		for _, name := range names {
			if _, known := seen[name]; !known {
				data, _ := os.ReadFile(name)
				seen[name] = len(data) > 0 && !bytes.Contains(data, []byte("checkpoint"))
			}
			if seen[name] {
				n++
			}
		}
		return n
	}
	caller = s.launch(token, "basis", "--stats", "--checkpoint", dir, s.input)
	s.crawl(caller, "an image arrives", func() bool { return received() > 0 })
	return caller, received
}

// crawl lets a process run only now and then, until a condition holds, and leaves it stopped.
func (s site) crawl(p *process, what string, condition func() bool) {
	eventually(s.t, what, func() bool {
		_ = p.Process.Signal(syscall.SIGCONT)
		time.Sleep(time.Millisecond)
		_ = p.Process.Signal(syscall.SIGSTOP)
		time.Sleep(20 * time.Millisecond)
		return condition()
	})
}

// finish checks the caller's result, and returns how many images it has had from workers.
func (s site) finish(caller *process) int {
	require.NoError(s.t, caller.Process.Signal(syscall.SIGCONT))
	require.NoError(s.t, caller.Wait(), &caller.stderr)
	require.True(s.t, s.want == caller.stdout.String(), "another result")
	match := regexp.MustCompile(`images from workers: (\d+)`).FindStringSubmatch(caller.stderr.String())
	require.NotNil(s.t, match, &caller.stderr)
	n, _ := strconv.Atoi(match[1])
	return n
}

func TestProcesses(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the command")
	}
	binary, input := filepath.Join(t.TempDir(), "groebner.exe"), filepath.Join(t.TempDir(), "system.ms")
	out, err := exec.Command("go", "build", "-o", binary, "../cmd/groebner").CombinedOutput()
	require.NoError(t, err, string(out))
	require.NoError(t, os.WriteFile(input, []byte(longSystem(t, "katsura6", "3^2500")), 0o600))
	want, err := exec.Command(binary, "basis", "--timeout", "1m", input).Output()
	require.NoError(t, err)
	run := func(name string, test func(*testing.T, site)) {
		t.Run(name, func(t *testing.T) { test(t, site{newServer(t, nil), binary, input, string(want)}) })
	}

	run("a worker is killed", func(t *testing.T, s site) {
		worker := s.launch(token, "worker")
		caller, _ := s.call()
		require.NoError(t, worker.Process.Kill())
		assert.Positive(t, s.finish(caller))
	})
	run("the server is restarted", func(_ *testing.T, s site) {
		s.launch(token, "worker")
		caller, received := s.call()
		s.stop()
		before := received()
		s.start()
		s.crawl(caller, "the worker is back", func() bool { return received() > before+2*collectors })
		s.finish(caller)
	})
	run("a worker returns garbage", func(t *testing.T, s site) {
		c := s.connect(nil)
		var forged atomic.Int64
		background(t, func(ctx context.Context) { forge(ctx, c, &forged) })
		caller := s.launch(token, "basis", "--stats", s.input)
		s.crawl(caller, "garbage is sent", func() bool { return forged.Load() > 20 })
		s.finish(caller)
		assert.Contains(t, caller.stderr.String(), "wrong checksum")
		assert.Contains(t, caller.stderr.String(), `a wrong image from "forger"`)
	})
	run("the token is wrong", func(t *testing.T, s site) {
		for _, args := range [][]string{{"worker"}, {"basis", s.input}} {
			p := s.launch("wrong-secret", args...)
			exit, _ := errors.AsType[*exec.ExitError](p.Wait())
			require.NotNil(t, exit)
			assert.Equal(t, 2, exit.ExitCode())
			assert.Contains(t, p.stderr.String(), "refuses the token")
			assert.NotContains(t, p.stderr.String(), "secret")
			assert.Empty(t, p.stdout.String())
		}
	})
}

// forge is a worker that sends wrong images, every other one with the right checksum.
func forge(ctx context.Context, c *Client, forged *atomic.Int64) {
	q, err := c.openQueue(ctx)
	var task *buchberger.Task
	for err == nil && ctx.Err() == nil {
		order, err := q.workers.Next(jetstream.FetchMaxWait(100 * time.Millisecond))
		if err != nil || order.Ack() != nil {
			continue
		}
		bucket, err := c.js.ObjectStore(ctx, bucketPrefix+strings.TrimPrefix(order.Subject(), orderPrefix))
		if err != nil {
			return
		}
		if task == nil {
			data, _ := c.get(ctx, bucket, taskObject)
			task, _ = buchberger.ReadTask(ctx, data)
		}
		prime, _ := strconv.Atoi(string(order.Data()))
		if image, _ := task.Image(ctx, uint32(prime), "forger"); image != nil {
			end := len(image) - sha256.Size
			residues := image[bytes.Index(image, []byte("forger"))+len("forger")+5+1:] // after the prime and a length
			if clear(residues[:8]); forged.Add(1)%2 == 1 {
				*(*[sha256.Size]byte)(image[end:]) = sha256.Sum256(image[:end])
			}
			_ = c.put(ctx, bucket, string(order.Data()), image)
		}
	}
}
