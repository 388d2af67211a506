package gf

import "math/big"

// Degree returns the degree of a field over its prime field. It is 1 unless the field
// has a method Degree.
func Degree[T comparable](f Field[T]) int {
	if extension, ok := f.(interface{ Degree() int }); ok {
		return extension.Degree()
	}
	return 1
}

// Order returns the number of elements of a field.
func Order[T comparable](f Field[T]) *big.Int {
	return new(big.Int).Exp(f.Characteristic(), big.NewInt(int64(Degree(f))), nil)
}

// Root returns the element whose p-th power is a.
func Root[T comparable](f Field[T], a T) T {
	for range Degree(f) - 1 {
		a = Pow(f, a, f.Characteristic().Uint64())
	}
	return a
}
