package dev.sluice.chart;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** What the real Helm renders for a release "sluice" in the namespace "sluice". */
public record Release(List<JsonNode> objects) {
  public static final Path CHART = Checkout.root().resolve("charts/sluice");
  private static final Map<String, Release> RENDERED = new ConcurrentHashMap<>();

  /** The names of the chart's value sets in {@code ci/}. */
  static List<String> valueSets() throws IOException {
    try (Stream<Path> files = Files.list(CHART.resolve("ci"))) {
      return files.map(file -> file.getFileName().toString().replace("-values.yaml", "")).toList();
    }
  }

  static Path valuesFile(String valueSet) {
    return CHART.resolve("ci/" + valueSet + "-values.yaml");
  }

  public static Release named(String valueSet) {
    return with(Yaml.read(valuesFile(valueSet)));
  }

  static Release with(String values) {
    return RENDERED.computeIfAbsent(values, key -> of(template("sluice", values)));
  }

  static Release of(Command template) {
    return new Release(Yaml.documents(template.success()));
  }

  static Command template(String name, String values) {
    return Command.run("helm", values, "template", name, ".", "--namespace=sluice", "--values=-");
  }

  List<JsonNode> all(String kind) {
    return objects.stream().filter(object -> object.path("kind").asText().equals(kind)).toList();
  }

  public JsonNode get(String kind, String name) {
    List<JsonNode> found =
        all(kind).stream().filter(each -> each.at("/metadata/name").asText().equals(name)).toList();
    assertThat(found).as("%s %s", kind, name).hasSize(1);
    return found.get(0);
  }

  /** The template of Sluice's own pods. */
  JsonNode pod() {
    return get(all("Deployment").isEmpty() ? "StatefulSet" : "Deployment", "sluice")
        .at("/spec/template");
  }

  public String sluiceYaml() {
    return get("ConfigMap", "sluice").at("/data/sluice.yaml").asText();
  }
}
