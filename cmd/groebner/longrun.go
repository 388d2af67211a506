package main

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/cluster"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/poly"
)

// clusterFlags say how to reach the server. No secret is ever the value of a flag.
type clusterFlags struct{ url, tokenFile, credentialsFile, caFile string }

func (f *clusterFlags) add(cmd *cobra.Command, usage string) {
	cmd.Flags().StringVar(&f.url, "cluster", "", usage)
	cmd.Flags().StringVar(&f.tokenFile, "cluster-token", "", "read the server's token from `FILE` (default: $NATS_TOKEN holds it)")
	cmd.Flags().StringVar(&f.credentialsFile, "cluster-creds", "", "log in with this NATS credentials `FILE` (default: $NATS_CREDS)")
	cmd.Flags().StringVar(&f.caFile, "cluster-ca", "", "trust the certificate authorities in `FILE` (default: $NATS_CA)")
}

func (f *clusterFlags) connect(in *invocation) (*cluster.Client, error) {
	opts := &cluster.Options{Token: os.Getenv("NATS_TOKEN"), CredentialsFile: cmp.Or(f.credentialsFile, os.Getenv("NATS_CREDS")), Warn: in.warn}
	if f.tokenFile != "" {
		token, err := os.ReadFile(f.tokenFile)
		if err != nil { // the name may be the token itself, by mistake
			return nil, fmt.Errorf("cannot read the file that --cluster-token names: %w", errors.Unwrap(err))
		}
		opts.Token = strings.TrimSpace(strings.TrimPrefix(string(token), "\ufeff"))
	}
	if path := cmp.Or(f.caFile, os.Getenv("NATS_CA")); path != "" {
		pem, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		opts.TLS = &tls.Config{RootCAs: x509.NewCertPool(), MinVersion: tls.VersionTLS12}
		if !opts.TLS.RootCAs.AppendCertsFromPEM(pem) {
			return nil, fmt.Errorf("%s has no certificate in PEM form", path)
		}
	}
	return cluster.Connect(in.ctx, f.url, opts)
}

// longRunFlags are --checkpoint and --cluster, and what they have opened.
type longRunFlags struct {
	dir    string
	server clusterFlags
	client *cluster.Client
}

// addLongRunFlags gives cmd --checkpoint and --cluster. Its action must call startLongRun.
func (f *engineFlags) addLongRunFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.long.dir, "checkpoint", "", "keep the progress in `DIR`, and resume from what is there")
	f.long.server.add(cmd, "share the primes with the workers of the NATS server at `URL`")
}

// startLongRun opens the checkpoint and the cluster, if they were asked for, for a question
// about gens. The invocation closes them.
func (f *engineFlags) startLongRun(in *invocation, question string, gens []algebra.Poly) (err error) {
	if in.cmd.Flags().Changed("cluster") {
		if f.long.client, err = f.long.server.connect(in); err != nil {
			return err
		}
		f.Cluster = f.long.client
		in.atEnd(f.long.client.Close)
	}
	if in.cmd.Flags().Changed("checkpoint") {
		if f.Checkpoint, err = buchberger.OpenCheckpoint(f.long.dir, question, typedElements[poly.Poly](gens), in.warn); err != nil {
			return err
		}
		in.atEnd(func() { f.Checkpoint.Close() })
	}
	return nil
}

// reportLongRun adds to the statistics.
func (f *engineFlags) reportLongRun(in *invocation) {
	if f.Checkpoint != nil {
		in.notef("images from checkpoint: %d", f.Checkpoint.Images())
	}
	if f.long.client != nil {
		in.notef("images from workers: %d", f.long.client.Images())
	}
}

func newWorkerCommand() *cobra.Command {
	var (
		server  clusterFlags
		threads int
	)
	cmd := &cobra.Command{
		Use:   "worker --cluster URL [flags]",
		Short: "Compute for the runs that share their primes with --cluster",
		Long: `Worker takes primes from a NATS server, for any number of runs of basis, eliminate
and solve over the rationals. It may be started and stopped at any time.`,
		Example: `  nats-server --jetstream --addr 127.0.0.1 &
  groebner worker --cluster nats://127.0.0.1:4222`,
		Args: cobra.NoArgs,
	}
	server.add(cmd, "work for the NATS server at `URL`")
	countFlag(cmd, &threads, "threads", "use `N` threads (default: one for each core)", maxThreads)
	setAction(cmd, func(in *invocation, _ []string) error {
		if !cmd.Flags().Changed("cluster") {
			return usageError(cmd, errors.New("expected --cluster, with the URL of the server"))
		}
		client, err := server.connect(in)
		if err != nil {
			return err
		}
		defer client.Close()
		return client.Work(in.ctx, threads)
	})
	cmd.Flags().Lookup("output").Hidden = true
	return cmd
}
