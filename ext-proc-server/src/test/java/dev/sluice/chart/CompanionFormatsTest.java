package dev.sluice.chart;

import static dev.sluice.companion.Samples.objects;
import static dev.sluice.companion.Samples.output;
import static dev.sluice.companion.Samples.workload;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.cli.Run;
import dev.sluice.config.Config;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each format of {@code sluice init companion}, held to the schemas and to the real tools. */
class CompanionFormatsTest {
  private static final String AGENT = workload("Deployment");
  private static final String SERVICE = "--allow-service=localhost:3001";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"Deployment", "StatefulSet", "Job", "CronJob"})
  void manifestsAreValid(String kind) {
    assertValid(objects(workload(kind), "--allow-dns", SERVICE).objects());
  }

  @Test
  void manifestsConfineTheWorkloadAndTheirConfigurationsLoad() throws Exception {
    Release objects = objects(AGENT, SERVICE, "--originate-tls");

    assertConfines(objects, objects.get("Deployment", "agent"));
  }

  @Test
  void helmValuesRenderTheSameConfinement() throws Exception {
    String image = "images.example:5000/sluice:1.2";
    output(AGENT, "--format=helm", "--output=" + folder, "--image=" + image, SERVICE);

    Release release =
        Release.of(Release.template("agent-egress", Yaml.read(folder.resolve("values.yaml"))));

    assertValid(release.objects());
    assertConfines(release, Yaml.documents(folder.resolve("workload.yaml")).get(0));
    assertThat(release.get("Deployment", "agent-egress").findValuesAsText("image")).contains(image);
  }

  @Test
  void chartRefusesACompanionThatAnyPodCouldUse() {
    assertThat(Release.template("sluice", "companion: {enabled: true}").errors())
        .contains("companion.envoyConfig: is required", "networkPolicy.enabled: is required");
  }

  @Test
  void kustomizeBuildsTheOverlayIntoTheSameObjects() {
    String input = workload("CronJob");
    output(input, "--format=kustomize", "--output=" + folder);

    String built = Command.run("kustomize", "", "build", folder.toString()).success();

    assertThat(withSortedVariables(Yaml.documents(built)))
        .containsExactlyInAnyOrderElementsOf(withSortedVariables(objects(input).objects()));
  }

  private static List<JsonNode> withSortedVariables(List<JsonNode> objects) {
    for (JsonNode object : objects) {
      for (JsonNode container : object.findParents("env")) {
        var sorted =
            container.get("env").valueStream().sorted(Comparator.comparing(Object::toString));
        ((ObjectNode) container).putArray("env").addAll(sorted.toList());
      }
    }
    return objects;
  }

  private void assertConfines(Release release, JsonNode workload) throws Exception {
    JsonNode agent = workload.at("/spec/template");
    JsonNode proxy = release.get("Deployment", "agent-egress").at("/spec/template");
    JsonNode agentPolicy = release.get("NetworkPolicy", "agent-egress-workload").get("spec");
    JsonNode proxyPolicy = release.get("NetworkPolicy", "agent-egress").get("spec");
    JsonNode service = release.get("Service", "agent-egress").get("spec");

    assertSelects(agentPolicy.at("/podSelector/matchLabels"), agent);
    assertThat(agentPolicy.get("egress")).hasSize(1);
    assertThat(agentPolicy.findValuesAsText("port")).containsExactly("8080");
    assertSelects(agentPolicy.at("/egress/0/to/0/podSelector/matchLabels"), proxy);
    assertSelects(proxyPolicy.at("/podSelector/matchLabels"), proxy);
    assertThat(proxyPolicy.get("policyTypes")).isEqualTo(Yaml.parse("[Ingress, Egress]"));
    assertThat(proxyPolicy.at("/ingress/0").findValuesAsText("port")).containsExactly("8080");
    assertSelects(proxyPolicy.at("/ingress/0/from/0/podSelector/matchLabels"), agent);
    assertSelects(service.get("selector"), proxy);
    assertThat(service.findValuesAsText("port")).contains("8080");
    assertSelects(
        release.get("PodDisruptionBudget", "agent-egress").at("/spec/selector/matchLabels"), proxy);

    Path root = Files.createDirectory(folder.resolve("pod"));
    Config sluice = PodFiles.load(release, proxy, root);
    assertThat(sluice.policies().named("egress").boundIdentity()).isEqualTo("agent.team");
    String volume = proxy.at("/spec/containers/1/volumeMounts/0/name").asText();
    String map =
        proxy
            .at("/spec/volumes")
            .valueStream()
            .filter(each -> each.get("name").asText().equals(volume))
            .findFirst()
            .orElseThrow()
            .at("/configMap/name")
            .asText();
    String envoy = release.get("ConfigMap", map).at("/data/envoy.yaml").asText();
    assertThat(Yaml.parse(envoy).at("/static_resources/listeners/0/address/socket_address"))
        .isEqualTo(Yaml.parse("{address: 0.0.0.0, port_value: 8080}"));
    Path file = Files.writeString(folder.resolve("envoy.yaml"), envoy);
    Command.run("envoy-newest", "", "--mode", "validate", "-c", file.toString()).success();
    Run check = Run.of("envoy", "check", "--strict", file.toString());
    assertThat(check.exit()).as(check.out() + check.err()).isZero();
  }

  private static void assertSelects(JsonNode labels, JsonNode pod) {
    assertThat(labels.properties())
        .isNotEmpty()
        .isSubsetOf(pod.at("/metadata/labels").properties());
  }

  private static void assertValid(List<JsonNode> objects) {
    assertThat(objects).isNotEmpty().flatMap(KubernetesSchemas.shared()::faultsIn).isEmpty();
  }
}
