# shellcheck shell=bash
install_tool() {
  provide redis run from_debian redis-server redis-server redis-tools libjemalloc2 liblzf1 libatomic1
}
