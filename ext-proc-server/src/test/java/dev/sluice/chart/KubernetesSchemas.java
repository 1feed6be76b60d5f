package dev.sluice.chart;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.sluice.testkit.Checkout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The published schemas of Kubernetes and of custom resources. They refuse unknown fields. */
final class KubernetesSchemas {
  private static final KubernetesSchemas SHARED = new KubernetesSchemas();

  /** Each by "apiVersion kind". A built-in kind has one for each release of Kubernetes. */
  private final Map<String, List<JsonNode>> sources = new HashMap<>();

  private final Map<String, List<Schema>> compiled = new HashMap<>();

  private KubernetesSchemas() {
    try (Stream<Path> files = Files.list(Checkout.tool("kubernetes-schemas"))) {
      for (Path file : files.toList()) {
        if (file.toString().endsWith(".json")) {
          addBuiltIn(new ObjectMapper().readTree(file.toFile()).get("$defs"));
        } else {
          Yaml.documents(file).forEach(definition -> addCustom(definition.get("spec")));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** They take seconds to read and compile. */
  static KubernetesSchemas shared() {
    return SHARED;
  }

  List<String> faultsIn(JsonNode object) {
    String type = object.path("apiVersion").asText() + " " + object.path("kind").asText();
    if (!sources.containsKey(type)) {
      return List.of(type + " is not served");
    }
    return compiled.computeIfAbsent(type, this::compile).stream()
        .flatMap(schema -> schema.validate(object).stream())
        .map(fault -> type + " " + fault)
        .toList();
  }

  private List<Schema> compile(String type) {
    // Draft 4 is what OpenAPI 3.0 builds on.
    return sources.get(type).stream()
        .map(SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_4)::getSchema)
        .toList();
  }

  private void addBuiltIn(JsonNode definitions) {
    for (JsonNode definition : definitions) {
      for (JsonNode type : definition.path("x-kubernetes-group-version-kind")) {
        ObjectNode schema = definition.deepCopy();
        schema.set("$defs", definitions);
        add(type.get("group"), type.get("version"), type.get("kind"), schema);
      }
    }
  }

  private void addCustom(JsonNode definition) {
    for (JsonNode version : definition.get("versions")) {
      if (version.get("served").asBoolean()) {
        JsonNode schema = version.at("/schema/openAPIV3Schema");
        ObjectNode top = schema.withObject("/properties");
        List.of("apiVersion", "kind", "metadata").forEach(top::withObjectProperty);
        refuseUnknownFields(schema);
        add(definition.get("group"), version.get("name"), definition.at("/names/kind"), schema);
      }
    }
  }

  private void add(JsonNode group, JsonNode version, JsonNode kind, JsonNode schema) {
    String prefix = group.asText().isEmpty() ? "" : group.asText() + "/";
    sources
        .computeIfAbsent(prefix + version.asText() + " " + kind.asText(), key -> new ArrayList<>())
        .add(schema);
  }

  // A definition leaves this to the API server's strict field validation.
  private static void refuseUnknownFields(JsonNode schema) {
    schema.path("properties").forEach(KubernetesSchemas::refuseUnknownFields);
    for (String child : List.of("items", "additionalProperties")) {
      if (schema.has(child)) {
        refuseUnknownFields(schema.get(child));
      }
    }
    if (schema.has("properties") && !schema.has("x-kubernetes-preserve-unknown-fields")) {
      ((ObjectNode) schema).put("additionalProperties", false);
    }
  }
}
