# Sets $jdk to the home of a JDK 25 or later, or exits after saying what to install.
# "find_jdk java" accepts one that has no compiler.

is_suitable_jdk() {
  local line
  [[ -x $1/bin/$tool && -r $1/release ]] || return 1
  while IFS= read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]]; then
      ((BASH_REMATCH[1] >= 25))
      return
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  local tool=${1:-javac}
  jdk=${JAVA_HOME:-}
  is_suitable_jdk "$jdk" && return
  if jdk=$(command -v java); then
    jdk=$(readlink -f "$jdk")
    jdk=${jdk%/bin/java}
    is_suitable_jdk "$jdk" && return
  fi
  for jdk in /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    is_suitable_jdk "$jdk" && return
  done
  echo "lispm: no JDK 25 was found. Install one, such as Eclipse Temurin 25 or your system's" \
    "openjdk-25-jdk, or set JAVA_HOME to where it is." >&2
  exit 2
}
