package dev.sluice.companion;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.telemetry.TrafficText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Deployment, StatefulSet, Job or CronJob that gets a companion. */
record Workload(String file, JsonNode object) {
  static final Pattern LABEL = Pattern.compile("[a-z0-9]([-a-z0-9]{0,61}[a-z0-9])?");

  private static final Pattern NAME = Pattern.compile("[a-z0-9]([-.a-z0-9]{0,251}[a-z0-9])?");
  private static final List<String> CONTAINER_LISTS = List.of("initContainers", "containers");
  private static final Map<String, String> API_VERSIONS =
      Map.of(
          "Deployment", "apps/v1",
          "StatefulSet", "apps/v1",
          "Job", "batch/v1",
          "CronJob", "batch/v1");

  /** The only one in the file, or the one that {@code chosen} names as NAME or KIND/NAME. */
  static Workload in(Manifests manifests, String chosen) {
    List<JsonNode> all =
        manifests.objects().stream()
            .filter(each -> API_VERSIONS.containsKey(Manifests.kind(each)))
            .filter(each -> !Proxy.isGenerated(each))
            .toList();
    if (all.isEmpty()) {
      throw mistake(
          manifests.file(),
          "expected a Deployment, StatefulSet, Job or CronJob, but found "
              + titles(manifests.objects()));
    }
    List<JsonNode> found =
        all.stream()
            .filter(
                each ->
                    chosen.isEmpty()
                        || chosen.equals(Manifests.name(each))
                        || chosen.equalsIgnoreCase(Manifests.title(each)))
            .toList();
    if (found.size() != 1) {
      String problem = found.isEmpty() ? "has no workload " + chosen : "has several workloads";
      throw mistake(manifests.file(), problem + "; give --workload one of " + titles(all));
    }
    Workload workload = new Workload(manifests.file(), found.get(0));
    workload.check();
    return workload;
  }

  private static String titles(List<JsonNode> objects) {
    String titles =
        objects.stream()
            .filter(each -> !Manifests.kind(each).isEmpty())
            .limit(20)
            .map(Manifests::title)
            .collect(joining(", "));
    return titles.isEmpty() ? "no Kubernetes object" : titles;
  }

  private void check() {
    String apiVersion = requireNonNull(API_VERSIONS.get(kind()));
    expect(object.path("apiVersion").asText().equals(apiVersion), "/apiVersion", apiVersion);
    expect(NAME.matcher(name()).matches(), "/metadata/name", "a name, in lower case");
    String namespace = Manifests.namespace(object);
    expect(
        namespace.isEmpty() || LABEL.matcher(namespace).matches(),
        "/metadata/namespace",
        "a namespace's name");
    for (String path : List.of(template() + "/metadata", template() + "/metadata/labels")) {
      expect(object.at(path).isObject() || isUnset(object.at(path)), path, "a mapping");
    }
    for (String list : CONTAINER_LISTS) {
      String path = template() + "/spec/" + list;
      JsonNode containers = object.at(path);
      checkNamedItems(path);
      expect(!containers.isEmpty() || list.startsWith("init"), path, "at least one container");
      for (int i = 0; i < containers.size(); i++) {
        checkNamedItems(path + "/" + i + "/env");
      }
    }
    if (YamlTree.isTrue(pod().path("hostNetwork"))) {
      throw mistakeAt(
          template() + "/spec/hostNetwork",
          "no NetworkPolicy holds a pod on its node's network; remove this");
    }
  }

  private void checkNamedItems(String path) {
    JsonNode list = object.at(path);
    expect(list.isArray() || isUnset(list), path, "a list");
    for (int i = 0; i < list.size(); i++) {
      expect(
          !YamlTree.text(list.get(i).path("name")).isEmpty(), path + "/" + i + "/name", "a name");
    }
  }

  static boolean isUnset(JsonNode value) {
    return value.isMissingNode() || value.isNull();
  }

  private void expect(boolean holds, String path, String what) {
    if (!holds) {
      throw mistakeAt(path, "expected " + what);
    }
  }

  IllegalArgumentException mistakeAt(String path, String what) {
    String field = path.substring(1).replaceAll("/(\\d+)", "[$1]").replace('/', '.');
    return mistake(file, Manifests.title(object) + ": " + field + ": " + what);
  }

  static IllegalArgumentException mistake(String file, String what) {
    return new IllegalArgumentException(TrafficText.printable(file + ": " + what));
  }

  String kind() {
    return Manifests.kind(object);
  }

  String name() {
    return Manifests.name(object);
  }

  /** The pointer to the pods' template. */
  String template() {
    return kind().equals("CronJob") ? "/spec/jobTemplate/spec/template" : "/spec/template";
  }

  JsonNode pod() {
    return object.at(template() + "/spec");
  }

  JsonNode podLabels() {
    return object.at(template() + "/metadata/labels");
  }

  Stream<JsonNode> containers() {
    return CONTAINER_LISTS.stream().flatMap(list -> pod().path(list).valueStream());
  }

  /** Only the pods' template changes, since a selector never can. */
  Workload behind(Proxy proxy) {
    Workload changed = new Workload(file, object.deepCopy());
    changed.object.withObject(template() + "/metadata/labels").put(Proxy.CLIENT, proxy.name());
    for (JsonNode container : changed.containers().toList()) {
      Map<String, String> wanted = proxy.variablesFor(container);
      Map<String, String> missing = new LinkedHashMap<>(wanted);
      ArrayNode variables = container.withArray("/env");
      // In place, because a later variable may refer to this one.
      for (JsonNode variable : variables) {
        String name = variable.path("name").asText();
        if (wanted.containsKey(name)) {
          ((ObjectNode) variable).put("value", wanted.get(name)).remove("valueFrom");
          missing.remove(name);
        }
      }
      missing.forEach((name, value) -> variables.addObject().put("name", name).put("value", value));
    }
    return changed;
  }

  /** The same change, as a strategic merge patch. */
  ObjectNode patchFor(Proxy proxy) {
    ObjectNode patch = object.<ObjectNode>deepCopy().retain("apiVersion", "kind", "metadata");
    patch.withObject("/metadata").retain("name", "namespace");
    patch.withObject(template() + "/metadata/labels").put(Proxy.CLIENT, proxy.name());
    for (String list : CONTAINER_LISTS) {
      for (JsonNode container : pod().path(list)) {
        ObjectNode changed = patch.withArray(template() + "/spec/" + list).addObject();
        ArrayNode variables = changed.put("name", container.get("name").asText()).putArray("env");
        for (var wanted : proxy.variablesFor(container).entrySet()) {
          ObjectNode variable =
              variables.addObject().put("name", wanted.getKey()).put("value", wanted.getValue());
          if (variable(container, wanted.getKey()).has("valueFrom")) {
            variable.putNull("valueFrom");
          }
        }
      }
    }
    return patch;
  }

  static JsonNode variable(JsonNode container, String name) {
    return container
        .path("env")
        .valueStream()
        .filter(variable -> variable.path("name").asText().equals(name))
        .findFirst()
        .orElse(YamlTree.NODES.missingNode());
  }
}
