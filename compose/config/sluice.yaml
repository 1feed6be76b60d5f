# The policy of compose.yaml. Sluice reloads it when you save. docs/configuration.md lists every key.
version: 1
policies:
  default:
    mode: enforce  # or monitor, to report without changing anything
    tools:
      deny: []     # such as ["delete_*"]
