# shellcheck shell=bash
usable_on_path() {
  command -v node >/dev/null && node -e 'process.exit(parseInt(process.versions.node) >= 22 ? 0 : 1)'
}

install_tool() {
  local version=22.23.3
  provide "node-$version" node_modules/node/bin/node from_npm "node@$version"
}
