# A pool of MCP servers. Envoy balances, keeps sessions, checks health and retries; Sluice inspects.
#   agent -> 127.0.0.1:8080 -> TLS to 127.0.0.1:3001 and :3002; Sluice at 127.0.0.1:9002
# Set the servers' addresses, their certificates' name, the CA file and the health check's path.
# The listener's settings, the ext_proc filter and the sluice cluster are as in envoy.yaml.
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
                        # The 2024 transport has no session header, so its stream and its POSTs
                        # are kept together by the client's address.
                        - name: mcp_2024
                          match:
                            safe_regex: {regex: "/(sse|messages?)/?"}
                          route:
                            cluster: mcp_pool
                            timeout: 0s
                            hash_policy: [{connection_properties: {source_ip: true}}]
                        - name: mcp
                          match: {prefix: /}
                          route: {cluster: mcp_pool, timeout: 0s}
                      # Only when no connection was made. After a reset or a 5xx the tool may
                      # have run, and it must not run twice.
                      retry_policy:
                        retry_on: connect-failure
                        num_retries: 2
                        host_selection_retry_max_attempts: 30
                        retry_host_predicate:
                          - name: envoy.retry_host_predicates.previous_hosts
                            typed_config:
                              "@type": type.googleapis.com/envoy.extensions.retry.host.previous_hosts.v3.PreviousHostsPredicate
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
                  # The server chooses a session's id, so hashing it would not find that server.
                  # This wraps the server's address around the id, and unwraps it on the way in.
                  - name: envoy.filters.http.stateful_session
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.filters.http.stateful_session.v3.StatefulSession
                      # If that server is gone, another answers 404, and the client starts anew.
                      strict: false
                      session_state:
                        name: envoy.http.stateful_session.envelope
                        typed_config:
                          "@type": type.googleapis.com/envoy.extensions.http.stateful_session.envelope.v3.EnvelopeSessionState
                          header: {name: mcp-session-id}
                  - name: envoy.filters.http.router
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.filters.http.router.v3.Router
  clusters:
    - name: mcp_pool
      type: STATIC
      connect_timeout: 5s
      # By weight: at random, or by the hash where a route gives one.
      lb_policy: MAGLEV
      # Otherwise, with most servers down, Envoy would use those too.
      common_lb_config:
        healthy_panic_threshold: {value: 0}
      circuit_breakers:
        thresholds:
          - {max_connections: 100000, max_pending_requests: 100000, max_requests: 100000, max_retries: 100000}
      # MCP defines no health check. Name a path that your server answers with 200.
      health_checks:
        - http_health_check: {path: /healthz, host: mcp.internal}
          interval: 1s
          no_traffic_interval: 1s
          timeout: 5s
          healthy_threshold: 1
          unhealthy_threshold: 3
      # Ejection ends a server's sessions, so a 500, which one bad call can cause, does not count.
      outlier_detection:
        consecutive_gateway_failure: 5
        enforcing_consecutive_gateway_failure: 100
        enforcing_consecutive_5xx: 0
        enforcing_success_rate: 0
        base_ejection_time: 30s
        max_ejection_percent: 50
        successful_active_health_check_uneject_host: false
      transport_socket:
        name: envoy.transport_sockets.tls
        typed_config:
          "@type": type.googleapis.com/envoy.extensions.transport_sockets.tls.v3.UpstreamTlsContext
          sni: mcp.internal
          common_tls_context:
            tls_params: {tls_maximum_protocol_version: TLSv1_3}
            validation_context:
              trusted_ca: {filename: /etc/envoy/mcp-ca.crt}
              # Without this, any certificate from that CA would do.
              match_typed_subject_alt_names:
                - {san_type: DNS, matcher: {exact: mcp.internal}}
      load_assignment:
        cluster_name: mcp_pool
        endpoints:
          - lb_endpoints:
              - load_balancing_weight: 3
                endpoint:
                  address:
                    socket_address: {address: 127.0.0.1, port_value: 3001}
              - load_balancing_weight: 1
                endpoint:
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
