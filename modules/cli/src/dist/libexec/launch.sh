# Starts Java for both launchers: the archive's bin/partid, and a checkout's ./partid.
# They set `libexec`, this file's folder, before they read it.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
main=org.partid.cli.internal.Main
# With its usual inlining, the optimizing compiler takes over a third of a ten-second search.
inlining='-XX:MaxInlineLevel=4 -XX:InlineSmallCode=500 -XX:FreqInlineSize=70'

fail() {
  echo "error: $*" >&2
  exit 1
}

java_path=$(command -v "$java") && [ -x "$java_path" ] ||
  fail "partid needs Java 17 or later, and found no \`$java\`. Install it, or correct JAVA_HOME."
case $libexec in
  *:*) fail "Java cannot load a program from a path with a colon. Move partid to another folder." ;;
esac

# In an ASCII locale, Java cannot open a path with an accent.
case $(locale charmap 2>/dev/null) in ANSI_X3.4-1968 | US-ASCII) export LC_ALL=C.UTF-8 ;; esac

# Sets `release` to Java's major version.
ask_release() {
  release=$("$java" -version 2>&1 | sed -n 's/^.* version "\(1\.\)\{0,1\}\([0-9][0-9]*\).*/\2/p')
  [ -n "$release" ] || fail "\`$java -version\` failed. Install Java 17 or later, or correct JAVA_HOME."
  [ "$release" -ge 17 ] ||
    fail "partid needs Java 17 or later, but $java_path is Java $release. Set JAVA_HOME to a newer one."
}

# Sets `access`. Java 24 and later warn of native code without it; Java 17 starts slower with it.
choose_access() {
  access=
  if [ "$release" -ge 24 ]; then
    access='--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow'
  fi
}

# Prints the classes that one command loads, without the numbers that are that run's own.
classes_of() {
  "$java" $access -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$work/run" -cp "$lib/*" $main "$@" \
    >/dev/null && sed 's/ id: [0-9]*$//' "$work/run"
}

# Writes the classes of some small runs to $entry.jsa, for class-data sharing. Only one process does
# so, and the others run without. $entry.release comes last, and also ends the attempts of a Java
# that cannot share classes.
share_classes() (
  work=$entry.work
  mkdir -p "$cache" || exit
  find "$cache" -maxdepth 1 \( -name 'partid-*.work' -mmin +10 -o -mtime +30 \
    \( -name 'partid-*.jsa' -o -name 'partid-*.release' \) \) -exec rm -rf {} +
  mkdir "$work" || exit
  trap 'rm -rf "$work"' EXIT
  trap 'exit 130' INT TERM HUP
  [ ! -e "$entry.release" ] || exit
  if [ $terminal = true ]; then echo "Preparing a faster start; this happens once..." >&3; fi
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  {
    classes_of check "$libexec/training-conditional.yaml" && classes_of check "$libexec/training.yaml" &&
      classes_of ci "$libexec/training.yaml" --json
  } >"$work/all" &&
    awk '!seen[$0]++' "$work/all" >"$work/classes" &&
    "$java" $access -Xshare:dump -XX:SharedClassListFile="$work/classes" \
      -XX:SharedArchiveFile="$work/jsa" -cp "$lib/*" &&
    mv -f "$work/jsa" "$entry.jsa"
  echo "$release" >"$work/release" && mv -f "$work/release" "$entry.release"
) 3>&2 >/dev/null 2>&1 </dev/null

# Sets `release`, `access` and `shared`: the file of classes for this Java and these jars, if any.
find_classes() {
  shared=
  # Java refuses a second file of classes.
  case $user_options in *SharedArchive* | *Xshare* | *AOT*) cache=none ;; esac
  if [ "$cache" = none ]; then
    ask_release
    choose_access
    return
  fi
  key=$(LC_ALL=C TZ=UTC ls -dinL "$java_path" "$lib"/*.jar | cksum)
  entry=$cache/partid-${key%% *}
  if [ -s "$entry.release" ] && read -r release <"$entry.release"; then
    choose_access
  else
    ask_release
    choose_access
    share_classes || true
  fi
  if [ -s "$entry.jsa" ]; then shared=-XX:SharedArchiveFile=$entry.jsa; fi
}

# Runs a command. The launcher has set `lib`, the folder of jars; `classpath`, which starts with
# them if classes are to be shared; `cache`, a folder or `none`; and any `opens`.
launch() {
  terminal=false
  if [ -t 2 ] && [ "${TERM-}" != dumb ]; then terminal=true; fi
  user_options="${JAVA_OPTS-} ${JAVA_TOOL_OPTIONS-} ${JDK_JAVA_OPTIONS-} ${_JAVA_OPTIONS-}"
  find_classes
  # The serial collector leaves the cores to the search, but the JVM refuses to be given two.
  collector=-XX:+UseSerialGC
  case $user_options in *+Use*GC*) collector= ;; esac
  # These commands end before the optimizing compiler repays its work.
  compiler=$inlining
  case ${1-} in
    check | init | completion | -* | '') compiler='-XX:TieredStopAtLevel=1 -XX:CompileThresholdScaling=0.5 -XX:-UsePerfData' ;;
  esac
  # The JVM logs to standard output, where only the result belongs. Picocli need not load the types
  # that no flag has. JAVA_OPTS holds several words, so it is split on purpose.
  set -f
  exec "$java" -Xlog:disable ${shared:+"$shared"} $collector $compiler $access ${opens-} \
    '-Dpicocli.converters.excludes=java.(sql|time).*' -Dpartid.terminal=$terminal ${JAVA_OPTS-} \
    -cp "$classpath" $main "$@"
}
