# shellcheck shell=bash
# Debian's headless shell, with whatever it needs that this machine lacks.
unpack_chromium() {
  local missing
  debian_lists
  mapfile -t missing < <("${apt[@]:?}" --simulate --no-install-recommends -o quiet=0 install \
    chromium-headless-shell | awk '$1 == "Inst" { print $2 }')
  from_debian chromium chromium-headless-shell chromium-common fonts-dejavu-core "${missing[@]}"
  # A server may have no fonts, and these lay a page out alike on every machine.
  cat >"${staging:?}/fonts.conf" <<'FONTS'
<fontconfig>
  <dir prefix="relative">usr/share/fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
  <alias><family>monospace</family><prefer><family>DejaVu Sans Mono</family></prefer></alias>
  <alias><family>sans-serif</family><prefer><family>DejaVu Sans</family></prefer></alias>
  <alias><family>system-ui</family><prefer><family>DejaVu Sans</family></prefer></alias>
</fontconfig>
FONTS
  cat >"$staging/run" <<'RUN'
#!/bin/sh
here=$(dirname "$0")
libraries=$(echo "$here"/usr/lib/*-linux-gnu)
LD_LIBRARY_PATH=$libraries:$libraries/pulseaudio:$(echo "$here"/lib/*-linux-gnu) \
  XDG_CACHE_HOME=$here/cache FONTCONFIG_FILE=$here/fonts.conf exec "$here/usr/lib/chromium/chromium-headless-shell" "$@"
RUN
}

install_tool() {
  provide chromium run unpack_chromium
}
