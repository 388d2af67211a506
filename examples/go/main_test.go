package main

// Singular's std gives the same basis.
func Example() {
	main()
	// Output:
	// z^4 + 75*z^2
	// y + 2*z^2 + 99
	// x + 99*z^3 + 50*z
	// treated 11 of 45 pairs
}
