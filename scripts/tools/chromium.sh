# shellcheck shell=bash
# Debian's headless shell, with whatever it needs that this machine lacks.
unpack_chromium() {
  local missing
  debian_lists
  mapfile -t missing < <("${apt[@]:?}" --simulate --no-install-recommends -o quiet=0 install \
    chromium-headless-shell | awk '$1 == "Inst" { print $2 }')
  from_debian chromium chromium-headless-shell chromium-common "${missing[@]}"
  cat >"${staging:?}/run" <<'RUN'
#!/bin/sh
here=$(dirname "$0")
libraries=$(echo "$here"/usr/lib/*-linux-gnu)
LD_LIBRARY_PATH=$libraries:$libraries/pulseaudio:$(echo "$here"/lib/*-linux-gnu) \
  exec "$here/usr/lib/chromium/chromium-headless-shell" "$@"
RUN
}

install_tool() {
  provide chromium run unpack_chromium
}
