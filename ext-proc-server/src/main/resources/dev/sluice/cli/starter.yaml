# Sluice's configuration. Every key is optional, and policies reload when this file changes.
# "sluice check" validates it. A line that starts with "#>" is an example: remove those two signs.
version: 1

# Where Envoy reaches Sluice, and where the console, health checks and metrics are served.
#>server: {listen: "127.0.0.1:9002"}
#>admin: {listen: "127.0.0.1:9003"}
# The console, approvals and the kill switch need a token for that port. Before you start Sluice:
#   export SLUICE_ADMIN_TOKEN=$(openssl rand -hex 32)
# For tokens with fewer rights, see admin.tokens in docs/admin.md.

# More than one replica needs Redis, to share limits and pins.
#>redis: {url: "redis://127.0.0.1:6379"}

# Who calls. "sluice agents key builder" prints a key, and the hash to put in place of the zeros.
#>agents:
#>  builder:
#>    api_keys: ["sha256:0000000000000000000000000000000000000000000000000000000000000000"]
#>roles:
#>  billing: {agents: [builder]}

policies:
  # For every route that names no policy. It blocks only what is close to certain: leaked
  # credentials, plain prompt injection, poisoned tools and destructive commands.
  default:
    # "monitor" reports what "enforce" would do, and changes nothing.
    mode: enforce

    # "mcp" refuses anything else. "auto" also carries HTTP, LLM streams, A2A and WebSocket.
    protocol: mcp

    # A denied tool is taken off lists, and calls to it are refused.
#>    tools:
#>      deny: ["delete_*"]
      # A call to one of these waits until a person approves it in the console.
#>      ask: ["deploy_*"]

#>    rate_limits:
#>      - {per: [agent, tool], limit: 60, window: 1m}

    # After a false alarm, the console's page of that decision has the exemption to paste here.
#>    detection:
#>      exempt:
#>        - {rules: [aws-access-key-id], tools: [rotate_key], paths: ["$.params.arguments.id"]}

  # "strict" also acts on weak signals, and on personal and financial data.
#>  payments:
#>    extends: [default, strict]
#>    tools:
#>      allow: ["get_*", "create_invoice"]

    # Who may call what. "sluice explain" tries a call against the rules.
#>    identity: {required: true}
#>    access:
#>      default: deny
#>      rules:
#>        - {action: allow, agents: "*", tools: "get_*"}
#>        - {action: allow, roles: billing, tools: create_invoice, when: arguments.amount <= 100}

# The policy for each Envoy route, by the route's name. "sluice up" has one route, named mcp.
# For a second route and server, see docs/first-hour.md.
#>routes:
#>  billing-mcp: payments
