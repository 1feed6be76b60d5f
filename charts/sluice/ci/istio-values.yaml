# An ingress gateway with an MCP route. These values render envoy-config/istio.yaml.
config:
  policies:
    default:
      tools: {deny: ["delete_*"]}
    payments:
      extends: default
      tools: {allow: ["get_*"]}
istio:
  enabled: true
  namespace: istio-system
  workloadSelector: {istio: ingressgateway}
  routes:
    - {name: billing-mcp, policy: payments}
    - {name: website, inspect: false}
