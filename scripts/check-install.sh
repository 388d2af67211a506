#!/bin/sh
# Checks the three ways in for a new user, each from an empty directory: go install
# from a git URL, a module that imports the library, and a release binary.
# It tests the last commit.
set -eu
cd "$(dirname "$0")/.."

module=$(go list -m)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/origin" "$scratch/install" "$scratch/library"

# A repository of its own also serves a shallow or detached checkout.
git archive HEAD | tar -x -C "$scratch/origin"
cd "$scratch/origin"
git init -q
git add -A
git -c user.name=check -c user.email=check@example.invalid -c commit.gpgsign=false commit -qm Snapshot
commit=$(git rev-parse HEAD)

export GOPRIVATE="$module" GIT_ALLOW_PROTOCOL=file GIT_CONFIG_COUNT=1
export GIT_CONFIG_KEY_0="url.file://$scratch/origin.insteadOf" GIT_CONFIG_VALUE_0="https://$module"

expect() {
	name=$1
	shift
	got=$("$@" | tail -n 2 | tr -d ' \n')
	if [ "$got" != "x-y,y^2-1/2" ]; then
		echo "$name: wrong basis: $got" >&2
		exit 1
	fi
	echo "$name: ok"
}

cd "$scratch/install"
GOBIN=$PWD go install "$module/cmd/groebner@$commit"
expect "go install" ./groebner basis --vars x,y "x^2 + y^2 = 1" "x = y"

cd "$scratch/library"
cat >main.go <<GO
package main

import (
	"context"
	"fmt"
	"log"

	"$module/buchberger"
	"$module/order"
	"$module/poly"
)

func main() {
	ring, err := poly.NewRing(poly.Rationals, order.GrevLex, "x", "y")
	if err != nil {
		log.Fatal(err)
	}
	gens, err := ring.ParseAll("x^2 + y^2 = 1", "x = y")
	if err != nil {
		log.Fatal(err)
	}
	basis, err := buchberger.Basis(context.Background(), gens, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(basis)
}
GO
go mod init example.invalid/first
go get "$module@$commit" .
expect "library" go run .

binary=$(TARGETS=$(go env GOOS)/$(go env GOARCH) "$scratch/origin/scripts/release.sh")
expect "release" "$scratch/origin/$binary" basis --vars x,y "x^2 + y^2 = 1" "x = y"
