-- Has Sluice judge each request and its response. What cannot be judged is refused.

local Inspection = require "kong.plugins.sluice.inspection"
local http = require "kong.plugins.sluice.http"
local relay = require "kong.plugins.sluice.relay"

local MOST_HEADERS = 500
local FIRST_KONG_TO_BUFFER_HTTP2 = 3009000

local Sluice = {
  VERSION = "0.1.0",
  -- After authentication and the transformers, so that Sluice reads what the server will get.
  PRIORITY = -999,
}

local function refuse(status, message, headers)
  return kong.response.exit(status, { message = message }, headers)
end

local function unavailable(conf, problem)
  kong.log.err("Sluice at ", conf.url, " did not inspect the exchange: ", problem)
  return refuse(503, "Sluice could not inspect this exchange")
end

local function pieces_of(text)
  local sent = 0
  return text ~= "" and function()
    sent = sent + http.PIECE_BYTES
    return text:sub(sent - http.PIECE_BYTES + 1, sent), sent >= #text
  end or nil
end

-- Not kong.request.get_raw_body, which would load a body of any size before Sluice could refuse it.
local function request_pieces()
  ngx.req.read_body()
  local path = ngx.req.get_body_file()
  if not path then
    return pieces_of(ngx.req.get_body_data() or "")
  end
  local file = assert(io.open(path, "rb"))
  return function()
    local piece = assert(file:read(http.PIECE_BYTES))
    return piece, not file:read(0)
  end, file
end

--- Returns Sluice's reply; or nil, the header edits and the body to pass on.
local function judge_whole(inspection, head, next_piece)
  local edits, pieces = {}, {}
  local reply = inspection:judge(head, next_piece, function(step)
    Inspection.add_edits(edits, step)
    pieces[#pieces + 1] = step.body
  end)
  return reply, edits, table.concat(pieces)
end

local function is_upgrade()
  return (ngx.var.upstream_upgrade or "") ~= ""
end

local function request_head(conf, headers)
  local route, service = kong.router.get_route() or {}, kong.router.get_service() or {}
  -- An anonymous consumer has no credential, and stands for many callers.
  local consumer = kong.client.get_credential() and kong.client.get_consumer() or {}
  headers = Inspection.joined(headers)
  headers[":method"] = kong.request.get_method()
  headers[":path"] = kong.request.get_path_with_query()
  headers[":scheme"] = kong.request.get_scheme()
  headers[":authority"], headers.host = headers.host, nil
  -- Kong drops an offer that it will not take up, such as h2c.
  headers.upgrade = is_upgrade() and ngx.var.upstream_upgrade or nil
  return {
    type = "request",
    headers = headers,
    policy = conf.policy,
    route = route.name or route.id,
    server = service.name or service.id,
    client_address = kong.client.get_forwarded_ip(),
    peer = consumer.username or consumer.custom_id or consumer.id,
  }
end

--- The refusal of a request whose response would never be judged, or never end.
local function unfit(conf, headers)
  local protocol = (kong.router.get_service() or {}).protocol
  if is_upgrade() or protocol == "grpc" or protocol == "grpcs" then
    return 501, "Sluice cannot inspect WebSocket or gRPC"
  elseif conf.relay_url then
    return nil
  elseif kong.request.get_http_version() >= 2 and kong.version_num < FIRST_KONG_TO_BUFFER_HTTP2 then
    return 505, "Before 3.9, Kong shows Sluice no HTTP/2 response; use HTTP/1.1"
  end
  local streams = "This route carries no endless stream; the sluice plugin needs relay_url for that"
  if headers[":method"] == "GET" and (headers.accept or ""):lower():find("text/event%-stream") then
    return 405, streams, { Allow = "POST, DELETE" }
  elseif headers["mcp-method"] == "subscriptions/listen" then
    return 501, streams
  end
end

local function edit_request(edits, body)
  for name, value in pairs(edits) do
    if value then
      kong.service.request.set_header(name, value)
    else
      kong.service.request.clear_header(name)
    end
  end
  if body then
    kong.service.request.set_raw_body(body)
  end
end

local function server_failed(conf, problem)
  kong.log.err("the server at ", conf.relay_url, " failed: ", problem)
  return refuse(problem == "timeout" and 504 or 502, "The server gave no whole response")
end

local function relay_exchange(conf, inspection, body)
  local called, server, status, headers, next_piece =
    pcall(relay.call, conf.relay_url, kong.request.get_headers(MOST_HEADERS), body)
  if not called then
    inspection:close()
    return server_failed(conf, server)
  end
  local ok, reply = pcall(relay.pass_on, inspection, status, headers, next_piece)
  server:close()
  if ok and not reply then
    ngx.eof()
    inspection:close()
    return ngx.exit(ngx.HTTP_OK)
  end
  inspection:close()
  if ngx.headers_sent then
    if not ok and not inspection.client_left then
      kong.log.err("cutting off a response: ", reply)
    end
    -- Without its last chunk, the client can tell that the response is not whole.
    return ngx.exit(ngx.ERROR)
  elseif ok then
    return kong.response.exit(reply.status, reply.body, reply.headers)
  elseif inspection.broken then
    return server_failed(conf, inspection.broken)
  end
  return unavailable(conf, reply)
end

function Sluice:access(conf)
  local headers, truncated = kong.request.get_headers(MOST_HEADERS)
  if truncated then
    return refuse(431, "Too many headers for Sluice to inspect")
  end
  local head = request_head(conf, headers)
  local next_piece, file = request_pieces()
  local inspection
  local ok, reply, edits, body = pcall(function()
    inspection = Inspection.open(conf)
    return judge_whole(inspection, head, next_piece)
  end)
  if file then
    file:close()
  end
  if not ok then
    return unavailable(conf, reply)
  elseif reply then
    inspection:close()
    return kong.response.exit(reply.status, reply.body, reply.headers)
  end
  local status, message, refusal_headers = unfit(conf, head.headers)
  if status then
    inspection:close()
    return refuse(status, message, refusal_headers)
  end
  edit_request(edits, next_piece and body)
  if conf.relay_url then
    return relay_exchange(conf, inspection, body)
  end
  kong.ctx.plugin.inspection = inspection
end

-- Kong has already copied them to the response. Those that other plugins set can stay.
local function clear_server_headers(headers)
  for name in pairs(headers) do
    if kong.service.response.get_headers(MOST_HEADERS)[name] then
      kong.response.clear_header(name)
    end
  end
end

-- That this function exists is what makes Kong hold the whole response back.
function Sluice:response(conf)
  local inspection = kong.ctx.plugin.inspection
  local status, received = kong.service.response.get_status(), kong.service.response.get_raw_body()
  -- Those of kong.service.response cannot be listed in this phase.
  local headers, truncated = kong.response.get_headers(MOST_HEADERS)
  if truncated then
    kong.log.err("cutting off a response with too many headers for Sluice to inspect")
    return ngx.exit(ngx.ERROR)
  end
  local head = { type = "response", headers = Inspection.joined(headers) }
  head.headers[":status"] = tostring(status)
  local ok, reply, edits, body = pcall(judge_whole, inspection, head, pieces_of(received))
  if not ok then
    clear_server_headers(headers)
    return unavailable(conf, reply)
  end
  inspection:close()
  if reply then
    clear_server_headers(headers)
    return kong.response.exit(reply.status, reply.body, reply.headers)
  end
  local new_status = tonumber(edits[":status"])
  edits[":status"] = nil
  for name, value in pairs(edits) do
    if value then
      kong.response.set_header(name, value)
    else
      kong.response.clear_header(name)
    end
  end
  if new_status or body ~= received then
    return kong.response.exit(new_status or status, body)
  end
end

return Sluice
