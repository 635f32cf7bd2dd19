# Runs the JVM on an image: a directory with lispm.jar and its world. A checkout and an installation both use this.
# The caller sets $image, and $support to the directory of this file.

# shellcheck source=build/jdk.sh
source "$support/jdk.sh"

# Sets $java to the start of a command.
prepare_java() {
  # The JVM decodes arguments and file names by the locale, and Lispm's are UTF-8.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-}}} in
    *[Uu][Tt][Ff]*8*) ;;
    *) export LC_ALL=C.UTF-8 ;;
  esac

  # The JVM announces these on standard error, and they were meant for other programs.
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS

  java=("$jdk/bin/java" "@$support/jvm.options" "-Dlispm.world=$image/lispm.world")
}

# Replaces the shell by Lispm. The JVM silently ignores a cache that another JVM made.
# With -jar it would open the jar, which the cache makes needless.
launch() {
  local terminal=false
  # Emacs's compilation buffer is a terminal at which nobody can type, so the debugger would wait there for ever.
  [[ -t 0 && -t 1 && ${INSIDE_EMACS:-} != *,compile ]] && terminal=true
  # A closed descriptor would go to the first file that the JVM opens, which Lisp would then read or write.
  # Opened for reading only, the outputs still fail.
  [[ -e /dev/fd/0 ]] || exec 0</dev/null
  [[ -e /dev/fd/1 ]] || exec 1</dev/null
  [[ -e /dev/fd/2 ]] || exec 2</dev/null
  prepare_java
  [[ -f $image/lispm.aot ]] && java+=("-XX:AOTCache=$image/lispm.aot")
  # shellcheck disable=SC2086 # LISPM_JAVA_OPTIONS is a list of words
  exec "${java[@]}" ${LISPM_JAVA_OPTIONS:-} "-Dlispm.terminal=$terminal" -cp "$image/lispm.jar" lispm.cli.Main "$@"
}

has_usable_cache() {
  prepare_java
  "${java[@]}" -XX:AOTMode=on "-XX:AOTCache=$image/lispm.aot" -jar "$image/lispm.jar" --version >/dev/null 2>&1
}

# The cache only speeds start-up, so a JVM that cannot make one is no failure. It holds no profiles: the JVM
# would compile what the training ran before what the program runs.
make_cache() {
  echo "lispm: preparing a quick start"
  prepare_java
  "${java[@]}" -XX:+UnlockDiagnosticVMOptions -XX:-AOTRecordTraining "-XX:AOTCacheOutput=$image/lispm.aot.new" \
    -cp "$image/lispm.jar" lispm.cli.Main \
    --keep-going "$support/training.lisp" -e '(list 1 2.5 "three")' -e '(car 5)' \
    >"$image/training.log" 2>&1 </dev/null || true
  if [[ -f $image/lispm.aot.new ]]; then
    mv "$image/lispm.aot.new" "$image/lispm.aot"
  fi
}
