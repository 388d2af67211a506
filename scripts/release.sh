#!/bin/sh
# Cross-builds the command into dist/, with checksums.
#
# usage: scripts/release.sh [VERSION]
#
# VERSION is what --version prints; by default it comes from git. TARGETS, a list
# such as "linux/amd64 darwin/arm64", replaces the usual six.
set -eu
cd "$(dirname "$0")/.."

version=${1:-$(git describe --tags --always --dirty 2>/dev/null || echo devel)}
targets=${TARGETS:-linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64}

rm -rf dist
mkdir dist
for target in $targets; do
	os=${target%/*}
	arch=${target#*/}
	binary=dist/groebner-$os-$arch
	if [ "$os" = windows ]; then
		binary=$binary.exe
	fi
	CGO_ENABLED=0 GOOS=$os GOARCH=$arch go build -trimpath -ldflags "-s -w -X main.version=$version" -o "$binary" ./cmd/groebner
	echo "$binary"
done

cd dist
if command -v sha256sum >/dev/null; then
	sha256sum groebner-* >SHA256SUMS
else
	shasum -a 256 groebner-* >SHA256SUMS
fi
