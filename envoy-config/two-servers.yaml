# Two MCP servers behind one Envoy, with Sluice at 127.0.0.1:9002.
#   agent -> 127.0.0.1:8080/billing/mcp -> 127.0.0.1:3002/mcp
#   agent -> 127.0.0.1:8080/mcp         -> 127.0.0.1:3001/mcp
# For another server, copy the route and the cluster of billing. All else is as in envoy.yaml.
static_resources:
  listeners:
    - name: mcp
      address:
        socket_address: {address: 127.0.0.1, port_value: 8080}
      per_connection_buffer_limit_bytes: 16777216
      filter_chains:
        - filters:
            - name: envoy.filters.network.http_connection_manager
              typed_config:
                "@type": type.googleapis.com/envoy.extensions.filters.network.http_connection_manager.v3.HttpConnectionManager
                stat_prefix: mcp
                http2_protocol_options:
                  initial_stream_window_size: 16777216
                use_remote_address: true
                stream_idle_timeout: 3600s
                route_config:
                  virtual_hosts:
                    - name: mcp
                      domains: ["*"]
                      routes:
                        # A route gets Sluice's policy of the same name, or else "default".
                        - name: billing
                          match: {prefix: /billing/}
                          route: {cluster: billing_server, prefix_rewrite: /, timeout: 0s}
                        # The first route that matches wins, so this one stays last.
                        - name: mcp
                          match: {prefix: /}
                          route: {cluster: mcp_server, timeout: 0s}
                http_filters:
                  - name: envoy.filters.http.ext_proc
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.filters.http.ext_proc.v3.ExternalProcessor
                      grpc_service:
                        envoy_grpc: {cluster_name: sluice}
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
                  - name: envoy.filters.http.router
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.filters.http.router.v3.Router
  clusters:
    - name: mcp_server
      type: STATIC
      connect_timeout: 5s
      circuit_breakers:
        thresholds:
          - {max_connections: 100000, max_pending_requests: 100000, max_requests: 100000}
      load_assignment:
        cluster_name: mcp_server
        endpoints:
          - lb_endpoints:
              - endpoint:
                  address:
                    socket_address: {address: 127.0.0.1, port_value: 3001}
    # A cluster's name is the server's name in Sluice's log, pins and rules.
    - name: billing_server
      type: STATIC
      connect_timeout: 5s
      circuit_breakers:
        thresholds:
          - {max_connections: 100000, max_pending_requests: 100000, max_requests: 100000}
      load_assignment:
        cluster_name: billing_server
        endpoints:
          - lb_endpoints:
              - endpoint:
                  address:
                    socket_address: {address: 127.0.0.1, port_value: 3002}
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
