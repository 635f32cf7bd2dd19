#!/usr/bin/env bash
# Lays out an installation in a new directory, with the script that copies it under a prefix.
set -euo pipefail

# shellcheck source=build/product.sh
source "$(dirname "${BASH_SOURCE[0]}")/product.sh"
tree=$1
mkdir -p "$tree"/{bin,lib/lispm,share/{doc/lispm,man/man1,bash-completion/completions}}

cp "$support/installed-lispm" "$tree/bin/lispm"
cp "$root/install" "$tree"
cp "$support"/{launch.sh,jdk.sh,jvm.options,training.lisp} "$tree/lib/lispm"
for part in lispm.jar lib lispm.aot "${world_files[@]}"; do
  # The cache is good only while the jars keep their dates.
  [[ $part == lispm.aot && ! -f $image/$part ]] || cp -R --preserve=timestamps "$image/$part" "$tree/lib/lispm"
done
cp -R "$root"/{README.md,docs,examples} "$tree/share/doc/lispm"

prepare_java
"${java[@]}" -XX:TieredStopAtLevel=1 -cp "$image/lispm.jar" lispm.cli.ShellFiles \
  "$tree/share/man/man1/lispm.1" "$tree/share/bash-completion/completions/lispm"
chmod -R a+rX "$tree"
