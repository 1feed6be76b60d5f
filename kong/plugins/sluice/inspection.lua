-- One exchange with Sluice's inspection endpoint. Nothing is decided here: headers and bytes go
-- out, and steps come back. Every failure is raised as an error.

local cjson = require "cjson"
local http = require "kong.plugins.sluice.http"
local url = require "kong.plugins.sluice.url"

-- Sluice stops reading while a client is slow. Its silence is what shows that it is gone.
local WRITE_TIMEOUT_MS = 60 * 60 * 1000

local Inspection = {}
Inspection.__index = Inspection

local function begin(connection, server, token)
  connection:send_head("POST", "/v1/inspect", {
    host = server.authority,
    authorization = "Bearer " .. token:match("^%s*(.-)%s*$"),
    ["transfer-encoding"] = "chunked",
  })
  return connection:read_head()
end

function Inspection.open(conf)
  local server = url.parse(conf.url)
  local timeouts = { connect = conf.timeout, write = WRITE_TIMEOUT_MS, read = conf.timeout }
  while true do
    local connection = http.connect(server, timeouts, conf.tls_server_name)
    local ok, status, headers = pcall(begin, connection, server, conf.token)
    if ok and status == 200 then
      local self = { connection = connection, next_piece = connection:body(headers), unread = "" }
      return setmetatable(self, Inspection)
    end
    connection:close()
    if status == 401 then
      error("config.token is not its inspection.token", 0)
    elseif ok then
      error("config.url answers " .. status .. "; it must lead to inspection.listen", 0)
    elseif not connection.reused or status == "timeout" then
      error(status, 0)
    end
    -- The pooled connection had just been closed, as by a replica that is stopping.
  end
end

function Inspection:send(frame, body)
  frame.size = body and #body
  self.connection:send_chunk(cjson.encode(frame) .. "\n" .. (body or ""))
end

function Inspection:receive()
  local piece, last = self.next_piece()
  if last then
    error(self.broken or "it ended the exchange early", 0)
  end
  return piece
end

function Inspection:read_line()
  local stop = self.unread:find("\n", 1, true)
  while not stop do
    self.unread = self.unread .. self:receive()
    stop = self.unread:find("\n", 1, true)
  end
  local line = self.unread:sub(1, stop - 1)
  self.unread = self.unread:sub(stop + 1)
  return line
end

function Inspection:read_bytes(size)
  local pieces, piece = {}, self.unread
  while #piece < size do
    pieces[#pieces + 1] = piece
    size = size - #piece
    piece = self:receive()
  end
  pieces[#pieces + 1] = piece:sub(1, size)
  self.unread = piece:sub(size + 1)
  return table.concat(pieces)
end

function Inspection:read_step()
  local line
  repeat
    line = self:read_line()
  until line ~= ""
  local step = cjson.decode(line)
  if step.type ~= "forward" and step.type ~= "reply" then
    error(step.message or "it sent an unknown step", 0)
  end
  step.body = self:read_bytes(step.size)
  return step
end

function Inspection:send_all(head, next_piece)
  head["end"] = not next_piece
  self:send(head)
  local last = not next_piece
  while not last do
    local ok, piece, is_last = pcall(next_piece)
    if not ok then
      -- Sluice then ends its answer too, which wakes the reader.
      self.broken = piece
      return self.connection:send_chunk("")
    end
    last = is_last
    self:send({ type = head.type .. "_body", ["end"] = last }, piece)
  end
end

function Inspection:read_all(forward)
  repeat
    local step = self:read_step()
    if step.type == "reply" then
      return step
    end
    forward(step)
  until step["end"]
end

--- Has one direction judged, and calls forward with each step that says to carry on. Returns the
-- reply that ends the exchange, if there is one.
-- @param head the frame with the headers
-- @param next_piece nil without a body; if it raises an error, self.broken holds that
function Inspection:judge(head, next_piece, forward)
  -- Writing in a thread of its own lets Sluice end a stream while the server is silent.
  local writer = ngx.thread.spawn(function()
    self.written = false
    self.written = pcall(self.send_all, self, head, next_piece)
  end)
  local ok, reply = pcall(self.read_all, self, forward)
  ngx.thread.kill(writer)
  if not ok then
    self.connection:close()
    error(reply, 0)
  end
  return reply
end

--- Ends the exchange, and keeps the connection for the next if it is in a known state.
function Inspection:close()
  local clean = self.written and pcall(function()
    self.connection:send_chunk("")
    repeat
      local _, last = self.next_piece()
    until last
  end)
  if clean then
    self.connection:keep_alive()
  else
    self.connection:close()
  end
end

--- Headers as Sluice takes them: one string for each name.
function Inspection.joined(headers)
  local joined = {}
  for name, value in pairs(headers) do
    joined[name] = type(value) == "table" and table.concat(value, ", ") or value
  end
  return joined
end

--- Adds a step's header edits to a table, in which false stands for a removal.
function Inspection.add_edits(edits, step)
  for _, name in ipairs(step.remove) do
    edits[name] = false
  end
  for name, value in pairs(step.set) do
    edits[name] = value
  end
end

return Inspection
