# shellcheck shell=bash
# The loader of Docker Compose, as a command. It is built without optimisation, which is quicker.
# shellcheck disable=SC2154
build_compose_spec() {
  command -v go >/dev/null || fail "Go is needed to install $name"
  GOBIN=$staging CGO_ENABLED=0 GOGC=off GOMEMLIMIT=1GiB go install -ldflags='-s -w' \
    -gcflags='all=-N -l -dwarf=false' "github.com/compose-spec/compose-go/v2/cmd@$1"
}

install_tool() {
  local version=v2.16.2
  provide "compose-spec-$version" cmd build_compose_spec "$version"
}
