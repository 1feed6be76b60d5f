# Sluice's side of routes.yaml: sluice serve --config envoy-config/routes.sluice.yaml
routes:
  trial: observe
policies:
  default:
    tools:
      deny: ["delete_*"]
  payments:
    extends: [default, strict]
    block_style: jsonrpc_error
  read_only:
    tools:
      allow: ["get_*", "search_*"]
  observe:
    extends: default
    mode: monitor
