# Alert rules for a scrape job named "sluice". The chart puts its own job and namespace in.
groups:
  - name: sluice
    rules:
      - alert: SluiceDown
        expr: absent(sluice_open_streams{job="sluice"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No replica of Sluice answers Prometheus.
          description: If none is running, every inspected route fails with 503.
      - alert: SluiceConfigRejected
        expr: sluice_config_last_reload_successful{job="sluice"} == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Sluice has refused its new configuration.
          description: "{{ $labels.instance }} keeps the old policies and could not restart. Its log names the mistake."
      - alert: SluiceRedisDown
        expr: sluice_redis_up{job="sluice"} == 0
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: Sluice cannot reach Redis.
          description: "{{ $labels.instance }} applies redis.on_failure, so its rate limits are not shared. It hears of no new pin or disabled agent."
      - alert: SluiceRefusesGateway
        expr: increase(sluice_refused_streams_total{job="sluice"}[5m]) > 0
        labels: {severity: critical}
        annotations:
          summary: Sluice refuses a gateway for an Envoy setting, a wrong inspection token or a bad frame.
          description: "The log of {{ $labels.instance }} names an Envoy setting to change. For a token or a frame, see Kong's error log."
      - alert: SluiceRouteNotEnabled
        expr: sum by (job, namespace, route) (rate(sluice_decisions_total{job="sluice", action="block", reason="not_enabled"}[5m])) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Sluice blocks a route's traffic as not enabled.
          description: "Route {{ $labels.route }} may name a policy that is not configured. The decision log says why."
      - alert: SluiceStreamsFailing
        expr: rate(sluice_failed_streams_total{job="sluice"}[5m]) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Errors in Sluice keep ending exchanges.
          description: "The log of {{ $labels.instance }} has the errors."
      - alert: SluiceSlow
        expr: histogram_quantile(0.99, sum by (job, namespace, le) (rate(sluice_processing_seconds_bucket{job="sluice"}[5m]))) > 0.25
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Sluice takes over 250 ms for more than 1% of body chunks.
          description: Look at its CPU, at Redis, and at the size of messages.
      - alert: SluiceBlocksManyRequests
        expr: |
          sum by (job, namespace, policy) (rate(sluice_decisions_total{job="sluice", mode="enforce", direction="request", action="block"}[5m]))
            > 0.25 * sum by (job, namespace, policy) (rate(sluice_decisions_total{job="sluice", mode="enforce", direction="request"}[5m]))
            > 0.1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Sluice blocks over a quarter of a policy's requests.
          description: "Policy {{ $labels.policy }} is too strict, or an agent is misbehaving."
      - alert: SluiceToolChanged
        expr: max by (job, namespace) (sluice_pins_changed{job="sluice"}) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: A tool's definition has changed since it was pinned.
          description: Policies that withhold refuse it, and the others pass it. "sluice pins diff" shows the change.
      - alert: SluiceCredentialUnavailable
        expr: sluice_credentials_unavailable{job="sluice"} > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: A credential that Sluice is to inject has no value.
          description: "{{ $labels.instance }} refuses the calls that need it. \"sluice credentials list\" says which."
      - alert: SluiceLosesReceipts
        expr: sluice_receipts_failing{job="sluice"} > 0 or increase(sluice_receipts_lost_total{job="sluice"}[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: Decisions are going without a receipt.
          description: "The disk of {{ $labels.instance }} is full, slow or read-only. Its log says which."
      - alert: SluiceDropsLogLines
        expr: increase(sluice_log_dropped_lines_total{job="sluice"}[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: Decisions are missing from Sluice's log.
          description: "The standard output of {{ $labels.instance }} is read too slowly."
