#!/usr/bin/env bash
# Builds target/image: the libraries, lispm.jar, the start-up world and the JVM's start-up cache.
# Maven only fetches the libraries; javac is run directly because it is several times quicker.
set -euo pipefail

cd "$(dirname "${BASH_SOURCE[0]}")/.."
image=target/image
support=build
source build/launch.sh
find_jdk
mkdir -p "$image"

# Two first runs at once must not build over each other.
if command -v flock >/dev/null; then
  exec 9>"$image/lock"
  flock 9
fi

is_stale() {
  local product=$1
  shift
  [[ ! -e $product || -n $(find "$@" -newer "$product" -print -quit) ]]
}

is_stale "$image/stamp" src/main build pom.xml || exit 0
touch "$image/started"
rm -f "$image/stamp"

if is_stale "$image/lib.stamp" pom.xml; then
  echo "lispm: fetching libraries"
  if ! command -v mvn >/dev/null; then
    echo "lispm: building needs Apache Maven. Install it, so that mvn is on the PATH."
    exit 2
  fi
  rm -rf "$image/lib"
  JAVA_HOME=$jdk mvn --batch-mode --quiet dependency:copy-dependencies -DincludeScope=runtime \
    -DoutputDirectory="$image/lib" >"$image/maven.log" 2>&1 || { cat "$image/maven.log"; exit 2; }
  touch -r pom.xml "$image/lib.stamp"
fi

if is_stale "$image/classes.stamp" src/main/java "$image/lib.stamp"; then
  echo "lispm: compiling Java"
  rm -rf "$image/classes" "$image/classes.stamp"
  find src/main/java -name '*.java' >"$image/sources"
  "$jdk/bin/javac" -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC -encoding UTF-8 -proc:none -XDstringConcat=inline \
    --add-exports=java.base/jdk.internal.misc=ALL-UNNAMED --add-exports=java.base/jdk.internal.vm=ALL-UNNAMED \
    -cp "$image/lib/*" -d "$image/classes" "@$image/sources" || exit 2
  touch -r "$image/started" "$image/classes.stamp"
fi

echo "lispm: compiling the Lisp library"
# A world from another release is brought up to date from this copy.
rm -rf "$image/library"
cp -R src/main/lisp "$image/library"
"$jdk/bin/java" @build/jvm.options -XX:TieredStopAtLevel=1 -cp "$image/classes:$image/lib/*" \
  lispm.cli.WorldBuilder "$image/classes" src/main/lisp "$image/lispm.world" || exit 2

if is_stale "$image/lispm.jar" "$image/classes.stamp" build; then
  rm -f "$image/lispm.aot"
  {
    echo "Main-Class: lispm.cli.Main"
    echo "Implementation-Version: $(sed -n 's|^  <version>\(.*\)</version>|\1|p' pom.xml)"
    echo "Class-Path: "
    for library in "$image"/lib/*.jar; do echo "  lib/${library##*/}"; done
  } >"$image/manifest"
  "$jdk/bin/jar" -J-XX:TieredStopAtLevel=1 --create --no-compress --file "$image/lispm.jar.new" \
    --manifest "$image/manifest" -C "$image/classes" .
  mv "$image/lispm.jar.new" "$image/lispm.jar"
fi

# The microcode tools load on demand. Without QFASL files they are compiled as they load.
rm -rf "$image/micro"
cp -R src/main/micro "$image/micro"
if [[ ! -e target/quick-builds ]]; then
  echo "lispm: compiling the microcode tools"
  "$jdk/bin/java" @build/jvm.options -XX:TieredStopAtLevel=1 "-Dlispm.world=$image/lispm.world" -jar "$image/lispm.jar" \
    -e '(progn (si:compile-microcode-tools) (values))' || exit 2
fi

if [[ ! -f $image/lispm.aot && ! -e target/quick-builds ]]; then
  make_cache
fi

mv "$image/started" "$image/stamp"
