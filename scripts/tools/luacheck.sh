# shellcheck shell=bash
unpack_luacheck() {
  from_debian lua5.1 lua5.1 libreadline8 lua-check lua-argparse lua-filesystem
  cat >"${staging:?}/luacheck" <<'RUN'
#!/bin/sh
here=$(dirname "$0")
lua=$here/usr/share/lua/5.1
libraries=$(echo "$here"/usr/lib/*-linux-gnu)
LD_LIBRARY_PATH=$libraries:$(echo "$here"/lib/*-linux-gnu) LUA_CPATH="$libraries/lua/5.1/?.so" \
  LUA_PATH="$lua/?.lua;$lua/?/init.lua" exec "$here/usr/bin/lua5.1" "$here/usr/bin/luacheck" "$@"
RUN
}

install_tool() {
  provide luacheck luacheck unpack_luacheck
}
