# Sluice's side of egress.yaml: sluice serve --config envoy-config/egress.sluice.yaml
policies:
  egress:
    protocol: auto
    egress:
      enabled: true
