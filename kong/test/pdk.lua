-- A stand-in for as much of Kong's plugin development kit as the plugin uses. As in Kong, a
-- function fails outside its phases, and an exit in the access phase is carried out afterwards.

local cjson = require "cjson"

local function only_in(phase, action)
  return function(...)
    assert(ngx.ctx.phase == phase, "this function cannot be called in " .. ngx.ctx.phase)
    return action(...)
  end
end

local function set_response_header(name, value)
  assert(not ngx.headers_sent, "headers have already been sent")
  if name:lower() ~= "transfer-encoding" then
    ngx.header[name] = value
  end
end

local function send(status, body, headers)
  ngx.status = status
  for name, value in pairs(headers or {}) do
    set_response_header(name, value)
  end
  if type(body) == "table" then
    set_response_header("Content-Type", "application/json; charset=utf-8")
    body = cjson.encode(body)
  end
  set_response_header("Content-Length", #body)
  ngx.print(body)
  return ngx.exit(status)
end

local function exit(status, body, headers)
  assert(not ngx.headers_sent, "headers have already been sent")
  if ngx.ctx.phase ~= "access" then
    return send(status, body, headers)
  end
  ngx.ctx.delayed = function() return send(status, body, headers) end
  coroutine.yield()
end

-- These can be looked up but not listed.
local function server_headers()
  return setmetatable({}, { __index = function(_, wanted)
    for name, value in pairs(ngx.ctx.buffered.header) do
      if name:lower():gsub("-", "_") == wanted:lower():gsub("-", "_") then
        return value
      end
    end
  end })
end

local pdk = {
  client = {
    get_consumer = function() return ngx.ctx.route.consumer end,
    get_credential = function() return ngx.ctx.route.credential end,
    get_forwarded_ip = function() return ngx.var.remote_addr end,
  },
  ctx = setmetatable({}, { __index = function(_, scope) return ngx.ctx.scopes[scope] end }),
  log = { err = function(...) ngx.log(ngx.ERR, "[sluice] ", ...) end },
  request = {
    get_headers = ngx.req.get_headers,
    get_http_version = ngx.req.http_version,
    get_method = ngx.req.get_method,
    get_path_with_query = function() return ngx.var.request_uri end,
    get_scheme = function() return ngx.var.scheme end,
  },
  response = {
    clear_header = function(name) set_response_header(name, nil) end,
    exit = exit,
    get_headers = only_in("response", ngx.resp.get_headers),
    set_header = set_response_header,
    set_status = function(status) ngx.status = status end,
  },
  router = {
    get_route = function() return { name = ngx.ctx.route.name } end,
    get_service = function() return ngx.ctx.route.service end,
  },
  service = {
    request = {
      clear_header = only_in("access", ngx.req.clear_header),
      set_header = only_in("access", ngx.req.set_header),
      set_raw_body = only_in("access", ngx.req.set_body_data),
    },
    response = {
      get_headers = only_in("response", server_headers),
      get_raw_body = only_in("response", function() return ngx.ctx.buffered.body end),
      get_status = only_in("response", function() return ngx.ctx.buffered.status end),
    },
  },
}

return setmetatable(pdk, { __index = function(_, name)
  assert(name == "version_num", "the stand-in has no kong." .. name)
  return ngx.ctx.route.version_num or 3009000
end })
