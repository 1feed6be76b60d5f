# Sluice in an Istio ingress gateway, for a Service "sluice" in the namespace "sluice".
# The Helm chart makes these objects with istio.enabled; docs/kubernetes.md explains them.
apiVersion: networking.istio.io/v1alpha3
kind: EnvoyFilter
metadata:
  name: sluice
  # The namespace of the gateway's pods.
  namespace: istio-system
spec:
  workloadSelector:
    labels: {istio: ingressgateway}
  configPatches:
    # Last before the router, so after Istio's own authentication and authorization.
    - applyTo: HTTP_FILTER
      match:
        context: GATEWAY
        listener:
          filterChain:
            filter:
              name: envoy.filters.network.http_connection_manager
              subFilter: {name: envoy.filters.http.router}
      patch:
        operation: INSERT_BEFORE
        value:
          name: sluice
          typed_config:
            "@type": type.googleapis.com/envoy.extensions.filters.http.ext_proc.v3.ExternalProcessor
            grpc_service:
              envoy_grpc:
                # Istio's own cluster, which knows each replica and has the mesh's mTLS.
                cluster_name: outbound|9002||sluice.sluice.svc.cluster.local
                # Otherwise the cluster's name is used, and it is no valid host name.
                authority: sluice.sluice.svc.cluster.local
              # Tells Sluice of max_message_timeout, within which a call can wait for approval.
              initial_metadata: [{key: x-sluice-max-wait, value: 3600s}]
            failure_mode_allow: false
            status_on_error: {code: ServiceUnavailable}
            message_timeout: 10s
            max_message_timeout: 3600s
            processing_mode:
              request_header_mode: SEND
              request_body_mode: BUFFERED
              request_trailer_mode: SEND
              response_header_mode: SEND
              response_body_mode: FULL_DUPLEX_STREAMED
              response_trailer_mode: SEND
            request_attributes:
              - source.address
              - connection.uri_san_peer_certificate
              - connection.dns_san_peer_certificate
              - connection.subject_peer_certificate
              - connection.peer_certificate_valid
              - xds.cluster_name
              - xds.route_name
              - xds.route_metadata.filter_metadata['sluice']['policy']
            metadata_options:
              receiving_namespaces:
                untyped: [sluice]
    # A request is buffered whole, so this and the HTTP/2 window match Sluice's 16 MiB limit.
    - applyTo: LISTENER
      match: {context: GATEWAY}
      patch:
        operation: MERGE
        value:
          per_connection_buffer_limit_bytes: 16777216
    - applyTo: NETWORK_FILTER
      match:
        context: GATEWAY
        listener:
          filterChain:
            filter: {name: envoy.filters.network.http_connection_manager}
      patch:
        operation: MERGE
        value:
          typed_config:
            "@type": type.googleapis.com/envoy.extensions.filters.network.http_connection_manager.v3.HttpConnectionManager
            http2_protocol_options:
              initial_stream_window_size: 16777216
    # A route with a policy of its own, by its name in a VirtualService.
    - applyTo: HTTP_ROUTE
      match:
        context: GATEWAY
        routeConfiguration:
          vhost:
            route: {name: billing-mcp, action: ROUTE}
      patch:
        operation: MERGE
        value:
          typed_per_filter_config:
            sluice:
              "@type": type.googleapis.com/envoy.extensions.filters.http.ext_proc.v3.ExtProcPerRoute
              overrides:
                grpc_initial_metadata: [{key: x-sluice-policy, value: payments}]
          # A timeout covers the whole response, and would cut SSE streams.
          route: {timeout: 0s, idle_timeout: 3600s}
    # A route that is not MCP. Sluice would refuse its request bodies.
    - applyTo: HTTP_ROUTE
      match:
        context: GATEWAY
        routeConfiguration:
          vhost:
            route: {name: website, action: ROUTE}
      patch:
        operation: MERGE
        value:
          typed_per_filter_config:
            sluice:
              "@type": type.googleapis.com/envoy.extensions.filters.http.ext_proc.v3.ExtProcPerRoute
              disabled: true
---
apiVersion: networking.istio.io/v1
kind: DestinationRule
metadata:
  name: sluice
  namespace: sluice
spec:
  host: sluice.sluice.svc.cluster.local
  trafficPolicy:
    portLevelSettings:
      - port: {number: 9002}
        loadBalancer: {simple: LEAST_REQUEST}
        # Each open SSE stream holds a request to Sluice, so a mesh-wide limit must not apply.
        # Istio sets no limit of its own. If a DestinationRule gives the MCP server one, raise that too.
        connectionPool:
          tcp:
            maxConnections: 100000
            tcpKeepalive: {time: 30s, interval: 10s, probes: 3}
          http:
            http1MaxPendingRequests: 100000
            http2MaxRequests: 100000
