-- An HTTP/1.1 client on cosockets. Kong's own, lua-resty-http, cannot read a response while it is
-- still writing the request, nor hand over part of a chunk. Every failure is raised as an error.

local PIECE_BYTES = 64 * 1024
local MOST_HEAD_BYTES = 64 * 1024
local IDLE_MS = 30 * 1000

local function check(result, problem)
  if not result then
    error(problem, 0)
  end
  return result
end

local Connection = {}
Connection.__index = Connection

local http = { PIECE_BYTES = PIECE_BYTES }

--- Connects to a parsed URL. A certificate is always verified.
function http.connect(server, timeouts, tls_name)
  local socket = ngx.socket.tcp()
  socket:settimeouts(timeouts.connect, timeouts.write, timeouts.read)
  tls_name = server.tls and (tls_name or server.host)
  local pool = "sluice " .. server.authority .. " " .. (tls_name or "")
  check(socket:connect(server.host, server.port, { pool = pool }))
  local reused = socket:getreusedtimes() > 0
  if tls_name and not reused then
    check(socket:sslhandshake(false, tls_name, true))
  end
  local next_line = socket:receiveuntil("\r\n")
  return setmetatable({ socket = socket, reused = reused, next_line = next_line }, Connection)
end

function Connection:send(data)
  check(self.socket:send(data))
end

--- A header's value is a string or a list of them.
function Connection:send_head(method, target, headers)
  local lines = { method .. " " .. target .. " HTTP/1.1" }
  for name, values in pairs(headers) do
    for _, value in ipairs(type(values) == "table" and values or { values }) do
      lines[#lines + 1] = name .. ": " .. value
    end
  end
  check(not table.concat(lines):find("[\r\n]"), "a line break in the request's head")
  self:send({ table.concat(lines, "\r\n"), "\r\n\r\n" })
end

--- The empty chunk ends the body.
function Connection:send_chunk(data)
  self:send({ ("%x\r\n"):format(#data), data, "\r\n" })
end

function Connection:read_line()
  local parts, size = {}, 0
  while true do
    local part, problem = self.next_line(4096)
    if not part then
      check(not problem, problem)
      return table.concat(parts)
    end
    size = size + #part
    check(size <= MOST_HEAD_BYTES, "a line of the response is too long")
    parts[#parts + 1] = part
  end
end

function Connection:read_headers()
  local headers, size = {}, 0
  local line = self:read_line()
  while line ~= "" do
    size = size + #line
    check(size <= MOST_HEAD_BYTES, "the response's headers are too long")
    local name, value = line:match("^([%w!#$%%&'*+.^_`|~-]+):[ \t]*(.*)$")
    check(name, "a malformed header in the response")
    name = name:lower()
    headers[name] = headers[name] or {}
    table.insert(headers[name], value:match("^.*[^ \t]") or "")
    line = self:read_line()
  end
  return headers
end

--- Returns the status, and a list of values for each header's lower-case name.
function Connection:read_head()
  while true do
    local status = tonumber(self:read_line():match("^HTTP/1%.[01] ([1-5]%d%d)"))
    check(status and status ~= 101, "the response is not plain HTTP/1.1")
    local headers = self:read_headers()
    if status >= 200 then
      return status, headers
    end
  end
end

function Connection:read_some(most)
  return check(self.socket:receiveany(math.min(most, PIECE_BYTES)))
end

function Connection:chunked_body()
  local left
  return function()
    if left == 0 then
      check(self:read_line() == "", "a chunk is longer than it says")
      left = nil
    end
    left = left or check(tonumber(self:read_line():match("^%x+") or "", 16), "a malformed chunk")
    if left == 0 then
      self:read_headers()
      return "", true
    end
    local piece = self:read_some(left)
    left = left - #piece
    return piece, false
  end
end

function Connection:sized_body(left)
  return function()
    local piece = self:read_some(left)
    left = left - #piece
    return piece, left == 0
  end
end

function Connection:body_until_closed()
  return function()
    local piece, problem = self.socket:receiveany(PIECE_BYTES)
    check(piece or problem == "closed", problem)
    return piece or "", not piece
  end
end

--- Returns nil for an empty body. Else a function that returns the next piece as soon as any byte
-- is there, and whether it is the last.
function Connection:body(headers)
  local coding, length = headers["transfer-encoding"], headers["content-length"]
  if coding then
    check(table.concat(coding, ","):lower() == "chunked", "an unknown Transfer-Encoding")
    return self:chunked_body()
  end
  if not length then
    return self:body_until_closed()
  end
  length = check(tonumber(table.concat(length, ","):match("^%d+$")), "a malformed Content-Length")
  return length > 0 and self:sized_body(length) or nil
end

function Connection:keep_alive()
  self.socket:setkeepalive(IDLE_MS)
end

function Connection:close()
  self.socket:close()
end

return http
