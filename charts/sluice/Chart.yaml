apiVersion: v2
name: sluice
description: An MCP firewall for Envoy, Istio and Envoy Gateway
type: application
version: 0.1.0
appVersion: "0.1.0"
kubeVersion: ">=1.30.0-0"
keywords: [mcp, firewall, envoy, ext-proc, istio, envoy-gateway]
annotations:
  artifacthub.io/license: Apache-2.0
