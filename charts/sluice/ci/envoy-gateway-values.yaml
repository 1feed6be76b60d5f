# One HTTPRoute of a shared Gateway. These values render envoy-config/envoy-gateway.yaml.
config:
  policies:
    payments:
      tools: {allow: ["get_*"]}
envoyGateway:
  enabled: true
  gateway: {name: public, namespace: gateways}
  httpRoutes:
    - {name: billing-mcp, namespace: tools}
