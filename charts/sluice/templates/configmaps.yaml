{{- include "sluice.configMaps" (dict "root" .) }}
