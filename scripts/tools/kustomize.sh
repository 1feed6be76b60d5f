# shellcheck shell=bash
# shellcheck disable=SC2154

# shellcheck source=/dev/null
source "$recipes/kubectl-layer.bash"

build_kustomize() {
  command -v go >/dev/null || fail "install Kustomize or Go, or set $variable"
  GOBIN=$staging CGO_ENABLED=0 go install "sigs.k8s.io/kustomize/kustomize/v5@$1"
}

install_tool() {
  if [[ $(uname -sm) == 'Linux x86_64' ]]; then
    provide_from_layer kustomize
  else
    provide kustomize-v5.8.2 kustomize build_kustomize v5.8.2
  fi
}
