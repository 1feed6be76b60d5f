# shellcheck shell=bash
# The Kong plugin's tests load modules from beside the program, so an nginx on PATH will not do.
usable_on_path() {
  false
}

unpack_nginx() {
  from_debian nginx nginx libnginx-mod-http-ndk libnginx-mod-http-lua libluajit2-5.1-2 \
    libluajit2-5.1-common libpcre3 lua-resty-core lua-resty-lrucache lua-cjson
  cat >"${staging:?}/run" <<'RUN'
#!/bin/sh
here=$(dirname "$0")
libraries=$(echo "$here"/usr/lib/*-linux-gnu)
modules=$here/usr/lib/nginx/modules
LD_LIBRARY_PATH=$libraries:$(echo "$here"/lib/*-linux-gnu) LUA_CPATH="$libraries/lua/5.1/?.so" \
  LUA_PATH="$here/usr/share/lua/5.1/?.lua" exec "$here/usr/sbin/nginx" \
  -g "load_module $modules/ndk_http_module.so; load_module $modules/ngx_http_lua_module.so;" "$@"
RUN
}

install_tool() {
  provide nginx-lua run unpack_nginx
}
