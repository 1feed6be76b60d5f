rockspec_format = "3.0"
package = "kong-plugin-sluice"
version = "0.1.0-1"

-- Built in place, with "luarocks make" in this folder.
source = { url = "file://." }

description = {
  summary = "Has Sluice, an MCP firewall, inspect the requests and responses of a Kong route.",
  license = "Apache-2.0",
}

dependencies = { "lua >= 5.1" }

build = {
  type = "builtin",
  modules = {
    ["kong.plugins.sluice.handler"] = "plugins/sluice/handler.lua",
    ["kong.plugins.sluice.http"] = "plugins/sluice/http.lua",
    ["kong.plugins.sluice.inspection"] = "plugins/sluice/inspection.lua",
    ["kong.plugins.sluice.relay"] = "plugins/sluice/relay.lua",
    ["kong.plugins.sluice.schema"] = "plugins/sluice/schema.lua",
    ["kong.plugins.sluice.url"] = "plugins/sluice/url.lua",
  },
}
