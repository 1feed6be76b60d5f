{{- $stateful := .Values.persistence.enabled }}
{{- $selector := include "sluice.selector" (list . "processor") | fromYaml }}
{{- $grace := include "sluice.gracePeriodSeconds" . }}
{{- $annotations := dict "checksum/restart" (include "sluice.restartChecksum" .) }}
{{- if include "sluice.generatesRedisPassword" . }}
{{- $_ := include "sluice.redisPassword" . | sha256sum | set $annotations "checksum/redis-password" }}
{{- end }}
{{- if .Values.companion.enabled }}
{{- $_ := sha256sum .Values.companion.envoyConfig | set $annotations "checksum/envoy" }}
{{- end }}
{{- if .Values.istio.enabled }}
{{- /* By default, a sidecar stops after 5 s, in the middle of Sluice's drain. */}}
{{- $_ := dict "terminationDrainDuration" (printf "%ds" (sub $grace 5)) | toJson | set $annotations "proxy.istio.io/config" }}
{{- end }}
{{- if .Values.tls.secretName }}
{{- /* A sidecar would take Sluice's own TLS for broken HTTP. */}}
{{- $_ := set $annotations "traffic.sidecar.istio.io/excludeInboundPorts" (.Values.inspection.enabled | ternary "9002,9004" "9002") }}
{{- end }}
apiVersion: apps/v1
kind: {{ $stateful | ternary "StatefulSet" "Deployment" }}
metadata:
  {{- include "sluice.metadata" (dict "root" . "component" "processor") | nindent 2 }}
spec:
  {{- if not .Values.autoscaling.enabled }}
  replicas: {{ int .Values.replicaCount }}
  {{- end }}
  selector:
    matchLabels: {{- toYaml $selector | nindent 6 }}
  {{- /* Time for the gateways to find a new pod before the next old one goes. */}}
  minReadySeconds: 5
  {{- if $stateful }}
  serviceName: {{ include "sluice.fullname" . }}-headless
  podManagementPolicy: Parallel
  {{- include "sluice.claimTemplates" .Values.persistence | nindent 2 }}
  {{- else }}
  strategy:
    rollingUpdate: {maxSurge: 25%, maxUnavailable: 0}
  {{- end }}
  template:
    metadata:
      labels: {{- include "sluice.podLabels" (list . "processor" .Values.podLabels) | nindent 8 }}
      annotations: {{- mergeOverwrite $annotations .Values.podAnnotations | toYaml | nindent 8 }}
    spec:
      {{- include "sluice.podBasics" . | nindent 6 }}
      serviceAccountName: {{ include "sluice.serviceAccountName" . | quote }}
      securityContext: {{- toYaml .Values.podSecurityContext | nindent 8 }}
      terminationGracePeriodSeconds: {{ $grace }}
      {{- with .Values.affinity }}
      affinity: {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- with .Values.topologySpreadConstraints }}
      topologySpreadConstraints:
        {{- range . }}
        {{- $labelSelector := .labelSelector | default (dict "matchLabels" $selector) }}
        {{- set (deepCopy .) "labelSelector" $labelSelector | list | toYaml | nindent 8 }}
        {{- end }}
      {{- end }}
      containers:
        - name: sluice
          args: [serve]
          {{- include "sluice.containerBasics" . | nindent 10 }}
          {{- include "sluice.configured" (dict "root" .) | nindent 10 }}
          terminationMessagePolicy: FallbackToLogsOnError
          ports:
            - {name: grpc, containerPort: 9002}
            - {name: http-admin, containerPort: 9003}
            {{- if .Values.inspection.enabled }}
            - {name: http-inspection, containerPort: 9004}
            {{- end }}
          {{- range $probe := list "startupProbe" "readinessProbe" "livenessProbe" }}
          {{- with get $.Values $probe }}
          {{ $probe }}: {{- toYaml . | nindent 12 }}
          {{- end }}
          {{- end }}
        {{- if .Values.companion.enabled }}
        - name: envoy
          image: {{ quote .Values.companion.envoyImage }}
          command: [envoy, --config-path, /etc/envoy/envoy.yaml, --disable-hot-restart, --concurrency, "2"]
          ports:
            - {name: proxy, containerPort: 8080}
          readinessProbe:
            tcpSocket: {port: proxy}
            periodSeconds: 5
          {{- /* Envoy would stop at once, in the middle of Sluice's drain. */}}
          lifecycle:
            preStop: {sleep: {seconds: {{ sub $grace 5 }}}}
          securityContext: {{- toYaml .Values.securityContext | nindent 12 }}
          resources: {{- toYaml .Values.companion.envoyResources | nindent 12 }}
          volumeMounts:
            - {name: envoy, mountPath: /etc/envoy, readOnly: true}
        {{- end }}
      volumes: {{- include "sluice.volumes" (dict "root" .) | nindent 8 }}
        {{- if .Values.companion.enabled }}
        - {name: envoy, configMap: {name: "{{ include "sluice.fullname" . }}-envoy"}}
        {{- end }}
