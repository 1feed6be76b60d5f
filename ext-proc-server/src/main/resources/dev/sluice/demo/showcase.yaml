# The demo's configuration. Sluice reloads it when you save; it is deleted when the demo stops.
policies:
  default:
    tools:
      deny: ["delete_*"]
    detection:
      rules: {download-and-run: block}
    pins: {on_change: withhold}
    rate_limits:
      - {per: [agent], tools: [export_tickets], limit: 1, window: 1m}
    flows:
      guess: false
      labels:
        - {tools: get_ticket, untrusted: true}
        - {tools: get_customer, private: true}
        - {tools: send_email, sink: true}
  production:
    extends: default
    tools:
      ask: ["deploy_*"]
    approvals: {timeout: 15m, hold: 20s}
  browsing:
    extends: default
    airlock:
      automatic: true
      timers: {hard: 0s}      # until an operator releases the session
  trial:
    extends: default
    mode: monitor
routes:
  code: default
  helpdesk: default
  releases: production
  web: browsing
  wiki: trial
receipts:
  retention: {max_size: 32MiB}
