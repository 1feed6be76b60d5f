# A forward proxy for all of an agent's traffic, with Sluice inspecting both directions.
#   HTTP_PROXY=http://127.0.0.1:8080 HTTPS_PROXY=http://127.0.0.1:8080; Sluice at 127.0.0.1:9002
# Sluice's side is egress.sluice.yaml. It needs Envoy 1.39 or later; an older one refuses to load it.
# docs/egress-envoy.md explains the settings.
static_resources:
  listeners:
    - name: egress
      address:
        socket_address: {address: 127.0.0.1, port_value: 8080}
      per_connection_buffer_limit_bytes: 16777216
      filter_chains:
        - filters:
            - name: envoy.filters.network.http_connection_manager
              typed_config:
                "@type": type.googleapis.com/envoy.extensions.filters.network.http_connection_manager.v3.HttpConnectionManager
                stat_prefix: egress
                http_protocol_options:
                  allow_absolute_url: true
                  # Python before 3.12 sends CONNECT as HTTP/1.0.
                  accept_http_10: true
                http2_protocol_options:
                  initial_stream_window_size: 16777216
                  allow_connect: true
                # Otherwise a client could choose its own address with X-Forwarded-For.
                use_remote_address: true
                # The agent's address is no business of the sites that it visits.
                skip_xff_append: true
                generate_request_id: false
                server_header_transformation: PASS_THROUGH
                stream_idle_timeout: 3600s
                upgrade_configs: [{upgrade_type: websocket}]
                route_config:
                  request_headers_to_remove: [proxy-authorization, x-envoy-external-address, x-envoy-internal, x-forwarded-proto]
                  virtual_hosts:
                    - name: egress
                      domains: ["*"]
                      routes:
                        - name: connect
                          match: {connect_matcher: {}}
                          metadata: {filter_metadata: {sluice: {policy: egress}}}
                          route:
                            cluster: internet
                            timeout: 0s
                            upgrade_configs: [{upgrade_type: CONNECT, connect_config: {}}]
                          # A tunnel's bytes cannot be read, so they need not cross to Sluice.
                          typed_per_filter_config:
                            envoy.filters.http.ext_proc:
                              "@type": type.googleapis.com/envoy.extensions.filters.http.ext_proc.v3.ExtProcPerRoute
                              overrides:
                                processing_mode:
                                  request_header_mode: SEND
                                  request_body_mode: NONE
                                  response_header_mode: SEND
                                  response_body_mode: NONE
                                  # Waiting for trailers keeps the call open, so the kill switch can cut a tunnel.
                                  request_trailer_mode: SEND
                                  response_trailer_mode: SEND
                        # For http://HOST:443/, Envoy originates TLS, so the whole exchange is inspected.
                        - name: tls
                          match:
                            prefix: /
                            headers: [{name: ":authority", string_match: {suffix: ":443"}}]
                          metadata: {filter_metadata: {sluice: {policy: egress}}}
                          route: {cluster: internet_tls, timeout: 0s}
                        # To originate TLS for every http:// request, name internet_tls here too.
                        - name: http
                          match: {prefix: /}
                          metadata: {filter_metadata: {sluice: {policy: egress}}}
                          route: {cluster: internet, timeout: 0s}
                http_filters:
                  # Gives Envoy's own refusal its block headers. Not in the local reply's mapper, because
                  # that reply then passes Sluice, which removes such headers from whatever it is shown.
                  - name: envoy.filters.http.header_mutation
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.filters.http.header_mutation.v3.HeaderMutation
                      mutations:
                        response_mutations:
                          - append: {header: {key: x-pipelock-block-reason, value: "%CEL(response.code_details.contains('address_denied') ? 'ssrf_dns_rebind' : '')%"}}
                          - append: {header: {key: x-pipelock-block-reason-version, value: "%CEL(response.code_details.contains('address_denied') ? '1' : '')%"}}
                          - append: {header: {key: x-pipelock-block-reason-severity, value: "%CEL(response.code_details.contains('address_denied') ? 'critical' : '')%"}}
                          - append: {header: {key: x-pipelock-block-reason-retry, value: "%CEL(response.code_details.contains('address_denied') ? 'transient' : '')%"}}
                  # Ahead of the resolver: a DNS query for a name that Sluice would block is itself a leak.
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
                        request_body_mode: FULL_DUPLEX_STREAMED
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
                  - name: envoy.filters.http.dynamic_forward_proxy
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.filters.http.dynamic_forward_proxy.v3.FilterConfig
                      dns_cache_config: &dns
                        name: egress
                        dns_lookup_family: V4_PREFERRED
                        max_hosts: 16384
                        # Dropped from every answer and literal, so Envoy never connects to them.
                        resolved_address_filter:
                          ranges:
                            # This host, and private networks.
                            - {address_prefix: 0.0.0.0, prefix_len: 8}
                            - {address_prefix: 127.0.0.0, prefix_len: 8}
                            - {address_prefix: 10.0.0.0, prefix_len: 8}
                            - {address_prefix: 172.16.0.0, prefix_len: 12}
                            - {address_prefix: 192.168.0.0, prefix_len: 16}
                            # Link-local, carrier and protocol ranges, where clouds keep metadata, and Azure's own.
                            - {address_prefix: 169.254.0.0, prefix_len: 16}
                            - {address_prefix: 100.64.0.0, prefix_len: 10}
                            - {address_prefix: 192.0.0.0, prefix_len: 24}
                            - {address_prefix: 168.63.129.16, prefix_len: 32}
                            # Benchmarking, multicast and reserved ranges.
                            - {address_prefix: 198.18.0.0, prefix_len: 15}
                            - {address_prefix: 224.0.0.0, prefix_len: 3}
                            # All IPv6 but the global 2000::/3: so loopback, local, IPv4-mapped and NAT64 too.
                            - {address_prefix: "::", prefix_len: 3}
                            - {address_prefix: "4000::", prefix_len: 2}
                            - {address_prefix: "8000::", prefix_len: 1}
                            # Teredo and 6to4, which wrap any IPv4 address.
                            - {address_prefix: "2001::", prefix_len: 32}
                            - {address_prefix: "2002::", prefix_len: 16}
                  - name: envoy.filters.http.router
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.filters.http.router.v3.Router
                      suppress_envoy_headers: true
                local_reply_config:
                  mappers:
                    - filter:
                        extension_filter:
                          name: envoy.access_loggers.extension_filters.cel
                          typed_config:
                            "@type": type.googleapis.com/envoy.extensions.access_loggers.filters.cel.v3.ExpressionFilter
                            expression: response.code_details.contains('address_denied')
                      status_code: 403
                      body:
                        inline_string: '{"jsonrpc":"2.0","id":null,"error":{"code":-31001,"message":"Blocked by Sluice (ssrf_dns_rebind): the host resolves to an address that is not public.","data":{"block_reason":"ssrf_dns_rebind"}}}'
                      body_format_override:
                        content_type: application/json
                        text_format_source: {inline_string: "%LOCAL_REPLY_BODY%"}
                access_log:
                  - name: envoy.access_loggers.stdout
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.access_loggers.stream.v3.StdoutAccessLog
                      log_format:
                        # No path or query: either can hold the very secret that was blocked.
                        json_format:
                          time: "%START_TIME%"
                          client: "%DOWNSTREAM_REMOTE_ADDRESS_WITHOUT_PORT%"
                          method: "%REQ(:METHOD)%"
                          host: "%REQ(:AUTHORITY)%"
                          address: "%UPSTREAM_REMOTE_ADDRESS%"
                          status: "%RESPONSE_CODE%"
                          details: "%RESPONSE_CODE_DETAILS%"
                          bytes_out: "%BYTES_RECEIVED%"
                          bytes_in: "%BYTES_SENT%"
                          duration_ms: "%DURATION%"
                          route: "%ROUTE_NAME%"
                          sluice: "%DYNAMIC_METADATA(sluice)%"
  clusters:
    - name: internet
      lb_policy: CLUSTER_PROVIDED
      connect_timeout: 10s
      circuit_breakers: &room_for_streams
        thresholds:
          - {max_connections: 100000, max_pending_requests: 100000, max_requests: 100000}
      cluster_type: &forward_proxy
        name: envoy.clusters.dynamic_forward_proxy
        typed_config:
          "@type": type.googleapis.com/envoy.extensions.clusters.dynamic_forward_proxy.v3.ClusterConfig
          dns_cache_config: *dns
    - name: sluice
      type: STATIC
      connect_timeout: 5s
      circuit_breakers: *room_for_streams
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
    - name: internet_tls
      lb_policy: CLUSTER_PROVIDED
      connect_timeout: 10s
      circuit_breakers: *room_for_streams
      cluster_type: *forward_proxy
      typed_extension_protocol_options:
        envoy.extensions.upstreams.http.v3.HttpProtocolOptions:
          "@type": type.googleapis.com/envoy.extensions.upstreams.http.v3.HttpProtocolOptions
          # The certificate must be for the host that the client named.
          upstream_http_protocol_options: {auto_sni: true, auto_san_validation: true}
          explicit_http_config: {http_protocol_options: {}}
      transport_socket:
        name: envoy.transport_sockets.tls
        typed_config:
          "@type": type.googleapis.com/envoy.extensions.transport_sockets.tls.v3.UpstreamTlsContext
          # A session from one host must not be resumed with another, whose certificate would go unchecked.
          max_session_keys: 0
          common_tls_context:
            tls_params: {tls_maximum_protocol_version: TLSv1_3}
            validation_context:
              trusted_ca: {filename: /etc/ssl/certs/ca-certificates.crt}
