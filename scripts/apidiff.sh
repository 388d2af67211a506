#!/bin/sh
# Fails if a public package has changed incompatibly since its baseline in api/,
# has gone, or has no baseline.
#
# usage: scripts/apidiff.sh [--write]
#
# --write records the present API as the baseline. Do that after adding to it.
set -eu
cd "$(dirname "$0")/.."

case $* in
"" | --write) ;;
*)
	echo "usage: $0 [--write]" >&2
	exit 2
	;;
esac

tools=$(mktemp -d)
trap 'rm -rf "$tools"' EXIT
GOBIN=$tools go install "golang.org/x/exp/cmd/apidiff@$(go list -m -f '{{.Version}}' golang.org/x/exp)"

# A baseline records file names, which must not depend on the checkout.
export GOFLAGS="${GOFLAGS:-} -trimpath"
module=$(go list -m)
all=$(go list -f '{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}}{{end}}' ./...)
packages=$(echo "$all" | sed "s|^$module/||" | grep -Ev '(^|/)internal(/|$)')

baseline() { echo "api/$(echo "$1" | tr / -).export"; }

if [ "$*" = --write ]; then
	mkdir -p api
	rm -f api/*.export
	for package in $packages; do
		"$tools/apidiff" -w "$(baseline "$package")" "$module/$package"
	done
	exit
fi

status=0
expected=
for package in $packages; do
	file=$(baseline "$package")
	expected="$expected $file "
	if [ ! -f "$file" ]; then
		echo "$package has no baseline; run $0 --write" >&2
		status=1
		continue
	fi
	# apidiff exits with 0 whatever it finds.
	changes=$("$tools/apidiff" -incompatible "$file" "$module/$package")
	if [ -n "$changes" ]; then
		printf '%s has changed incompatibly:\n%s\n' "$package" "$changes" >&2
		status=1
	fi
done
for file in api/*.export; do
	case $expected in
	*" $file "*) ;;
	*)
		echo "no package matches $file" >&2
		status=1
		;;
	esac
done
exit $status
