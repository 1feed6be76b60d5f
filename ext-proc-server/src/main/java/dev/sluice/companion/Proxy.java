package dev.sluice.companion;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.hash.Hashing;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * One workload's companion: what it is called, and how the workload finds it.
 *
 * @param namespace empty if it is left to kubectl
 */
record Proxy(String name, String namespace, String identity, Choices choices) {
  static final int PORT = 8080;

  /** The label of a pod that must use a companion. Its value is the companion's name. */
  static final String CLIENT = "sluice.dev/egress-via";

  /** The same for the companion's own objects. */
  static final String PART = "sluice.dev/companion";

  private static final String SUFFIX = "-egress";

  /** What the chart takes without shortening it. */
  private static final int LONGEST_NAME = 46;

  static Proxy of(Workload workload, Choices choices) {
    String stated = Manifests.namespace(workload.object());
    String namespace = stated.isEmpty() ? choices.namespace() : stated;
    if (!choices.namespace().isEmpty() && !choices.namespace().equals(namespace)) {
      throw workload.mistakeAt("/metadata/namespace", "is " + stated + ", unlike --namespace");
    }
    JsonNode links = workload.pod().path("enableServiceLinks");
    if (!choices.allowDns() && !Workload.isUnset(links) && !YamlTree.isTrue(links)) {
      throw workload.mistakeAt(
          workload.template() + "/spec/enableServiceLinks",
          "without DNS, the pod finds its companion by a service link; remove this, or give --allow-dns");
    }
    String identity = namespace.isEmpty() ? workload.name() : workload.name() + "." + namespace;
    return new Proxy(
        nameFor(workload.name()),
        namespace,
        choices.identity().isEmpty() ? identity : choices.identity(),
        choices);
  }

  // A Service's name is stricter than a workload's. The hash keeps apart those that had to change.
  private static String nameFor(String workload) {
    if (workload.matches("[a-z][-a-z0-9]*") && (workload + SUFFIX).length() <= LONGEST_NAME) {
      return workload + SUFFIX;
    }
    String end = "-" + sha256(workload).substring(0, 6) + SUFFIX;
    String start = workload.replace('.', '-').replaceFirst("^(?=\\d)", "w");
    return start.substring(0, Math.min(start.length(), LONGEST_NAME - end.length())) + end;
  }

  static String sha256(String text) {
    return Hashing.sha256().hashString(text, UTF_8).toString();
  }

  static boolean isGenerated(JsonNode object) {
    return object.at("/metadata/labels").has(PART);
  }

  boolean owns(JsonNode object) {
    return object.at("/metadata/labels").path(PART).asText().equals(name) && isBeside(object);
  }

  /** Whether the object is in this namespace, or may be. */
  boolean isBeside(JsonNode object) {
    String other = Manifests.namespace(object);
    return other.isEmpty() || namespace.isEmpty() || other.equals(namespace);
  }

  /** These win over any that the image or {@code envFrom} sets. */
  Map<String, String> variablesFor(JsonNode container) {
    // The kubelet fills in the Service's address, so the pod needs no DNS, which would be a way
    // out.
    String link = "$(" + name.toUpperCase(Locale.ROOT).replace('-', '_') + "_SERVICE_HOST)";
    String url = "http://" + (choices.allowDns() ? name : link) + ":" + PORT;
    Map<String, String> variables = new LinkedHashMap<>();
    List.of("HTTP_PROXY", "HTTPS_PROXY", "http_proxy", "https_proxy")
        .forEach(variable -> variables.put(variable, url));
    List.of("NO_PROXY", "no_proxy")
        .forEach(variable -> variables.put(variable, "localhost,127.0.0.1,::1"));
    variables.put("NODE_USE_ENV_PROXY", "1");
    for (String variable : List.of("ALL_PROXY", "all_proxy")) {
      if (Workload.variable(container, variable).isObject()) {
        variables.put(variable, url);
      }
    }
    return variables;
  }
}
