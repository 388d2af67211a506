#!/bin/sh
# Builds libcriteria, checks it from C, and runs the three examples. Any wrong
# answer makes it fail. It needs Go, a C compiler and a Python with SymPy; CC and
# PYTHON choose the last two.
set -eu
cd "$(dirname "$0")/.."

if [ -z "${PYTHON:-}" ]; then
	PYTHON=python3
	# Debian's python3-sympy serves the system's Python, which may not be first on PATH.
	"$PYTHON" -c 'import sympy' 2>/dev/null || PYTHON=/usr/bin/python3
fi

build=$(mktemp -d)
trap 'rm -rf "$build"' EXIT

run_c() {
	${CC:-cc} -std=c99 -Wall -Wextra -Werror -pedantic -pthread -Icmd/libcriteria \
		-o "$build/program" "$1" "$build/libcriteria.so" -Wl,-rpath,"$build"
	"$build/program"
}

echo '== Go'
go run ./examples/go
go test ./examples/go

echo '== C'
CGO_ENABLED=1 go build -buildmode=c-shared -o "$build/libcriteria.so" ./cmd/libcriteria
run_c cmd/libcriteria/testdata/contract.c
run_c examples/c/binomial.c >"$build/binomial.txt"
cat "$build/binomial.txt"
diff examples/c/binomial.txt "$build/binomial.txt"

echo '== Python'
"$PYTHON" examples/python/buchberger.py "$build/libcriteria.so"
