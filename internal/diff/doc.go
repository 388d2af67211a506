// Package diff is the wing of differential algebra: jet spaces, and the completion of
// systems, exactly or by sampling.
package diff
