package cluster

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"net/http/httptest"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/buchberger"
)

// dawdling returns options under which the caller is slow until it has had some help.
func dawdling(c *Client) *buchberger.Options {
	return &buchberger.Options{Cluster: c, Threads: 1, Progress: func(p buchberger.Progress) {
		if p.Primes > 1 && c.Images() < 3 {
			time.Sleep(20 * time.Millisecond)
		}
	}}
}

func TestJobsShareAWorkerAndLeaveNothing(t *testing.T) {
	s := newServer(t, nil)
	worker := s.connect(func(err error) { t.Error(err) })
	background(t, func(ctx context.Context) { assert.ErrorIs(t, worker.Work(ctx, 2), context.Canceled) })
	var group sync.WaitGroup
	for _, coefficient := range []string{"3^700", "5^500"} {
		gens, caller := parse(t, longSystem(t, "katsura4", coefficient)), s.connect(func(err error) { t.Error(err) })
		want, err := buchberger.Basis(t.Context(), gens, nil)
		require.NoError(t, err)
		group.Go(func() {
			got, err := buchberger.Basis(t.Context(), gens, dawdling(caller))
			assert.NoError(t, err)
			assert.Equal(t, want.String(), got.String())
			assert.GreaterOrEqual(t, caller.Images(), 3)
		})
	}
	group.Wait()
	eventually(t, "only the empty queue is left", func() bool {
		streams, messages := s.holdings()
		return streams == 1 && messages == 0
	})
}

func TestTheCallerFinishesAlone(t *testing.T) {
	gens := parse(t, longSystem(t, "katsura4", "3^200"))
	want, err := buchberger.Basis(t.Context(), gens, nil)
	require.NoError(t, err)
	s := newServer(t, nil)
	finishes := func(c *Client) {
		got, err := buchberger.Basis(t.Context(), gens, &buchberger.Options{Cluster: c})
		require.NoError(t, err)
		assert.Equal(t, want.String(), got.String())
	}
	c := s.connect(nil)
	finishes(c) // with no worker
	s.stop()
	finishes(c)
	var warning error
	finishes(s.connect(func(err error) { warning = err }))
	assert.ErrorContains(t, warning, "cannot reach")
	c.Close()
	finishes(c)
	finishes(nil)
}

// offer shares a task that nobody can fill, until the test ends.
func offer(t *testing.T, c *Client, task []byte) {
	background(t, func(ctx context.Context) {
		c.Share(ctx, task, func() uint32 { return 1<<31 - 1 }, func([]byte) (bool, error) {
			t.Error("an image has come")
			return false, nil
		})
	})
}

func TestAnAbandonedJobExpires(t *testing.T) {
	s := newServer(t, nil)
	caller, sweeper := s.connect(nil), s.connect(nil)
	caller.timing.lifetime = 600 * time.Millisecond
	offer(t, caller, []byte("task"))
	eventually(t, "the job is offered", func() bool { _, messages := s.holdings(); return messages > spareOrders+1 })
	time.Sleep(2 * caller.timing.lifetime)
	sweeper.sweep(t.Context())
	streams, _ := s.holdings()
	require.Equal(t, 2, streams, "a live job was swept")

	caller.Close()
	eventually(t, "only the empty queue is left", func() bool {
		sweeper.sweep(t.Context())
		streams, messages := s.holdings()
		return streams == 1 && messages == 0
	})
}

func TestAWorkerRefusesAnotherVersion(t *testing.T) {
	s := newServer(t, nil)
	var refused atomic.Bool
	worker := s.connect(func(err error) { refused.Store(strings.Contains(err.Error(), "another format version: 2")) })
	background(t, func(ctx context.Context) { assert.ErrorIs(t, worker.Work(ctx, 1), context.Canceled) })
	offer(t, s.connect(nil), append([]byte("groebner\x02t"), make([]byte, 64)...))
	eventually(t, "the worker warns", refused.Load)
}

func TestConnectExplainsARefusal(t *testing.T) {
	source := httptest.NewTLSServer(nil) // for its certificate, which is for the loopback
	source.Close()
	trusted := &tls.Config{RootCAs: x509.NewCertPool()}
	trusted.RootCAs.AddCert(source.Certificate())
	secure := newServer(t, func(o *server.Options) {
		o.TLSConfig, o.TLSTimeout = &tls.Config{Certificates: source.TLS.Certificates}, 10
	})
	c, err := Connect(t.Context(), secure.url, &Options{Token: token, TLS: trusted})
	require.NoError(t, err)
	c.Close()

	plain := newServer(t, func(o *server.Options) { o.JetStream = false })
	for _, c := range []struct {
		url  string
		opts *Options
		want string
	}{
		{secure.url, &Options{Token: "secret", TLS: trusted}, "refuses the token"},
		{secure.url, &Options{Token: "secret", TLS: &tls.Config{RootCAs: x509.NewCertPool()}}, "unknown authority"},
		{plain.url, &Options{Token: token, TLS: trusted}, "secure connection not available"},
		{plain.url, &Options{Token: token}, "jetstream not enabled"},
		{plain.url, nil, "refuses the token"},
		{strings.Replace(plain.url, "//", "//secret@", 1), nil, "must not hold credentials"},
	} {
		_, err := Connect(t.Context(), c.url, c.opts)
		require.ErrorContains(t, err, c.want)
		assert.NotContains(t, err.Error(), "secret")
	}
}
