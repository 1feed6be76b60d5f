# shellcheck shell=bash
# shellcheck disable=SC2154
# shellcheck source=/dev/null
source "$recipes/kubectl-layer.bash"

usable_on_path() {
  command -v helm >/dev/null && [[ $(helm version --template '{{.Version}}') == v4.* ]]
}

# Without optimisation or debug data, which saves minutes of compiling.
build_helm() {
  command -v go >/dev/null || fail "install Helm 4 or Go, or set $variable"
  GOBIN=$staging CGO_ENABLED=0 GOGC=400 go install -gcflags='all=-N -l -dwarf=false' \
    -ldflags="-s -w -X helm.sh/helm/v4/internal/version.version=$1" "helm.sh/helm/v4/cmd/helm@$1"
}

install_tool() {
  local version=v4.3.1
  if [[ $(uname -sm) == 'Linux x86_64' ]]; then
    provide_from_layer helm
  else
    provide "helm-$version" helm build_helm "$version"
  fi
}
