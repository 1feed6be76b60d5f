local DEFAULT_PORTS = { http = 80, https = 443 }

local url = {}

--- Splits "scheme://host[:port]". Returns nil for anything else, a path included.
function url.parse(text)
  local scheme, authority = text:match("^(https?)://([^/]+)/?$")
  if not scheme then
    return nil
  end
  local host, rest = authority:match("^(%[[%x:.]+%])(.*)$")
  if not host then
    host, rest = authority:match("^([%w._-]+)(.*)$")
  end
  local port = rest == "" and DEFAULT_PORTS[scheme] or rest and tonumber(rest:match("^:(%d+)$"))
  if not port or port < 1 or port > 65535 then
    return nil
  end
  return { tls = scheme == "https", host = host, port = port, authority = authority }
end

return url
