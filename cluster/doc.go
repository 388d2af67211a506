// Package cluster spreads the primes of a computation over the rationals across machines,
// through a stock NATS server with JetStream.
//
// Each machine calls [Connect]. Workers then call [Client.Work], and a caller gives its
// Client as [buchberger.Options].Cluster. Workers may join, die or stall at any time, and
// so may the server: the caller works too, and its result is the same without them.
//
// The server holds one work queue of primes for all jobs. A job has a bucket in the object
// store, with its task and the images that wait to be collected. All of that is in the
// server's memory, and expires unless the caller renews it.
package cluster
