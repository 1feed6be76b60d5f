# shellcheck shell=bash
install_tool() {
  local version=0.17.5
  provide "ruff-$version" bin/ruff from_pypi "ruff==$version"
}
