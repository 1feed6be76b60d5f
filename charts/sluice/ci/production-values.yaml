# Three replicas on the bundled Redis, fenced in and monitored, in front of a whole Gateway.
replicaCount: 3
redis:
  bundled:
    enabled: true
    persistence: {enabled: true}
config:
  policies:
    default:
      rate_limits:
        - {per: [agent, tool], limit: 60, window: 1m}
        - {limit: 1000000000, window: 1d}
    sealed:
      tools: {allow: []}
envoyGateway:
  enabled: true
  gateway: {name: mcp}
networkPolicy:
  enabled: true
  processorFrom:
    - namespaceSelector:
        matchLabels: {kubernetes.io/metadata.name: envoy-gateway-system}
  adminFrom:
    - namespaceSelector:
        matchLabels: {kubernetes.io/metadata.name: monitoring}
  egress:
    - ports: [{port: 15012}]
monitoring:
  serviceMonitor: {enabled: true, labels: {release: prometheus}}
  prometheusRule: {enabled: true, labels: {release: prometheus}}
  dashboard: {enabled: true, annotations: {grafana_folder: Security}}
test:
  gatewayUrl: https://mcp.example.com/mcp
  headerSecret: {name: canary}
