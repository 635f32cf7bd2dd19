#!/usr/bin/env bash
# Puts the artifact lispm:lispm in a Maven repository on disk, by default the user's own.
# Maven cannot make it: the classes must be those that the build of the world linked.
set -euo pipefail

# shellcheck source=build/product.sh
source "$(dirname "${BASH_SOURCE[0]}")/product.sh"
directory=${1:-$HOME/.m2/repository}/lispm/lispm/$version
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
jar=("$jdk/bin/jar" -J-XX:TieredStopAtLevel=1 --create)

mkdir -p "$directory" "$scratch/world/lispm/script"
(cd "$image" && "${jar[@]}" --no-manifest --no-compress --file "$scratch/world/lispm/script/world.zip" "${world_files[@]}")
echo "Implementation-Version: $version" >"$scratch/manifest"
"${jar[@]}" --file "$directory/lispm-$version.jar" --manifest "$scratch/manifest" \
  -C "$image/classes" . -C "$scratch/world" lispm/script/world.zip -C "$root/src/main/resources" META-INF/services
cp "$root/pom.xml" "$directory/lispm-$version.pom"
echo "$directory/lispm-$version.jar"
