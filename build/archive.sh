#!/usr/bin/env bash
# Writes lispm-VERSION.tar.gz in a directory, by default target, and prints its name.
set -euo pipefail

# shellcheck source=build/product.sh
source "$(dirname "${BASH_SOURCE[0]}")/product.sh"
archive=${1:-$root/target}/lispm-$version.tar.gz
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"$support/stage.sh" "$scratch/lispm-$version"
tar --create --owner=0 --group=0 --directory "$scratch" "lispm-$version" | gzip --fast >"$archive"
echo "$archive"
