package dev.sluice.chart;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.testkit.Checkout;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The chart and the plain manifests, held to Helm and to the published schemas. */
class ChartSchemasTest {
  private static final KubernetesSchemas schemas = KubernetesSchemas.shared();

  @ParameterizedTest
  @MethodSource("dev.sluice.chart.Release#valueSets")
  void valueSetLintsAndRendersValidObjects(String valueSet) {
    Command lint =
        Command.run(
            "helm", "", "lint", ".", "--strict", "--values=" + Release.valuesFile(valueSet));

    assertThat(lint.success()).contains("1 chart(s) linted, 0 chart(s) failed");
    assertValid(Release.named(valueSet).objects());
  }

  @Test
  void manualsExamplesRenderValidObjects() {
    List<String> examples =
        Pattern.compile("(?s)```yaml\n(.*?)```")
            .matcher(Yaml.read(Checkout.root().resolve("docs/kubernetes.md")))
            .results()
            .map(match -> match.group(1))
            .toList();

    assertThat(examples)
        .isNotEmpty()
        .allSatisfy(values -> assertValid(Release.with(values).objects()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"istio", "envoy-gateway"})
  void plainManifestIsValidAndIsWhatTheChartRenders(String name) {
    List<JsonNode> manifest =
        Yaml.documents(Checkout.root().resolve("envoy-config/" + name + ".yaml"));
    List<JsonNode> rendered =
        Release.named(name).objects().stream()
            .filter(
                each ->
                    each.at("/metadata/labels/app.kubernetes.io~1component")
                        .asText()
                        .equals("gateway"))
            .<JsonNode>map(JsonNode::deepCopy)
            .toList();
    rendered.forEach(each -> each.withObject("/metadata").remove("labels"));

    assertValid(manifest);
    assertThat(manifest)
        .filteredOn(each -> !each.get("kind").asText().equals("HTTPRoute"))
        .containsExactlyInAnyOrderElementsOf(rendered);
  }

  @ParameterizedTest
  @CsvSource({
    "production, Deployment, /spec/template/spec/containers/0",
    "production, ServiceMonitor, /spec/endpoints/0",
    "production, EnvoyExtensionPolicy, /spec/extProc/0/backendSettings/http2",
    "everything, BackendTLSPolicy, /spec/validation",
    "everything, EnvoyFilter, /spec/configPatches/0/match/listener"
  })
  void schemasRefuseAnUnknownField(String valueSet, String kind, String place) {
    ObjectNode object = Release.named(valueSet).get(kind, "sluice").deepCopy();
    object.withObject(place).put("misspelt", 1);

    assertThat(schemas.faultsIn(object)).isNotEmpty().allMatch(fault -> fault.contains("misspelt"));
  }

  private static void assertValid(List<JsonNode> objects) {
    assertThat(objects).isNotEmpty().flatMap(schemas::faultsIn).isEmpty();
  }
}
