# The sidecars of one MCP server, inspecting only the routes that are named.
config:
  policies:
    default:
      tools: {deny: ["delete_*"]}
istio:
  enabled: true
  namespace: tools
  workloadSelector: {app: notes-mcp}
  context: SIDECAR_INBOUND
  port: 3001
  inspectOtherRoutes: false
  routes:
    - {virtualHost: "inbound|http|3001"}
