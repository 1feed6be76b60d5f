# Every switch that the other files leave off.
image: {repository: registry.example.com/sluice, tag: "0.1.0"}
imagePullSecrets: [{name: registry}]
commonLabels: {team: platform}
config:
  server: {drain_delay: 1500ms, drain_timeout: 2m}
  redis:
    tls: {ca_file: /etc/redis-ca/ca.crt}
  detection:
    canaries: ["${CANARY}"]
  identity_providers:
    corp: {issuer: "https://login.example.com", audiences: [mcp], jwks_file: jwks.json}
  agents: {corp/builder: {groups: [ci]}}
  roles: {release: {groups: [ci]}}
  credentials:
    github: {env: GITHUB_TOKEN, to: {servers: [github]}, grant: {roles: [release]}}
  pins_file: pins.json
  policies:
    default:
      credentials: [github]
      access:
        default: deny
        rules: [{action: allow, roles: release, tools: add, when: arguments.a <= 100}]
      detection:
        rules: {project-name: block}
rules:
  ours.yaml: |
    category: injection
    rules:
      - id: project-name
        reason: Names a project that is not public
        score: 50
        phrase: project heron
        matches: [All about Project Heron]
        ignores: [A heron]
files:
  jwks.json: '{"keys": [{"kty": "OKP", "crv": "Ed25519", "x": "dilbK136ycjzVn3PbxVuj9fpvDgPpZTR1qQ_4La4ip8"}]}'
  pins.json: '{"version": 1, "tools": [{"server": "github", "name": "add", "definition": {"name": "add"}}]}'
admin:
  tokenSecret: {name: sluice-admin}
inspection:
  enabled: true
  tokenSecret: {name: sluice-kong}
tls:
  secretName: sluice-tls
  clientCaSecret: {name: gateway-ca, key: bundle.pem}
redis:
  urlSecret: {name: redis}
  passwordSecret: {name: redis}
autoscaling: {enabled: true}
podDisruptionBudget: {maxUnavailable: 25%}
persistence: {enabled: true, storageClassName: fast}
istio:
  enabled: true
  workloadSelector: {gateway.networking.k8s.io/gateway-name: mcp}
  tls: {mode: MUTUAL, credentialName: gateway-client}
envoyGateway:
  enabled: true
  gateway: {name: public, namespace: gateways, sectionName: https}
  httpRoutes:
    - {name: docs-mcp}
    - {name: billing-mcp, namespace: tools}
    - {name: notes-mcp, namespace: tools}
networkPolicy:
  enabled: true
  inspectionFrom:
    - podSelector:
        matchLabels: {app: kong}
  extraIngress:
    - ports: [{port: 15008}]
monitoring:
  prometheusRule: {enabled: true, disabledAlerts: [SluiceSlow]}
service:
  annotations: {service.kubernetes.io/topology-mode: Auto}
serviceAccount: {create: false, name: firewall}
podLabels: {sidecar.istio.io/inject: "true"}
podAnnotations: {example.com/owner: platform}
priorityClassName: gateway
nodeSelector: {kubernetes.io/os: linux}
tolerations: [{key: gateway, operator: Exists}]
affinity:
  nodeAffinity:
    preferredDuringSchedulingIgnoredDuringExecution:
      - weight: 1
        preference:
          matchExpressions: [{key: gateway, operator: Exists}]
extraEnv:
  - name: CANARY
    valueFrom:
      secretKeyRef: {name: canaries, key: first}
  - name: GITHUB_TOKEN
    valueFrom:
      secretKeyRef: {name: github, key: token}
extraEnvFrom: [{secretRef: {name: more}}]
extraVolumes: [{name: redis-ca, secret: {secretName: redis-ca}}]
extraVolumeMounts: [{name: redis-ca, mountPath: /etc/redis-ca, readOnly: true}]
