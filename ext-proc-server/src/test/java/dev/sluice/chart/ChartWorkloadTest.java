package dev.sluice.chart;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.config.Config;
import dev.sluice.pin.LockFile;
import dev.sluice.scan.RuleSummary;
import dev.sluice.testkit.Checkout;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ChartWorkloadTest {
  private static final String VALUE_SETS = "dev.sluice.chart.Release#valueSets";

  @ParameterizedTest
  @MethodSource(VALUE_SETS)
  void sluiceAndTheUpgradeCheckLoadWhatTheyAreGiven(
      String valueSet, @TempDir Path serving, @TempDir Path checking) throws Exception {
    Release release = Release.named(valueSet);

    Config config = PodFiles.load(release, release.pod(), serving);
    PodFiles.load(release, release.get("Job", "sluice-check").at("/spec/template"), checking);

    assertThat(release.get("ConfigMap", "sluice-check").at("/data/sluice.yaml").asText().strip())
        .isEqualTo(release.sluiceYaml().strip());
    assertThat(config.server().listen()).hasToString("0.0.0.0:9002");
    assertThat(config.admin().listen()).hasToString("0.0.0.0:9003");
    assertThat(Duration.ofSeconds(release.pod().at("/spec/terminationGracePeriodSeconds").asInt()))
        .isGreaterThan(config.server().drainDelay().plus(config.server().drainTimeout()));
  }

  @Test
  void secretsAndRuleFilesReachTheConfiguration(@TempDir Path root) throws Exception {
    Release release = Release.named("everything");

    Config config = PodFiles.load(release, release.pod(), root);

    assertThat(config.admin().token()).endsWith("sluice-admin");
    assertThat(config.server().tls().clientCaFile()).exists();
    assertThat(config.redis()).isNotNull();
    assertThat(config.policies().named("default").detection().scanner().rules())
        .extracting(RuleSummary::id)
        .contains("project-name", "canary");
    assertThat(config.policies().named("default").get(LockFile.IN_FORCE).pins()).hasSize(1);
  }

  @Test
  void tlsCoversTheInspectionPortToo(@TempDir Path root) throws Exception {
    Release release = Release.named("everything");

    Config config = PodFiles.load(release, release.pod(), root);

    Config.Tls tls = config.server().tls();
    assertThat(config.inspection().tls())
        .isEqualTo(new Config.Tls(tls.certFile(), tls.keyFile(), null));
    assertThat(release.get("Service", "sluice").findValuesAsText("appProtocol"))
        .containsExactly("grpc", "http", "https");
    assertThat(release.pod().findValuesAsText("traffic.sidecar.istio.io/excludeInboundPorts"))
        .containsExactly("9002,9004");
  }

  @Test
  void emptyListsAndLargeNumbersSurviveHelm() {
    assertThat(Release.named("production").sluiceYaml()).contains("allow: []", "limit: 1000000000");
  }

  @Test
  void onlyAKeyThatNeedsARestartReplacesThePods() {
    JsonNode before = Release.named("default").pod();
    Release reloadable =
        Release.with(
            """
            rules: {ours.yaml: text}
            files: {pins.json: text}
            config:
              identity_providers: {corp: {}}
              agents: {builder: {}}
              roles: {release: {}}
              pins_file: pins.json
              credentials: {github: {}}
              credential_store: {keys: []}
              admin: {tokens: {}}
              sessions: {half_life: 5m}
              kill_switch: {enabled: true}
              approvals: {max_pending: 5}
              hook: {}
              routes: {docs: strict}
              detection: {canaries: [a-canary-value]}
              policies: {default: {mode: monitor}}
            """);

    assertThat(reloadable.pod()).isEqualTo(before);
    assertThat(before.findValues("subPath")).isEmpty();
    assertThat(Release.with("config: {redis: {timeout: 1s}}").pod()).isNotEqualTo(before);
  }

  @ParameterizedTest
  @MethodSource(VALUE_SETS)
  void noPodHasMoreRightsThanItNeeds(String valueSet) {
    List<JsonNode> objects = Release.named(valueSet).objects();

    assertThat(objects).noneMatch(each -> each.get("apiVersion").asText().startsWith("rbac"));
    assertThat(objects)
        .flatMap(each -> each.findParents("containers"))
        .hasSizeGreaterThanOrEqualTo(3)
        .allSatisfy(
            pod -> {
              assertThat(pod.get("automountServiceAccountToken")).hasToString("false");
              assertThat(pod.at("/securityContext/runAsNonRoot")).hasToString("true");
              assertThat(pod.at("/containers/0/securityContext"))
                  .isEqualTo(
                      Yaml.parse(
                          "{readOnlyRootFilesystem: true, allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}"));
            });
  }

  @Test
  void persistenceGivesEachReplicaAVolumeOfItsOwn() {
    Release release = Release.named("everything");
    JsonNode workload = release.get("StatefulSet", "sluice");

    assertThat(workload.at("/spec/volumeClaimTemplates/0/metadata/name").asText())
        .isEqualTo("data");
    assertThat(release.pod().at("/spec/volumes").findValuesAsText("name")).doesNotContain("data");
    assertThat(release.get("HorizontalPodAutoscaler", "sluice").at("/spec/scaleTargetRef/kind"))
        .isEqualTo(workload.get("kind"));
    assertThat(workload.get("spec").has("replicas")).isFalse();
  }

  @Test
  void sluiceAndTheBundledRedisShareOnePasswordAndRestartWithIt() {
    Release release = Release.named("production");
    JsonNode redis = release.get("StatefulSet", "sluice-redis").at("/spec/template");
    String checksum = "/metadata/annotations/checksum~1redis-password";

    assertThat(release.get("Secret", "sluice-redis").at("/data/password").asText()).hasSize(44);
    assertThat(release.pod().findValues("secretKeyRef"))
        .containsExactly(Yaml.parse("{name: sluice-redis, key: password}"))
        .isEqualTo(redis.findValues("secretKeyRef"));
    assertThat(release.pod().at(checksum).asText())
        .hasSize(64)
        .isEqualTo(redis.at(checksum).asText());
  }

  @Test
  void serviceSelectsOnlySluicesOwnPods() {
    Release release = Release.named("production");
    JsonNode selector = release.get("Service", "sluice").at("/spec/selector");
    List<JsonNode> pods =
        List.of(
            release.pod(),
            release.get("StatefulSet", "sluice-redis").at("/spec/template"),
            release.get("Job", "sluice-check").at("/spec/template"),
            release.get("Pod", "sluice-test"));

    assertThat(pods).filteredOn(pod -> selects(selector, pod)).containsExactly(release.pod());
    JsonNode scraped = release.get("ServiceMonitor", "sluice").at("/spec/selector/matchLabels");
    assertThat(release.all("Service"))
        .filteredOn(service -> selects(scraped, service))
        .containsExactly(release.get("Service", "sluice"));
  }

  @Test
  void portWithoutPeersIsOpenToTheTestPodAlone() {
    JsonNode rules = Release.named("everything").get("NetworkPolicy", "sluice").at("/spec/ingress");

    assertThat(rules)
        .filteredOn(rule -> rule.findValuesAsText("port").contains("9002"))
        .singleElement()
        .satisfies(
            rule ->
                assertThat(rule.findValuesAsText("app.kubernetes.io/component"))
                    .containsExactly("test"));
    assertThat(rules)
        .filteredOn(rule -> rule.findValuesAsText("port").contains("9004"))
        .flatMap(rule -> rule.findValuesAsText("app"))
        .containsExactly("kong");
  }

  @Test
  void notesSayWhatStateIsLostAndWhatEgressMustAllow() {
    String reaching =
        """
        config:
          identity_providers:
            corp: {jwks_url: "https://login.example.com/keys"}
            partner: {introspection: {url: "https://auth.example.org/ask"}}
            local: {jwks_file: jwks.json}
          policies: {plain: {}, asked: {access: {opa: {url: "http://opa:8181/v1/data/allow"}}}}
        networkPolicy:
          enabled: true
          processorFrom: [{podSelector: {}}]
          egress: [{ports: [{port: 443}]}]
        """;

    assertThat(notes(reaching))
        .contains(
            "lost with the pod",
            "corp.jwks_url",
            "partner.introspection.url",
            "asked.access.opa.url")
        .doesNotContain("local.", "plain.", "your Redis");
    assertThat(notes("redis: {bundled: {enabled: true}}"))
        .contains("has no disk")
        .doesNotContain("lost with the pod", "egress");
    assertThat(notes("persistence: {enabled: true}")).doesNotContain("are lost");
  }

  private static String notes(String values) {
    String all =
        Command.run("helm", values, "install", "sluice", ".", "--dry-run=client", "--values=-")
            .success();
    return all.substring(all.indexOf("\nNOTES:"));
  }

  @Test
  void testHookAsksOnlyWhatItCanReach() {
    assertThat(doctorArguments("production"))
        .containsExactly(
            "doctor",
            "--admin=http://sluice.sluice.svc.cluster.local:9003",
            "--processor=sluice.sluice.svc.cluster.local:9002",
            "--gateway=https://mcp.example.com/mcp",
            "--header=$(GATEWAY_HEADER)");
    assertThat(Release.named("production").get("Pod", "sluice-test").findValue("env"))
        .contains(
            Yaml.parse(
                "{name: GATEWAY_HEADER, valueFrom: {secretKeyRef: {name: canary, key: header}}}"));
    assertThat(doctorArguments("everything"))
        .containsExactly("doctor", "--admin=http://sluice.sluice.svc.cluster.local:9003");
  }

  @Test
  void envoyGatewayGetsAPolicyInEachRoutesNamespaceAndAGrantForTheOthers() {
    Release release = Release.named("everything");

    assertThat(release.all("EnvoyExtensionPolicy"))
        .map(
            each ->
                each.at("/metadata/namespace").asText()
                    + each.at("/spec/targetRefs").findValuesAsText("name"))
        .containsExactly("sluice[docs-mcp]", "tools[billing-mcp, notes-mcp]");
    assertThat(
            release.get("ReferenceGrant", "sluice").at("/spec/from").findValuesAsText("namespace"))
        .containsExactly("tools");
    assertThat(Release.named("production").all("ReferenceGrant")).isEmpty();
  }

  @Test
  void longestReleaseNameStillFits() {
    Release release =
        Release.of(Release.template("r".repeat(53), "redis: {bundled: {enabled: true}}"));

    assertThat(release.all("StatefulSet").get(0).at("/metadata/name").asText()).hasSize(52);
    assertThat(release.objects())
        .allMatch(each -> each.at("/metadata/name").asText().length() <= 63);
  }

  @Test
  void defaultImageIsThisVersionOfSluice() {
    String image = Release.named("default").pod().at("/spec/containers/0/image").asText();

    assertThat(Yaml.read(Checkout.root().resolve("pom.xml")))
        .contains("\n  <version>" + image.replace("sluice:", "") + "</version>");
  }

  private static List<String> doctorArguments(String valueSet) {
    JsonNode pod = Release.named(valueSet).get("Pod", "sluice-test");
    return pod.at("/spec/containers/0/args").valueStream().map(JsonNode::asText).toList();
  }

  private static boolean selects(JsonNode selector, JsonNode object) {
    for (Map.Entry<String, JsonNode> label : selector.properties()) {
      if (!label.getValue().equals(object.at("/metadata/labels").get(label.getKey()))) {
        return false;
      }
    }
    return true;
  }
}
