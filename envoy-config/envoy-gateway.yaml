# Sluice on one HTTPRoute of Envoy Gateway, for a Service "sluice" in the namespace "sluice".
# The Helm chart makes all but the route with envoyGateway.enabled; docs/kubernetes.md explains them.
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: billing-mcp
  namespace: tools
  annotations:
    # Without it, the policy is "default".
    gateway.envoyproxy.io/sluice-policy: payments
spec:
  parentRefs:
    - {name: public, namespace: gateways}
  rules:
    - matches:
        - path: {type: PathPrefix, value: /mcp}
      backendRefs:
        - {name: billing-mcp, port: 3001}
---
apiVersion: gateway.envoyproxy.io/v1alpha1
kind: EnvoyExtensionPolicy
metadata:
  name: sluice
  namespace: tools
spec:
  targetRefs:
    - {group: gateway.networking.k8s.io, kind: HTTPRoute, name: billing-mcp}
  # Otherwise this would take the place of the Gateway's policy of the same kind.
  mergeType: StrategicMerge
  extProc:
    - backendRefs:
        - {name: sluice, namespace: sluice, port: 9002}
      failOpen: false
      statusOnError: 503
      messageTimeout: 10s
      processingMode:
        request:
          body: Buffered
          attributes:
            - source.address
            - connection.uri_san_peer_certificate
            - connection.dns_san_peer_certificate
            - connection.subject_peer_certificate
            - connection.peer_certificate_valid
            - xds.route_name
            # It carries the annotation.
            - xds.route_metadata
        response:
          body: FullDuplexStreamed
      metadata:
        writableNamespaces: [sluice]
      backendSettings:
        # Each open SSE stream counts against these; the defaults are 1024.
        circuitBreaker: {maxConnections: 100000, maxPendingRequests: 100000, maxParallelRequests: 100000}
        connection: {bufferLimit: 16777216}
        http2:
          initialStreamWindowSize: 1Mi
          initialConnectionWindowSize: 16Mi
          connectionKeepalive: {interval: 30s, timeout: 10s}
---
apiVersion: gateway.envoyproxy.io/v1alpha1
kind: BackendTrafficPolicy
metadata:
  name: sluice
  namespace: tools
spec:
  targetRefs:
    - {group: gateway.networking.k8s.io, kind: HTTPRoute, name: billing-mcp}
  mergeType: StrategicMerge
  # The defaults end an SSE stream after 15 s, or after 5 quiet minutes.
  timeout:
    http: {requestTimeout: 0s, maxStreamDuration: 0s, streamIdleTimeout: 3600s}
  circuitBreaker: {maxConnections: 100000, maxPendingRequests: 100000, maxParallelRequests: 100000}
---
apiVersion: gateway.envoyproxy.io/v1alpha1
kind: ClientTrafficPolicy
metadata:
  name: sluice
  namespace: gateways
spec:
  targetRefs:
    - {group: gateway.networking.k8s.io, kind: Gateway, name: public}
  # A request is buffered whole. By default, one over 32 KiB (64 KiB on HTTP/2) gets a 413.
  connection: {bufferLimit: 16777216}
  http2: {initialStreamWindowSize: 16777216, initialConnectionWindowSize: 16777216}
---
# Lets the policy name a Service in another namespace.
apiVersion: gateway.networking.k8s.io/v1beta1
kind: ReferenceGrant
metadata:
  name: sluice
  namespace: sluice
spec:
  from:
    - {group: gateway.envoyproxy.io, kind: EnvoyExtensionPolicy, namespace: tools}
  to:
    - {group: "", kind: Service, name: sluice}
