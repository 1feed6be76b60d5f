package dev.sluice.chart;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Helm reports all mistakes of a kind at once, so each test makes several. */
class ChartMistakesTest {
  @Test
  void valueOfTheWrongShapeIsNamed() {
    assertThat(
            refusal(
                """
                replicas: 2
                replicaCount: two
                image: {pullPolicy: Sometimes}
                config: {server: {drain_timeout: 30}, policies: [default]}
                rules: {ours.txt: text}
                files: {pins.json: {version: 1}}
                redis: {bundled: {enable: true}}
                persistence: {size: 5GB}
                proxy: {bufferBytes: 16Mi}
                istio: {routes: [{name: a, polcy: b}]}
                envoyGateway: {httpRoutes: [mcp]}
                networkPolicy: {processorFrom: [{podSelector: {app: envoy}}]}
                podLabels: {inject: true}
                test: {gatewayUrl: mcp.example.com}
                """))
        .contains(
            "'replicas' not allowed",
            "'/replicaCount'",
            "'/image/pullPolicy'",
            "'/config/server/drain_timeout'",
            "'/config/policies'",
            "'/rules': additional properties 'ours.txt'",
            "'/files/pins.json'",
            "'/redis/bundled': additional properties 'enable'",
            "'/persistence/size'",
            "'/proxy/bufferBytes'",
            "'/istio/routes/0': additional properties 'polcy'",
            "'/envoyGateway/httpRoutes/0'",
            "'/networkPolicy/processorFrom/0/podSelector'",
            "'/podLabels/inject'",
            "'/test/gatewayUrl'");
  }

  @Test
  void replicasWithoutRedisAreRefusedWithTheReason() {
    assertThat(refusal("replicaCount: 2"))
        .contains("replicaCount: more than one replica needs Redis, because each would")
        .contains("redis.bundled.enabled");
  }

  @Test
  void featureWithoutWhatItNeedsIsNamed() {
    assertThat(
            refusal(
                """
                autoscaling: {enabled: true, minReplicas: 11}
                resources: {requests: {cpu: null}}
                inspection: {enabled: true}
                tls: {clientCaSecret: {name: ca}}
                networkPolicy: {enabled: true}
                monitoring:
                  serviceMonitor: {enabled: true}
                  prometheusRule: {disabledAlerts: [SluiceSlo]}
                istio: {enabled: true, inspectOtherRoutes: false}
                envoyGateway: {enabled: true}
                """))
        .contains(
            "autoscaling.enabled: more than one replica needs Redis",
            "autoscaling.minReplicas:",
            "resources.requests.cpu:",
            "inspection.tokenSecret.name:",
            "tls.secretName:",
            "networkPolicy.processorFrom:",
            "networkPolicy.adminFrom:",
            "networkPolicy.inspectionFrom:",
            "monitoring.prometheusRule.disabledAlerts: no alert is named \"SluiceSlo\"",
            "istio.workloadSelector:",
            "istio.routes:",
            "envoyGateway.gateway.name:");
  }

  @Test
  void valuesThatContradictEachOtherAreNamed() {
    assertThat(
            refusal(
                """
                config:
                  server: {listen: "127.0.0.1:1", tls: {cert_file: a}}
                  admin: {listen: "127.0.0.1:2"}
                  inspection: {listen: "127.0.0.1:3", tls: {cert_file: a}}
                  data_dir: here
                  detection: {rules_dir: there}
                  redis: {url: "redis://127.0.0.1", password: "${OTHER}"}
                rules: {ours.yaml: text}
                files: {sluice.yaml: text}
                redis: {bundled: {enabled: true}}
                tls: {secretName: tls}
                istio:
                  enabled: true
                  workloadSelector: {app: a}
                  routes:
                    - {name: a, policy: paymnets}
                    - {policy: strict}
                    - {name: c, policy: strict, inspect: false}
                """))
        .contains(
            "config.server.listen:",
            "config.server.tls:",
            "config.admin.listen:",
            "config.inspection.listen:",
            "config.inspection.tls:",
            "config.data_dir:",
            "files: sluice.yaml",
            "config.detection.rules_dir:",
            "config.redis.password:",
            "redis.bundled.enabled and config.redis.url:",
            "istio.tls:",
            "istio.routes[0].policy: \"paymnets\" is not in config.policies",
            "istio.routes[1]: needs name",
            "istio.routes[2].policy: has no effect");
  }

  private static String refusal(String values) {
    Command helm = Release.template("sluice", values);
    assertThat(helm.exitCode()).isEqualTo(1);
    return helm.errors();
  }
}
