-- A stand-in for Kong's run loop, with one plugin. The first segment of a path names the route.

local cjson = require "cjson"
local check_settings = require "settings"

local Gateway = {}
local handler, schema, routes

-- Only what the rockspec lists can be loaded, as after an install.
local function install(folder)
  local rock = {}
  setfenv(assert(loadfile(folder .. "/kong-plugin-sluice-0.1.0-1.rockspec")), rock)()
  for module, path in pairs(rock.build.modules) do
    package.preload[module] = assert(loadfile(folder .. "/" .. path))
  end
  package.loaded["kong.db.schema.typedefs"] = { no_consumer = {}, protocols_http = {} }
  rawset(_G, "kong", require "pdk")
  handler = require "kong.plugins.sluice.handler"
  schema = require "kong.plugins.sluice.schema"
  assert(rock.version == handler.VERSION .. "-1", "the rockspec has another version")
  assert(not (handler.header_filter or handler.body_filter), "Kong forbids these with response")
end

function Gateway.load(folder, routes_file)
  install(folder)
  routes = cjson.decode(assert(io.open(routes_file)):read("*a"))
  for name, route in pairs(routes) do
    route.name = name
    local problems = check_settings(schema, route.config)
    assert(not next(problems), cjson.encode(problems))
  end
  return Gateway
end

function Gateway.check_settings()
  ngx.req.read_body()
  ngx.print(cjson.encode(check_settings(schema, cjson.decode(ngx.req.get_body_data()))))
end

local function respond_buffered(ctx)
  local method = ngx["HTTP_" .. ngx.req.get_method()]
  ctx.buffered = ngx.location.capture("/kong_buffered_http", {
    always_forward_body = true, share_all_vars = true, method = method, ctx = ctx,
  })
  if ctx.buffered.truncated and method ~= ngx.HTTP_HEAD then
    return ngx.exit(502)
  end
  ctx.phase = "response"
  kong.response.set_status(ctx.buffered.status)
  for name, value in pairs(ctx.buffered.header) do
    kong.response.set_header(name, value)
  end
  handler:response(ctx.route.config)
  ngx.print(ctx.buffered.body)
  return ngx.exit(ctx.buffered.status)
end

function Gateway.access()
  local ctx, var = ngx.ctx, ngx.var
  local route = routes[var.uri:match("^/([^/]*)")]
  ctx.route, ctx.phase, ctx.scopes = route, "access", { plugin = {} }
  var.service = route.service.url
  var.upstream_uri = var.request_uri:match("^[^?]*")
  var.upstream_upgrade = (var.http_upgrade or ""):lower() == "websocket" and "websocket" or ""
  var.upstream_x_forwarded_for = var.remote_addr

  local plugin = coroutine.create(handler.access)
  assert(coroutine.resume(plugin, handler, route.config))
  if ctx.delayed then
    return ctx.delayed()
  end

  var.upstream_uri = var.upstream_uri .. var.is_args .. (var.args or "")
  -- In these cases Kong skips the response phase, and proxies the response unread.
  if var.upstream_upgrade ~= "" or (ngx.req.http_version() >= 2 and kong.version_num < 3009000) then
    return
  end
  return respond_buffered(ctx)
end

return Gateway
