package dev.sluice.envoycheck;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.config.ConfigException;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import dev.sluice.testkit.Checkout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The shipped Envoy configuration, to be edited and checked. */
final class Sample {
  static final String LISTENER = "/static_resources/listeners/0";
  static final String HTTP = LISTENER + "/filter_chains/0/filters/0/typed_config";
  static final String FILTERS = HTTP + "/http_filters";
  static final String PROC = FILTERS + "/0/typed_config";
  static final String MODE = PROC + "/processing_mode";
  static final String HOST = HTTP + "/route_config/virtual_hosts/0";
  static final String ROUTES = HOST + "/routes";
  static final String ROUTE = ROUTES + "/0";
  static final String SERVER = "/static_resources/clusters/0";
  static final String SLUICE = "/static_resources/clusters/1";
  static final String PER_FILTER = "/typed_per_filter_config/envoy.filters.http.ext_proc";
  static final Selection EVERYTHING = new Selection(List.of(), List.of(), List.of());
  static final Policies POLICIES =
      new Policies(List.of(Policy.named("payments").build()), Map.of());

  private static final ObjectMapper JSON = new ObjectMapper();

  private static final JsonNode SHIPPED = yaml(shipped());

  final ObjectNode root = SHIPPED.deepCopy();

  static String shipped() {
    try {
      return Files.readString(Checkout.root().resolve("envoy-config/envoy.yaml"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonNode yaml(String text) {
    return JSON.valueToTree(new Load(LoadSettings.builder().build()).loadFromString(text));
  }

  /** An Any in flow style. The checks look only at the last part of a type's name. */
  static String any(String type, String fields) {
    return "{'@type': type.googleapis.com/envoy.v3." + type + ", " + fields + "}";
  }

  static String overrides(String fields) {
    return any("ExtProcPerRoute", "overrides: {" + fields + "}");
  }

  static String policy(String name) {
    return overrides("grpc_initial_metadata: [{key: x-sluice-policy, value: '" + name + "'}]");
  }

  static String filter(String type, String fields) {
    return "{name: other, typed_config: " + any(type, fields) + "}";
  }

  Sample set(String pointer, String value) {
    JsonPointer at = JsonPointer.compile(pointer);
    root.withObject(at.head()).set(at.last().getMatchingProperty(), yaml(value));
    return this;
  }

  Sample insert(String list, int index, String value) {
    root.withArray(list).insert(index, yaml(value));
    return this;
  }

  Sample remove(String pointer) {
    JsonPointer at = JsonPointer.compile(pointer);
    if (root.at(at.head()) instanceof ArrayNode list) {
      list.remove(at.last().getMatchingIndex());
    } else {
      root.withObject(at.head()).remove(at.last().getMatchingProperty());
    }
    return this;
  }

  /** Puts a route ahead of the shipped one. */
  Sample route(String match, String cluster) {
    return insert(
        ROUTES,
        0,
        "{name: extra, match: %s, route: {cluster: %s, timeout: 0s}}".formatted(match, cluster));
  }

  JsonNode report() {
    return report(root.toString(), EVERYTHING);
  }

  List<String> found() {
    return checksIn(report());
  }

  static JsonNode report(String text, Selection selection) {
    try {
      return JSON.readTree(EnvoyCheck.of("f", text.getBytes(UTF_8), selection, POLICIES).json());
    } catch (IOException | ConfigException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  static List<String> checksIn(JsonNode report) {
    return report.findValuesAsText("check").stream().distinct().toList();
  }
}
