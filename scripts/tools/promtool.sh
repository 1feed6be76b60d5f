# shellcheck shell=bash
install_tool() {
  provide promtool run from_debian promtool prometheus
}
