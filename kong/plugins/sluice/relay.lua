-- Calls the server in Kong's place. Kong's own proxying allows no socket between the chunks of a
-- response, so this is the only way to have a stream judged while it flows.

local Inspection = require "kong.plugins.sluice.inspection"
local http = require "kong.plugins.sluice.http"
local url = require "kong.plugins.sluice.url"

local DEFAULT_TIMEOUT_MS = 60 * 1000

local HOP_BY_HOP = {
  "connection", "expect", "keep-alive", "proxy", "proxy-connection", "te", "trailer",
  "transfer-encoding", "upgrade",
}

-- What Kong has worked out for the server, by the nginx variable that holds it.
local FROM_KONG = {
  via = "upstream_via",
  ["x-forwarded-for"] = "upstream_x_forwarded_for",
  ["x-forwarded-host"] = "upstream_x_forwarded_host",
  ["x-forwarded-path"] = "upstream_x_forwarded_path",
  ["x-forwarded-port"] = "upstream_x_forwarded_port",
  ["x-forwarded-prefix"] = "upstream_x_forwarded_prefix",
  ["x-forwarded-proto"] = "upstream_x_forwarded_proto",
  ["x-real-ip"] = "remote_addr",
}

local function variable(name)
  local value = ngx.var[name]
  return value ~= "" and value or nil
end

local function without_hop_by_hop(headers)
  for name in (Inspection.joined(headers).connection or ""):lower():gmatch("[^, \t]+") do
    headers[name] = nil
  end
  for _, name in ipairs(HOP_BY_HOP) do
    headers[name] = nil
  end
  return headers
end

-- nginx can turn underscores into dashes on the way out, and Sluice must see the final names.
local function with_dashes(headers)
  local dashed = {}
  for name, values in pairs(headers) do
    name = name:gsub("_", "-")
    dashed[name] = dashed[name] or {}
    for _, value in ipairs(values) do
      table.insert(dashed[name], value)
    end
  end
  return dashed
end

local relay = {}

--- Sends the request. Returns the connection, status and headers, and a reader of the body.
function relay.call(relay_url, headers, body)
  local server = url.parse(relay_url)
  local service = kong.router.get_service() or {}
  local method = kong.request.get_method()
  headers = without_hop_by_hop(headers)
  for name, source in pairs(FROM_KONG) do
    headers[name] = variable(source)
  end
  headers.host = variable("upstream_host") or server.authority
  headers.connection = "close"
  headers["content-length"] = (body ~= "" or headers["content-length"]) and tostring(#body) or nil

  local connection = http.connect(server, {
    connect = service.connect_timeout or DEFAULT_TIMEOUT_MS,
    write = service.write_timeout or DEFAULT_TIMEOUT_MS,
    read = service.read_timeout or DEFAULT_TIMEOUT_MS,
  })
  local query = variable("args")
  connection:send_head(method, ngx.var.upstream_uri .. (query and "?" .. query or ""), headers)
  connection:send(body)

  local status, received = connection:read_head()
  local empty = method == "HEAD" or status == 204 or status == 304
  local next_piece = not empty and connection:body(received) or nil
  return connection, status, without_hop_by_hop(with_dashes(received)), next_piece
end

local function start_response(status, headers, edits)
  kong.response.set_status(tonumber(edits[":status"]) or status)
  for name, value in pairs(Inspection.joined(headers)) do
    if edits[name] == nil then
      kong.response.set_header(name, name == "set-cookie" and headers[name] or value)
    end
  end
  for name, value in pairs(edits) do
    if value and name ~= ":status" then
      kong.response.set_header(name, value)
    end
  end
  ngx.send_headers()
end

--- Passes the response to the client as Sluice lets it go. Returns Sluice's reply, if it has one.
function relay.pass_on(inspection, status, headers, next_piece)
  local head = { type = "response", headers = Inspection.joined(headers) }
  head.headers[":status"] = tostring(status)
  local edits = {}
  return inspection:judge(head, next_piece, function(step)
    if not ngx.headers_sent then
      Inspection.add_edits(edits, step)
      if step.hold then
        return
      end
      if next_piece then
        edits["content-length"] = step["end"] and tostring(#step.body)
      end
      start_response(status, headers, edits)
    end
    -- Waiting for the flush makes a slow client stall its server, instead of filling memory.
    if not (ngx.print(step.body) and ngx.flush(true)) and next_piece then
      inspection.client_left = true
      error("the client has left", 0)
    end
  end)
end

return relay
