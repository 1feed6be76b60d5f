# shellcheck shell=bash
# Pipelock's own verifier of receipts, and a "run" script that finds its libraries.
# shellcheck disable=SC2154
install_verifier() {
  python3 -m pip --version &>/dev/null || fail "Python 3 with pip is needed to install $name"
  PIP_ROOT_USER_ACTION=ignore python3 -m pip install --quiet --disable-pip-version-check \
    --ignore-installed --no-warn-conflicts --target "$staging" "pipelock-verify==$1"
  cat >"$staging/run" <<'RUN'
#!/bin/sh
PYTHONPATH=$(dirname "$0") PYTHONUTF8=1 exec python3 -m pipelock_verify "$@"
RUN
  chmod +x "$staging/run"
}

install_tool() {
  local version=0.4.1
  provide "pipelock-verify-$version" run install_verifier "$version"
}
