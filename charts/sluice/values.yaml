# docs/kubernetes.md is the guide. values.schema.json refuses a key that is not listed here.

image:
  # No public image exists: build one, push it, and name it here.
  repository: sluice
  # The chart's appVersion if empty. A digest wins over a tag.
  tag: ""
  digest: ""
  pullPolicy: IfNotPresent
imagePullSecrets: []

nameOverride: ""
fullnameOverride: ""
commonLabels: {}
clusterDomain: cluster.local

# Sluice's own configuration, as in docs/configuration.md. A change under server,
# inspection or redis replaces the pods; any other reaches the running ones. It lands in a ConfigMap,
# so write ${NAME} for a secret, and give NAME in extraEnv.
config:
  server:
    # Time for every gateway to learn that a pod is going, and then for its calls to finish.
    drain_delay: 10s
    drain_timeout: 30s

# Your own rule files, by name: {ours.yaml: TEXT}. They reload too.
rules: {}

# Files to put beside the configuration, by name: {pins.json: TEXT}. config can then name them as
# they are, as in "pins_file: pins.json". They share its ConfigMap, so 1 MiB, and no secrets.
files: {}

# Runs "sluice check" on the new config, rules and files before an upgrade changes anything.
checkBeforeUpgrade: true

# Each ...Secret value names a key of an existing Secret in the release's namespace.
admin:
  # The admin's token. Named ones with fewer rights go in config.admin.tokens, as ${NAME}.
  tokenSecret: {name: "", key: token}

# The HTTP endpoint that the Kong plugin asks, on port 9004. It needs a token.
inspection:
  enabled: false
  tokenSecret: {name: "", key: token}

# TLS on the ext_proc and inspection ports. In an Istio mesh, the sidecar's mTLS does this job.
tls:
  # A Secret with tls.crt and tls.key.
  secretName: ""
  # The authorities of the gateways' certificates. Turns on mTLS for ext_proc.
  clientCaSecret: {name: "", key: ca.crt}

# For a Redis of your own, set config.redis.url, or urlSecret if the URL holds a password.
redis:
  urlSecret: {name: "", key: url}
  # For either kind of Redis. Without it, the bundled one gets a random password.
  passwordSecret: {name: "", key: password}
  # One small Redis, with no failover and no TLS.
  bundled:
    enabled: false
    image: redis:7.2-alpine
    maxMemory: 128mb
    resources:
      requests: {cpu: 50m, memory: 320Mi}
      limits: {memory: 320Mi}
    persistence:
      enabled: false
      size: 1Gi
      storageClassName: ""
    podSecurityContext:
      runAsNonRoot: true
      runAsUser: 999
      runAsGroup: 999
      fsGroup: 999
      seccompProfile: {type: RuntimeDefault}

# More than one needs Redis, and so does autoscaling.
replicaCount: 1
autoscaling:
  enabled: false
  minReplicas: 2
  maxReplicas: 10
  targetCPUUtilizationPercentage: 70
  behavior:
    # A pod that goes takes its SSE streams with it, so shrink slowly.
    scaleDown:
      stabilizationWindowSeconds: 600
      policies: [{type: Pods, value: 1, periodSeconds: 120}]
# Made only where there can be more than one replica.
podDisruptionBudget:
  enabled: true
  maxUnavailable: 1

# A volume of its own for each replica's data_dir. This makes the workload a StatefulSet.
# Without it or Redis, pins, disabled agents and stored credentials are lost with the pod.
# Without it, so are receipts and their key. Keep config.receipts.retention.max_size (1GiB) well under size.
persistence:
  enabled: false
  size: 5Gi
  # The cluster's default if empty.
  storageClassName: ""

# What the Istio and Envoy Gateway objects below ask of the proxy.
proxy:
  # The largest request. Keep it at the largest limits.max_message_size of your policies.
  bufferBytes: 16777216
  messageTimeoutSeconds: 10
  # Ends an SSE stream without heartbeats.
  streamIdleTimeoutSeconds: 3600
  # The circuit breakers. Each open SSE stream counts.
  maxRequests: 100000

istio:
  enabled: false
  # Where the proxies run; the release's namespace if empty.
  namespace: ""
  # The labels of the proxies' pods, such as {istio: ingressgateway}. Required.
  workloadSelector: {}
  # GATEWAY, or SIDECAR_INBOUND for the sidecars of an MCP server.
  context: GATEWAY
  # Only this port of the pod (a Service's targetPort, not its port); all if 0.
  port: 0
  # Each item: {name: ROUTE, virtualHost: "HOST:PORT", policy: NAME, inspect: true}.
  # It needs name, virtualHost or both.
  routes: []
  # With false, a route that no item matches passes unread.
  inspectOtherRoutes: true
  # The DestinationRule's trafficPolicy.tls. Required with tls.secretName.
  tls: {}

envoyGateway:
  enabled: false
  # A namespace that is empty or left out is the release's. The name is required.
  gateway: {name: "", namespace: "", sectionName: ""}
  # Each item: {name: ROUTE, namespace: NAMESPACE}. With none, the whole Gateway is inspected.
  httpRoutes: []
  # A target takes one policy of each kind. If yours has one already, switch the chart's off
  # and copy its settings from envoy-config/envoy-gateway.yaml.
  clientTrafficPolicy: true
  backendTrafficPolicy: true
  # What signs Sluice's certificate. If empty, ca.crt in tls.secretName.
  caCertificateRefs: []

# An Envoy in each pod, as the only way out for the pods with the label sluice.dev/egress-via: FULLNAME.
# "sluice init companion --format helm" writes these values: see docs/companion.md.
companion:
  enabled: false
  envoyImage: envoyproxy/envoy:v1.40.0
  # Envoy's configuration, as text. It listens on port 8080.
  envoyConfig: ""
  envoyResources:
    requests: {cpu: 100m, memory: 256Mi}
    limits: {memory: 512Mi}
  # NetworkPolicy rules for what those pods may reach besides, uninspected.
  workloadEgress: []

# Each ...From value is a list of NetworkPolicy peers. An empty one admits nobody.
networkPolicy:
  enabled: false
  # The gateways.
  processorFrom: []
  # Prometheus and operators.
  adminFrom: []
  # Kong.
  inspectionFrom: []
  extraIngress: []
  # If there are any rules, Sluice may reach only those, DNS and the bundled Redis.
  # So list your identity providers, OPA and your own Redis.
  egress: []

monitoring:
  serviceMonitor:
    enabled: false
    # What your Prometheus selects by, such as {release: kube-prometheus-stack}.
    labels: {}
    # More fields of the endpoint, such as tlsConfig or metricRelabelings.
    endpoint: {interval: 30s}
  prometheusRule:
    enabled: false
    labels: {}
    # Names from monitoring/alerts.yaml.
    disabledAlerts: []
  # A ConfigMap for Grafana's dashboard sidecar.
  dashboard:
    enabled: false
    labels: {grafana_dashboard: "1"}
    annotations: {}

test:
  # With the URL of a protected MCP route, "helm test" also proves that a canary call is blocked.
  gatewayUrl: ""
  # For a route that wants one: a whole header, "Authorization: Bearer ...".
  headerSecret: {name: "", key: header}

service:
  annotations: {}
serviceAccount:
  create: true
  name: ""
  annotations: {}

javaOptions: -XX:MaxRAMPercentage=50 -XX:+ExitOnOutOfMemoryError
# No CPU limit: throttling would delay every call.
resources:
  requests: {cpu: 500m, memory: 1Gi}
  limits: {memory: 1Gi}

startupProbe:
  httpGet: {path: /readyz, port: http-admin}
  periodSeconds: 2
  timeoutSeconds: 2
  failureThreshold: 90
readinessProbe:
  httpGet: {path: /readyz, port: http-admin}
  periodSeconds: 5
  timeoutSeconds: 3
livenessProbe:
  httpGet: {path: /healthz, port: http-admin}
  periodSeconds: 10
  timeoutSeconds: 5
  failureThreshold: 6

podSecurityContext:
  runAsNonRoot: true
  runAsUser: 65532
  runAsGroup: 65532
  fsGroup: 65532
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile: {type: RuntimeDefault}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: {drop: [ALL]}

podLabels: {}
podAnnotations: {}
priorityClassName: ""
nodeSelector: {}
tolerations: []
affinity: {}
# An item without a labelSelector gets one for Sluice's pods.
topologySpreadConstraints:
  - {maxSkew: 1, topologyKey: topology.kubernetes.io/zone, whenUnsatisfiable: ScheduleAnyway}
  - {maxSkew: 1, topologyKey: kubernetes.io/hostname, whenUnsatisfiable: ScheduleAnyway}

extraEnv: []
extraEnvFrom: []
# For Secrets that config names as files, such as redis.tls.ca_file.
extraVolumes: []
extraVolumeMounts: []
