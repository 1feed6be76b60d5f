{{/* What every pod of the chart has in its spec. */}}
{{- define "sluice.podBasics" -}}
automountServiceAccountToken: false
enableServiceLinks: false
{{- range $field := list "imagePullSecrets" "priorityClassName" "nodeSelector" "tolerations" }}
{{- with get $.Values $field }}
{{ dict $field . | toYaml }}
{{- end }}
{{- end }}
{{- end }}

{{/* What every container of Sluice's image has. */}}
{{- define "sluice.containerBasics" -}}
{{- with .Values.image -}}
image: {{ print .repository (empty .digest | ternary (print ":" (.tag | default $.Chart.AppVersion)) (print "@" .digest)) | quote }}
imagePullPolicy: {{ .pullPolicy }}
{{- end }}
securityContext: {{- toYaml .Values.securityContext | nindent 2 }}
resources: {{- toYaml .Values.resources | nindent 2 }}
{{- end }}

{{/*
The environment and mounts of a container that reads the configuration.
Takes (dict "root" ROOT), with "beforeUpgrade" where the release's own Secret may not exist yet.
*/}}
{{- define "sluice.configured" -}}
{{- $values := .root.Values -}}
env:
  - {name: JAVA_TOOL_OPTIONS, value: {{ quote $values.javaOptions }}}
  - {name: SLUICE_CONFIG, value: /etc/sluice/config/sluice.yaml}
  - {name: SLUICE_LISTEN, value: "0.0.0.0:9002"}
  - {name: SLUICE_ADMIN_LISTEN, value: "0.0.0.0:9003"}
  - {name: SLUICE_DATA_DIR, value: /var/lib/sluice}
  {{- $secrets := dict "SLUICE_ADMIN_TOKEN" $values.admin.tokenSecret "SLUICE_REDIS_URL" $values.redis.urlSecret }}
  {{- if $values.inspection.enabled }}
  {{- $_ := set $secrets "SLUICE_INSPECTION_TOKEN" $values.inspection.tokenSecret }}
  - {name: SLUICE_INSPECTION_LISTEN, value: "0.0.0.0:9004"}
  {{- end }}
  {{- if and .beforeUpgrade (include "sluice.generatesRedisPassword" .root) }}
  - {name: REDIS_PASSWORD, value: unused}
  {{- else if or $values.redis.bundled.enabled $values.redis.passwordSecret.name }}
  {{- $_ := include "sluice.redisPasswordRef" .root | fromJson | set $secrets "REDIS_PASSWORD" }}
  {{- end }}
  {{- range $variable, $secret := $secrets }}
  {{- if $secret.name }}
  - name: {{ $variable }}
    valueFrom:
      secretKeyRef: {{ toJson $secret }}
  {{- end }}
  {{- end }}
  {{- with $values.extraEnv }}
  {{- toYaml . | nindent 2 }}
  {{- end }}
{{- with $values.extraEnvFrom }}
envFrom: {{- toYaml . | nindent 2 }}
{{- end }}
{{- /* Whole folders: a subPath mount would never see a change. */}}
volumeMounts:
  - {name: config, mountPath: /etc/sluice/config, readOnly: true}
  - {name: rules, mountPath: /etc/sluice/rules, readOnly: true}
  - {name: data, mountPath: /var/lib/sluice}
  - {name: tmp, mountPath: /tmp}
  {{- if $values.tls.secretName }}
  - {name: tls, mountPath: /etc/sluice/tls, readOnly: true}
  {{- end }}
  {{- if $values.tls.clientCaSecret.name }}
  - {name: client-ca, mountPath: /etc/sluice/client-ca, readOnly: true}
  {{- end }}
  {{- with $values.extraVolumeMounts }}
  {{- toYaml . | nindent 2 }}
  {{- end }}
{{- end }}

{{/* The volumes for those mounts. Takes the same. */}}
{{- define "sluice.volumes" -}}
{{- $values := .root.Values }}
{{- $name := print (include "sluice.fullname" .root) (empty .beforeUpgrade | ternary "" "-check") -}}
- {name: config, configMap: {name: {{ quote $name }}}}
- {name: rules, configMap: {name: "{{ $name }}-rules"}}
- {name: tmp, emptyDir: {}}
{{- if or .beforeUpgrade (not $values.persistence.enabled) }}
- {name: data, emptyDir: {}}
{{- end }}
{{- with $values.tls.secretName }}
- {name: tls, secret: {secretName: {{ quote . }}}}
{{- end }}
{{- if $values.tls.clientCaSecret.name }}
- name: client-ca
  secret:
    secretName: {{ quote $values.tls.clientCaSecret.name }}
    items: [{key: {{ quote $values.tls.clientCaSecret.key }}, path: ca.crt}]
{{- end }}
{{- with $values.extraVolumes }}
{{ toYaml . }}
{{- end }}
{{- end }}

{{/* Takes a persistence value. Its labels can never change, so it has none. */}}
{{- define "sluice.claimTemplates" -}}
volumeClaimTemplates:
  - apiVersion: v1
    kind: PersistentVolumeClaim
    metadata: {name: data}
    spec:
      accessModes: [ReadWriteOnce]
      {{- with .storageClassName }}
      storageClassName: {{ quote . }}
      {{- end }}
      resources:
        requests: {storage: {{ quote .size }}}
{{- end }}

{{/* Takes (dict "root" ROOT), and for a hook's copy "suffix" and "annotations". */}}
{{- define "sluice.configMaps" -}}
{{- $config := dict "sluice.yaml" (print (include "sluice.config" .root) "\n") }}
{{- $folders := dict "" (merge $config (.root.Values.files | default dict)) "-rules" .root.Values.rules }}
{{- range $suffix, $files := $folders }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "sluice.metadata" (dict "root" $.root "component" "processor" "suffix" (print ($.suffix | default "") $suffix)) | nindent 2 }}
  {{- with $.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
data: {{- toYaml $files | nindent 2 }}
{{- end }}
{{ end }}
