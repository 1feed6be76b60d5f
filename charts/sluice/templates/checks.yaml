{{- /* Mistakes that span several values, which the schema could not put in plain words. */}}
{{- $values := .Values }}
{{- $config := include "sluice.config" . | fromYaml }}
{{- $mistakes := list }}

{{- $redisSources := list }}
{{- if $values.redis.bundled.enabled }}{{ $redisSources = append $redisSources "redis.bundled.enabled" }}{{ end }}
{{- if $values.redis.urlSecret.name }}{{ $redisSources = append $redisSources "redis.urlSecret.name" }}{{ end }}
{{- if ($values.config.redis).url }}{{ $redisSources = append $redisSources "config.redis.url" }}{{ end }}
{{- range $values.extraEnv }}
{{- if eq .name "SLUICE_REDIS_URL" }}{{ $redisSources = append $redisSources "extraEnv (SLUICE_REDIS_URL)" }}{{ end }}
{{- end }}
{{- if and (include "sluice.replicated" .) (not $redisSources) }}
{{- $mistakes = append $mistakes (printf "%s: more than one replica needs Redis, because each would keep its own state and allow the whole of every rate limit; set redis.bundled.enabled, config.redis.url or redis.urlSecret.name" ($values.autoscaling.enabled | ternary "autoscaling.enabled" "replicaCount")) }}
{{- end }}
{{- if gt (len $redisSources) 1 }}
{{- $mistakes = append $mistakes (printf "%s: each names a Redis; keep one" (join " and " $redisSources)) }}
{{- end }}
{{- if and $values.autoscaling.enabled (gt (int $values.autoscaling.minReplicas) (int $values.autoscaling.maxReplicas)) }}
{{- $mistakes = append $mistakes "autoscaling.minReplicas: is above autoscaling.maxReplicas" }}
{{- end }}
{{- if and $values.autoscaling.enabled (not (or ($values.resources.requests).cpu ($values.resources.limits).cpu)) }}
{{- $mistakes = append $mistakes "resources.requests.cpu: is required with autoscaling.enabled, whose target is a share of it" }}
{{- end }}

{{- $owned := list
  (list "server.listen" $values.config.server.listen "the chart listens on port 9002")
  (list "server.tls" $values.config.server.tls "set tls.secretName")
  (list "admin.listen" ($values.config.admin).listen "the chart listens on port 9003")
  (list "inspection.listen" ($values.config.inspection).listen "set inspection.enabled")
  (list "inspection.tls" ($values.config.inspection).tls "set tls.secretName")
  (list "data_dir" $values.config.data_dir "set persistence.enabled")
  (list "detection.rules_dir" (and $values.rules ($values.config.detection).rules_dir) "rules gives the folder")
  (list "redis.password" (and (or $values.redis.bundled.enabled $values.redis.passwordSecret.name) ($values.config.redis).password) "redis.passwordSecret gives the password") }}
{{- range $owned }}
{{- if index . 1 }}
{{- $mistakes = append $mistakes (printf "config.%s: leave it out; %s" (first .) (last .)) }}
{{- end }}
{{- end }}

{{- if hasKey ($values.files | default dict) "sluice.yaml" }}
{{- $mistakes = append $mistakes "files: sluice.yaml is made from config; choose another name" }}
{{- end }}
{{- if and $values.inspection.enabled (not $values.inspection.tokenSecret.name) }}
{{- $mistakes = append $mistakes "inspection.tokenSecret.name: is required with inspection.enabled, because the port stays shut without a token" }}
{{- end }}
{{- if and $values.tls.clientCaSecret.name (not $values.tls.secretName) }}
{{- $mistakes = append $mistakes "tls.secretName: is required with tls.clientCaSecret" }}
{{- end }}
{{- with $values.networkPolicy }}
{{- if and .enabled (not (or .processorFrom .inspectionFrom .extraIngress $values.companion.enabled)) }}
{{- $mistakes = append $mistakes "networkPolicy.processorFrom: name your gateways, or none can reach Sluice and every call fails" }}
{{- end }}
{{- if and .enabled $values.monitoring.serviceMonitor.enabled (not (or .adminFrom .extraIngress)) }}
{{- $mistakes = append $mistakes "networkPolicy.adminFrom: name your Prometheus, or it cannot scrape Sluice" }}
{{- end }}
{{- if and .enabled $values.inspection.enabled (not (or .inspectionFrom .extraIngress)) }}
{{- $mistakes = append $mistakes "networkPolicy.inspectionFrom: name your Kong pods, or they cannot reach Sluice" }}
{{- end }}
{{- end }}

{{- if $values.companion.enabled }}
{{- if not $values.companion.envoyConfig }}
{{- $mistakes = append $mistakes "companion.envoyConfig: is required; \"sluice init companion --format helm\" writes it" }}
{{- end }}
{{- if not $values.networkPolicy.enabled }}
{{- $mistakes = append $mistakes "networkPolicy.enabled: is required with companion.enabled, or any pod could act as the workload" }}
{{- end }}
{{- if $values.tls.secretName }}
{{- $mistakes = append $mistakes "tls.secretName: leave it out; the companion's Envoy reaches Sluice inside the pod, without TLS" }}
{{- end }}
{{- end }}

{{- if $values.istio.enabled }}
{{- if not $values.istio.workloadSelector }}
{{- $mistakes = append $mistakes "istio.workloadSelector: is required, because without it the filter would go into every proxy of the namespace or mesh" }}
{{- end }}
{{- if and $values.tls.secretName (not $values.istio.tls) }}
{{- $mistakes = append $mistakes "istio.tls: is required with tls.secretName, so that the proxies speak TLS to Sluice" }}
{{- end }}
{{- $policies := concat (list "default" "balanced" "strict") (keys ($config.policies | default dict)) | uniq | sortAlpha }}
{{- $inspected := $values.istio.inspectOtherRoutes }}
{{- range $index, $route := $values.istio.routes }}
{{- $inspected = or $inspected (dig "inspect" true $route) }}
{{- if not (or .name .virtualHost) }}
{{- $mistakes = append $mistakes (printf "istio.routes[%d]: needs name, virtualHost or both" $index) }}
{{- end }}
{{- if and .policy (not (has .policy $policies)) }}
{{- $mistakes = append $mistakes (printf "istio.routes[%d].policy: %q is not in config.policies; expected one of %s" $index .policy (join ", " $policies)) }}
{{- end }}
{{- if and .policy (not (dig "inspect" true $route)) }}
{{- $mistakes = append $mistakes (printf "istio.routes[%d].policy: has no effect with inspect: false" $index) }}
{{- end }}
{{- end }}
{{- if not $inspected }}
{{- $mistakes = append $mistakes "istio.routes: name a route to inspect, because istio.inspectOtherRoutes is false" }}
{{- end }}
{{- end }}

{{- if and $values.envoyGateway.enabled (not $values.envoyGateway.gateway.name) }}
{{- $mistakes = append $mistakes "envoyGateway.gateway.name: is required with envoyGateway.enabled" }}
{{- end }}

{{- $alerts := list }}
{{- range (first (.Files.Get "monitoring/alerts.yaml" | fromYaml).groups).rules }}
{{- $alerts = append $alerts .alert }}
{{- end }}
{{- range $values.monitoring.prometheusRule.disabledAlerts }}
{{- if not (has . $alerts) }}
{{- $mistakes = append $mistakes (printf "monitoring.prometheusRule.disabledAlerts: no alert is named %q; expected one of %s" . (join ", " $alerts)) }}
{{- end }}
{{- end }}

{{- if $mistakes }}
{{- fail (print "\n" (join "\n" $mistakes)) }}
{{- end }}
