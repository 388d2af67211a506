package cluster

import (
	"context"
	"net"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/dev/families"
	"github.com/groebner/groebner/poly"
)

const token = "correct-horse"

// A testServer listens on the loopback, and can be restarted on the same port.
type testServer struct {
	*server.Server
	t    *testing.T
	opts server.Options
	url  string
}

func newServer(t *testing.T, adjust func(*server.Options)) *testServer {
	s := &testServer{t: t, opts: server.Options{
		Host: "127.0.0.1", Port: server.RANDOM_PORT, Authorization: token,
		JetStream: true, StoreDir: t.TempDir(), NoLog: true, NoSigs: true,
	}}
	if adjust != nil {
		adjust(&s.opts)
	}
	s.start()
	s.opts.Port, s.url = s.Addr().(*net.TCPAddr).Port, s.ClientURL()
	t.Cleanup(s.stop)
	return s
}

func (s *testServer) start() {
	var err error
	s.Server, err = server.NewServer(s.opts.Clone())
	require.NoError(s.t, err)
	s.Start()
	require.True(s.t, s.ReadyForConnections(time.Minute))
}

func (s *testServer) stop() {
	s.Shutdown()
	s.WaitForShutdown()
}

// holdings returns how many streams and messages the server has.
func (s *testServer) holdings() (streams int, messages uint64) {
	info, err := s.Jsz(nil)
	require.NoError(s.t, err)
	return info.Streams, info.Messages
}

func (s *testServer) connect(warn func(error)) *Client {
	c, err := Connect(s.t.Context(), s.url, &Options{Token: token, Warn: warn})
	require.NoError(s.t, err)
	c.timing.poll, c.timing.pause = 5*time.Millisecond, 20*time.Millisecond
	s.t.Cleanup(c.Close)
	return c
}

// background runs f until the test ends.
func background(t *testing.T, f func(context.Context)) {
	var group sync.WaitGroup
	group.Go(func() { f(t.Context()) })
	t.Cleanup(group.Wait)
}

func eventually(t *testing.T, what string, condition func() bool) {
	t.Helper()
	require.Eventually(t, condition, time.Minute, time.Millisecond, what)
}

// longSystem is Katsura's with a long coefficient, so that it takes many quick primes.
func longSystem(t *testing.T, name, coefficient string) string {
	system, err := families.Named(name)
	require.NoError(t, err)
	return strings.Replace(system.MS("0"), ",\n", "+"+coefficient+",\n", 1)
}

func parse(t *testing.T, text string) []poly.Poly {
	system, err := poly.Read(t.Context(), strings.NewReader(text), nil)
	require.NoError(t, err)
	return system.Polys
}
