# promtool test rules alerts-test.yaml
rule_files: [alerts.yaml]
tests:
  - name: a healthy Sluice raises nothing, whatever another job or a monitoring policy does
    interval: 1m
    input_series:
      - {series: 'sluice_open_streams{job="sluice"}', values: 3x30}
      - {series: 'sluice_config_last_reload_successful{job="sluice"}', values: 1x30}
      - {series: 'sluice_redis_up{job="sluice"}', values: 1x18 0 1x11}
      - {series: 'sluice_redis_up{job="other"}', values: 0x30}
      - {series: 'sluice_pins_changed{job="sluice"}', values: 0x16 1 1 0x11}
      - {series: 'sluice_credentials_unavailable{job="sluice"}', values: 1 1 0x28}
      - {series: 'sluice_refused_streams_total{job="sluice"}', values: 7x30}
      - {series: 'sluice_failed_streams_total{job="sluice"}', values: 0x15 1x15}
      - {series: 'sluice_log_dropped_lines_total{job="sluice"}', values: 7x30}
      - {series: 'sluice_receipts_lost_total{job="sluice"}', values: 7x30}
      - {series: 'sluice_processing_seconds_bucket{job="sluice", le="0.25"}', values: 0+995x30}
      - {series: 'sluice_processing_seconds_bucket{job="sluice", le="1.0"}', values: 0+1000x30}
      - {series: 'sluice_processing_seconds_bucket{job="sluice", le="+Inf"}', values: 0+1000x30}
      - {series: 'sluice_decisions_total{job="sluice", policy="busy", mode="enforce", direction="request", action="allow"}', values: 0+80x30}
      - {series: 'sluice_decisions_total{job="sluice", policy="busy", mode="enforce", direction="request", action="block"}', values: 0+20x30}
      - {series: 'sluice_decisions_total{job="sluice", policy="quiet", mode="enforce", direction="request", action="block"}', values: 0+2x30}
      - {series: 'sluice_decisions_total{job="sluice", policy="trial", mode="monitor", direction="request", action="block"}', values: 0+99x30}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 19m, exp_samples: []}

  - name: losing every replica is critical
    interval: 1m
    input_series:
      - {series: 'sluice_open_streams{job="sluice"}', values: 3 3 stale}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 3m, exp_samples: []}
      - expr: count by (alertname, severity) (ALERTS{alertstate="firing"})
        eval_time: 4m
        exp_samples:
          - {labels: '{alertname="SluiceDown", severity="critical"}', value: 1}

  - name: each fault raises its alert
    interval: 1m
    input_series:
      - {series: 'sluice_open_streams{job="sluice"}', values: 3x30}
      - {series: 'sluice_config_last_reload_successful{job="sluice", instance="a"}', values: 0x30}
      - {series: 'sluice_redis_up{job="sluice"}', values: 0x30}
      - {series: 'sluice_pins_changed{job="sluice", instance="a"}', values: 2x30}
      - {series: 'sluice_pins_changed{job="sluice", instance="b"}', values: 2x30}
      - {series: 'sluice_credentials_unavailable{job="sluice"}', values: 1x30}
      - {series: 'sluice_refused_streams_total{job="sluice"}', values: 0+1x30}
      - {series: 'sluice_failed_streams_total{job="sluice"}', values: 0+1x30}
      - {series: 'sluice_log_dropped_lines_total{job="sluice"}', values: 0+1x30}
      - {series: 'sluice_receipts_lost_total{job="sluice"}', values: 0+1x30}
      - {series: 'sluice_processing_seconds_bucket{job="sluice", le="0.25"}', values: 0+900x30}
      - {series: 'sluice_processing_seconds_bucket{job="sluice", le="1.0"}', values: 0+1000x30}
      - {series: 'sluice_processing_seconds_bucket{job="sluice", le="+Inf"}', values: 0+1000x30}
      - {series: 'sluice_decisions_total{job="sluice", policy="busy", mode="enforce", direction="request", action="allow"}', values: 0+70x30}
      - {series: 'sluice_decisions_total{job="sluice", policy="busy", mode="enforce", direction="request", action="block"}', values: 0+30x30}
      - {series: 'sluice_decisions_total{job="sluice", route="typo", action="block", reason="not_enabled"}', values: 0+1x30}
    promql_expr_test:
      - expr: count by (alertname, policy, route) (ALERTS{alertstate="firing"})
        eval_time: 19m
        exp_samples:
          - {labels: '{alertname="SluiceConfigRejected"}', value: 1}
          - {labels: '{alertname="SluiceRedisDown"}', value: 1}
          - {labels: '{alertname="SluiceRefusesGateway"}', value: 1}
          - {labels: '{alertname="SluiceRouteNotEnabled", route="typo"}', value: 1}
          - {labels: '{alertname="SluiceStreamsFailing"}', value: 1}
          - {labels: '{alertname="SluiceSlow"}', value: 1}
          - {labels: '{alertname="SluiceBlocksManyRequests", policy="busy"}', value: 1}
          - {labels: '{alertname="SluiceToolChanged"}', value: 1}
          - {labels: '{alertname="SluiceCredentialUnavailable"}', value: 1}
          - {labels: '{alertname="SluiceLosesReceipts"}', value: 1}
          - {labels: '{alertname="SluiceDropsLogLines"}', value: 1}
    alert_rule_test:
      - alertname: SluiceConfigRejected
        eval_time: 5m
        exp_alerts:
          - exp_labels: {job: sluice, instance: a, severity: warning}
            exp_annotations:
              summary: Sluice has refused its new configuration.
              description: a keeps the old policies and could not restart. Its log names the mistake.
