// Package diff is the wing of differential algebra: jet spaces, the completion of
// systems, exactly or by sampling, and their symmetries and solutions.
package diff
