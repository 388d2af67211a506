// Package field is the wing of arithmetic modulo primes: the fields and their vector
// kernels, elimination, polynomials in one variable, and the way back to integers.
package field
