# shellcheck shell=bash
# What ./sluice and the release archive's bin/sluice share. Sourcing it checks for Java.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

fail() {
  echo "sluice: $*" >&2
  exit 1
}

# From the JDK's "release" file, since asking Java would slow every start.
check_java() {
  local path release
  path=$(command -v "$java") ||
    fail "Java 17 or later is needed, and $java was not found. Put it on PATH, or set JAVA_HOME"
  release=$(dirname "$(readlink -f "$path")")/../release
  if [[ -r $release && $(<"$release") =~ JAVA_VERSION=\"(([0-9]+)[^\"]*) ]] &&
    ((BASH_REMATCH[2] < 17)); then
    fail "Java 17 or later is needed, and $path is ${BASH_REMATCH[1]}. Set JAVA_HOME"
  fi
}

runs_envoy() {
  local argument
  for argument; do
    case $argument in -h | --help | -V | --version) return 1 ;; esac
  done
  [[ ${1:-} == up || ${1:-} == demo ]]
}

# Whether the command ends before the optimising compiler would pay.
is_brief() {
  case ${1:-} in
  up | demo | serve | scan | verify) return 1 ;;
  logs) [[ " $* " != *[\ =n]all\ * && " $* " != *" --reindex "* ]] ;;
  esac
}

# launch JAR FOLDER_FOR_TOOLS ARGUMENT...
launch() {
  local jar=$1 tools=$2 options
  shift 2
  if runs_envoy "$@"; then
    ENVOY_BIN=$(SLUICE_TOOLS=${SLUICE_TOOLS:-$tools} "$(dirname "${BASH_SOURCE[0]}")/tool" envoy)
    export ENVOY_BIN
  fi
  read -r -a options <<<"${SLUICE_JAVA_OPTS:-}"
  if is_brief "$@"; then
    options=(-XX:TieredStopAtLevel=1 ${options[@]+"${options[@]}"})
  fi
  # Protobuf and Netty use sun.misc.Unsafe, about which Java 24 and later would warn.
  exec "$java" -XX:+ExitOnOutOfMemoryError -Dsun.misc.unsafe.memory.access=allow \
    ${options[@]+"${options[@]}"} -jar "$jar" "$@"
}

check_java
