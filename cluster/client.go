package cluster

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/groebner/groebner/buchberger"
)

// Options adjust a connection. A nil pointer or a zero field selects the default.
type Options struct {
	// Token is the server's authorization token.
	Token string
	// CredentialsFile names a NATS credentials file, for servers with accounts.
	CredentialsFile string
	// TLS, if not nil, makes TLS required and configures it. So does a tls:// URL,
	// with the system's authorities.
	TLS *tls.Config

	// Warn, if not nil, is told of trouble that costs only time, such as a server that is
	// gone. Calls do not overlap, and the same text is not repeated within a minute.
	Warn func(error)
}

// A Client is a connection to the server, which it renews whenever it is lost.
// It is safe for concurrent use.
type Client struct {
	conn   *nats.Conn
	js     jetstream.JetStream
	timing timing
	images atomic.Int64

	mu     sync.Mutex // guards the fields below
	onWarn func(error)
	warned map[string]time.Time
}

var _ buchberger.Cluster = (*Client)(nil)

var errNoClient = fmt.Errorf("%w: the client is not connected, or the context is nil", buchberger.ErrInput)

// Connect returns a client of the server at url, such as tls://host:4222, or of one in a
// list separated by commas. It fails if the server refuses the client. A server that
// cannot be reached gets a warning, and is tried again for as long as the client lives.
func Connect(ctx context.Context, url string, opts *Options) (*Client, error) {
	if opts == nil {
		opts = new(Options)
	}
	switch {
	case ctx == nil:
		return nil, errNoClient
	case strings.Trim(url, ", \t") == "":
		return nil, fmt.Errorf("%w: the cluster's URL is empty", buchberger.ErrInput)
	case strings.Contains(url, "@"):
		return nil, fmt.Errorf("%w: the cluster's URL must not hold credentials, which others could read there", buchberger.ErrInput)
	}
	c := &Client{timing: defaultTiming, onWarn: opts.Warn, warned: map[string]time.Time{}}
	options := []nats.Option{
		nats.Name("groebner"), nats.Token(opts.Token), nats.MaxReconnects(-1), nats.ReconnectWait(c.timing.pause),
		nats.ReconnectBufSize(-1), nats.NoCallbacksAfterClientClose(),
		nats.ErrorHandler(func(*nats.Conn, *nats.Subscription, error) {}), // the calls fail too
	}
	if opts.CredentialsFile != "" {
		options = append(options, nats.UserCredentials(opts.CredentialsFile))
	}
	if opts.TLS != nil {
		options = append(options, nats.Secure(opts.TLS))
	}
	var err error
	if c.conn, err = nats.Connect(url, options...); unreachable(err) {
		c.warn(fmt.Errorf("cannot reach %s, and will keep trying: %w", url, err))
		c.conn, err = nats.Connect(url, append(options, nats.RetryOnFailedConnect(true))...)
	}
	if err == nil {
		c.js, err = jetstream.New(c.conn)
	}
	if err == nil && c.conn.IsConnected() {
		if _, err = c.openQueue(ctx); errors.Is(err, nats.ErrNoResponders) {
			err = jetstream.ErrJetStreamNotEnabled
		}
	}
	if err != nil {
		c.Close()
		return nil, refusal(url, err)
	}
	return c, nil
}

func unreachable(err error) bool {
	if op, ok := errors.AsType[*net.OpError](err); ok {
		return op.Op != "remote error" // which is how TLS refuses
	}
	_, unknownHost := errors.AsType[*net.DNSError](err)
	return unknownHost || errors.Is(err, nats.ErrNoServers) || errors.Is(err, nats.ErrTimeout) || errors.Is(err, io.EOF)
}

func refusal(url string, err error) error {
	if errors.Is(err, nats.ErrAuthorization) {
		return fmt.Errorf("the server at %s refuses the token or credentials: %w", url, err)
	}
	return fmt.Errorf("cannot use the server at %s: %w", url, err)
}

// Images returns how many images from workers the computations of c have taken in.
func (c *Client) Images() int {
	if c == nil {
		return 0
	}
	return int(c.images.Load())
}

// Close ends the connection. Computations that use c go on alone.
func (c *Client) Close() {
	if c != nil && c.conn != nil {
		c.conn.Close()
	}
}

func (c *Client) warn(err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for text, when := range c.warned {
		if time.Since(when) > time.Minute {
			delete(c.warned, text)
		}
	}
	if _, recent := c.warned[err.Error()]; !recent && c.onWarn != nil {
		c.warned[err.Error()] = time.Now()
		c.onWarn(err)
	}
}

// persist calls session until ctx ends or the connection is closed for good, which is
// its error. A session sets up what a restarted server has forgotten, and ends on trouble.
func (c *Client) persist(ctx context.Context, session func(context.Context) error) error {
	for {
		err := nats.ErrDisconnected
		if c.conn.IsConnected() {
			err = session(ctx)
		}
		switch {
		case ctx.Err() != nil:
			return nil
		case c.conn.IsClosed():
			return refusal(strings.Join(c.conn.Servers(), ","), errors.Join(c.conn.LastError(), nats.ErrConnectionClosed))
		case c.conn.IsConnected() && !errors.Is(err, nats.ErrDisconnected):
			c.warn(fmt.Errorf("trouble with the server: %w", err))
		case !c.conn.IsConnected() && c.conn.Stats().InMsgs > 0: // otherwise Connect has warned
			c.warn(errors.New("the server is gone; waiting for it to return"))
		}
		sleep(ctx, c.timing.pause)
	}
}
