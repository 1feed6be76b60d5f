local typedefs = require "kong.db.schema.typedefs"
local url = require "kong.plugins.sluice.url"

local function server_url(text)
  if url.parse(text) then
    return true
  end
  return nil, "expected http:// or https://, a host and a port, and no path"
end

local function name_of(what, pattern, longest)
  return function(text)
    if text:match(pattern) and #text <= longest then
      return true
    end
    return nil, "expected " .. what
  end
end

return {
  name = "sluice",
  fields = {
    { consumer = typedefs.no_consumer },
    -- With gRPC among them, so that such a route is refused rather than left out.
    { protocols = typedefs.protocols_http },
    { config = {
      type = "record",
      fields = {
        { url = {
          description = "Where Sluice's inspection.listen is reached.",
          type = "string",
          required = true,
          default = "http://127.0.0.1:9004",
          custom_validator = server_url,
        } },
        { token = {
          description = "Sluice's inspection.token.",
          type = "string",
          required = true,
          referenceable = true,
          encrypted = true,
          len_min = 8,
        } },
        { tls_server_name = {
          description = "The name in Sluice's certificate, if it is not the host of url.",
          type = "string",
          custom_validator = name_of("a host name", "^[%w._-]+$", 253),
        } },
        { policy = {
          description = "The policy or preset. Without it, Sluice goes by the route's name.",
          type = "string",
          custom_validator = name_of("up to 64 letters, digits and _ . -", "^[%w._-]+$", 64),
        } },
        { timeout = {
          description = "How many milliseconds Sluice may stay silent.",
          type = "integer",
          required = true,
          default = 10000,
          -- Sluice sends a sign of life each second.
          between = { 2000, 600000 },
        } },
        { relay_url = {
          description = "The MCP server, for the plugin to call in Kong's place and so to stream.",
          type = "string",
          custom_validator = server_url,
        } },
      },
    } },
  },
}
