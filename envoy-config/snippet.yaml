# What to paste into an Envoy that you already have. Each key says where its lines go.
# docs/envoy.md explains the settings.

# In the connection manager's http_filters, ahead of the router.
http_filters:
  - name: envoy.filters.http.ext_proc
    typed_config:
      "@type": type.googleapis.com/envoy.extensions.filters.http.ext_proc.v3.ExternalProcessor
      grpc_service:
        envoy_grpc: {cluster_name: sluice}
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

# In static_resources.clusters, with Sluice's address. A host name needs type: STRICT_DNS.
clusters:
  - name: sluice
    type: STATIC
    connect_timeout: 5s
    circuit_breakers:
      thresholds:
        - {max_connections: 100000, max_pending_requests: 100000, max_requests: 100000}
    typed_extension_protocol_options:
      envoy.extensions.upstreams.http.v3.HttpProtocolOptions:
        "@type": type.googleapis.com/envoy.extensions.upstreams.http.v3.HttpProtocolOptions
        explicit_http_config:
          http2_protocol_options:
            connection_keepalive: {interval: 30s, timeout: 10s}
    health_checks:
      - grpc_health_check: {}
        interval: 1s
        no_traffic_interval: 1s
        timeout: 5s
        healthy_threshold: 1
        unhealthy_threshold: 1
    load_assignment:
      cluster_name: sluice
      endpoints:
        - lb_endpoints:
            - endpoint:
                address:
                  socket_address: {address: 127.0.0.1, port_value: 9002}

# In the "route" of each MCP route. The default, 15 s, would cut SSE streams.
route:
  timeout: 0s

# In each MCP server's cluster. With the default, 1,024 open SSE streams would starve new calls.
server_cluster:
  circuit_breakers:
    thresholds:
      - {max_connections: 100000, max_pending_requests: 100000, max_requests: 100000}

# In the connection manager.
http_connection_manager:
  use_remote_address: true
  stream_idle_timeout: 3600s
  http2_protocol_options:
    initial_stream_window_size: 16777216

# In the listener.
listener:
  per_connection_buffer_limit_bytes: 16777216
