# shellcheck shell=bash
install_tool() {
  provide wrk run from_debian wrk wrk libluajit-5.1-2 libluajit-5.1-common
}
