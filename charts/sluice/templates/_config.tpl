{{/* sluice.yaml: the user's keys, and those that follow from other values. */}}
{{- define "sluice.config" -}}
{{- $chart := dict "version" 1 }}
{{- if .Values.tls.secretName }}
{{- $tls := dict "cert_file" "/etc/sluice/tls/tls.crt" "key_file" "/etc/sluice/tls/tls.key" }}
{{- if .Values.inspection.enabled }}
{{- $_ := set $chart "inspection" (dict "tls" (deepCopy $tls)) }}
{{- end }}
{{- if .Values.tls.clientCaSecret.name }}
{{- $_ := set $tls "client_ca_file" "/etc/sluice/client-ca/ca.crt" }}
{{- end }}
{{- $_ := set $chart "server" (dict "tls" $tls) }}
{{- end }}
{{- if .Values.rules }}
{{- $_ := set $chart "detection" (dict "rules_dir" "/etc/sluice/rules") }}
{{- end }}
{{- $redis := dict }}
{{- if .Values.redis.bundled.enabled }}
{{- $_ := set $redis "url" (printf "redis://%s-redis.%s.svc.%s:6379" (include "sluice.fullname" .) .Release.Namespace .Values.clusterDomain) }}
{{- end }}
{{- if or .Values.redis.bundled.enabled .Values.redis.passwordSecret.name }}
{{- $_ := set $redis "password" "${REDIS_PASSWORD}" }}
{{- $_ := set $chart "redis" $redis }}
{{- end }}
{{- mergeOverwrite (deepCopy .Values.config) $chart | toYaml }}
{{- end }}

{{/* Changes with every key but those that Sluice is known to reload. */}}
{{- define "sluice.restartChecksum" -}}
{{ omit (include "sluice.config" . | fromYaml) "policies" "routes" "detection" "identity_providers" "agents" "roles" "pins_file" "credentials" "credential_store" "admin" "sessions" "kill_switch" "approvals" "hook" | toJson | sha256sum }}
{{- end }}

{{/* The longest drain, and ten seconds to stop. */}}
{{- define "sluice.gracePeriodSeconds" -}}
{{- $millis := 0 }}
{{- $units := dict "ms" 1 "s" 1000 "m" 60000 "h" 3600000 "d" 86400000 }}
{{- range list .Values.config.server.drain_delay .Values.config.server.drain_timeout }}
{{- $millis = add $millis (mul (regexFind "^[0-9]+" . | atoi) (regexFind "[a-z]+$" . | get $units)) }}
{{- end }}
{{- add (div $millis 1000) 10 }}
{{- end }}

{{- define "sluice.generatesRedisPassword" -}}
{{ if and .Values.redis.bundled.enabled (not .Values.redis.passwordSecret.name) }}true{{ end }}
{{- end }}

{{/* The installed password, else a new one. It is noted so that every template sees the same. */}}
{{- define "sluice.redisPassword" -}}
{{- if not .Values.redis.generatedPassword }}
{{- $secret := lookup "v1" "Secret" .Release.Namespace (printf "%s-redis" (include "sluice.fullname" .)) }}
{{- $_ := dig "data" "password" "" $secret | b64dec | default (randAlphaNum 32) | set .Values.redis "generatedPassword" }}
{{- end }}
{{- .Values.redis.generatedPassword }}
{{- end }}

{{- define "sluice.redisPasswordRef" -}}
{{- if .Values.redis.passwordSecret.name }}
{{- toJson .Values.redis.passwordSecret }}
{{- else }}
{{- dict "name" (printf "%s-redis" (include "sluice.fullname" .)) "key" "password" | toJson }}
{{- end }}
{{- end }}

{{/* Not empty if some value names a Redis other than the bundled one. */}}
{{- define "sluice.ownRedis" -}}
{{- if or .Values.redis.urlSecret.name (.Values.config.redis).url }}true{{ end }}
{{- range .Values.extraEnv }}{{ if eq .name "SLUICE_REDIS_URL" }}true{{ end }}{{ end }}
{{- end }}

{{/* The keys that make Sluice connect to something, a line each. Their values may hold secrets. */}}
{{- define "sluice.destinations" -}}
{{- range $name, $provider := .Values.config.identity_providers }}
{{- if ($provider).jwks_url }}
  config.identity_providers.{{ $name }}.jwks_url
{{- else if (($provider).introspection).url }}
  config.identity_providers.{{ $name }}.introspection.url
{{- end }}
{{- end }}
{{- range $name, $policy := .Values.config.policies }}
{{- if ((($policy).access).opa).url }}
  config.policies.{{ $name }}.access.opa.url
{{- end }}
{{- end }}
{{- if include "sluice.ownRedis" . }}
  your Redis
{{- end }}
{{- end }}

{{/* Not empty if the release can have several replicas. */}}
{{- define "sluice.replicated" -}}
{{ if or .Values.autoscaling.enabled (gt (int .Values.replicaCount) 1) }}true{{ end }}
{{- end }}
