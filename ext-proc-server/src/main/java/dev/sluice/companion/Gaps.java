package dev.sluice.companion;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What the file shows that could undo the confinement, or that the confinement will break. */
final class Gaps {
  private Gaps() {}

  static List<String> find(Workload workload, Proxy proxy, List<JsonNode> others) {
    List<String> gaps = new ArrayList<>();
    workload.containers().forEach(container -> checkContainer(container, proxy, gaps));
    if (YamlTree.isTrue(workload.pod().path("hostPID"))
        || workload.pod().path("volumes").valueStream().anyMatch(each -> each.has("hostPath"))) {
      gaps.add(
          "The pod has hostPID or a hostPath volume, by which it may reach its node's network.");
    }
    JsonNode labels = workload.behind(proxy).podLabels();
    JsonNode annotations = workload.object().at(workload.template() + "/metadata/annotations");
    if (annotations.has("k8s.v1.cni.cncf.io/networks")) {
      gaps.add("The pod has further networks, on which no NetworkPolicy holds.");
    }
    if (Stream.of(labels, annotations)
        .anyMatch(each -> YamlTree.isTrue(each.path("sidecar.istio.io/inject")))) {
      gaps.add("The pod has an Istio sidecar, which will not reach its control plane.");
    }
    if (proxy.choices().allowDns()) {
      gaps.add("With --allow-dns, data can leave in the names that the workload looks up.");
    }
    JsonNode proxyLabels = YamlTree.NODES.objectNode().put(Proxy.PART, proxy.name());
    for (JsonNode policy : others) {
      if (!Manifests.kind(policy).equals("NetworkPolicy") || !proxy.isBeside(policy)) {
        continue;
      }
      if (allows(policy, "Egress", "egress", labels)) {
        gaps.add(
            Manifests.title(policy)
                + " also selects the workload. Policies add up, so what it allows leaves uninspected.");
      }
      if (allows(policy, "Ingress", "ingress", proxyLabels)) {
        gaps.add(
            Manifests.title(policy)
                + " also selects the companion. Whoever it admits can act as the workload.");
      }
    }
    return gaps;
  }

  // Values are never quoted: a proxy's URL may hold a password.
  private static void checkContainer(JsonNode container, Proxy proxy, List<String> gaps) {
    String name = "Container " + container.path("name").asText();
    List<String> replaced = new ArrayList<>();
    proxy
        .variablesFor(container)
        .forEach(
            (variable, value) -> {
              JsonNode old = Workload.variable(container, variable);
              if (old.isObject() && !old.path("value").asText().equals(value)) {
                replaced.add(variable);
              }
            });
    if (!replaced.isEmpty()) {
      gaps.add(
          "%s had its own %s, now replaced. It can reach nothing but the companion."
              .formatted(name, String.join(", ", replaced)));
    }
    if (YamlTree.isTrue(container.at("/securityContext/privileged"))) {
      gaps.add(name + " is privileged, so it can leave the pod's network.");
    }
  }

  private static boolean allows(JsonNode policy, String type, String rules, JsonNode labels) {
    JsonNode spec = policy.path("spec");
    JsonNode types = spec.path("policyTypes");
    return !spec.path(rules).isEmpty()
        && (types.isEmpty() || contains(types, type))
        && selects(spec.path("podSelector"), labels);
  }

  private static boolean selects(JsonNode selector, JsonNode labels) {
    return selector
            .path("matchLabels")
            .propertyStream()
            .allMatch(label -> label.getValue().equals(labels.get(label.getKey())))
        && selector.path("matchExpressions").valueStream().allMatch(each -> holds(each, labels));
  }

  private static boolean holds(JsonNode expression, JsonNode labels) {
    JsonNode label = labels.get(expression.path("key").asText());
    boolean listed = label != null && contains(expression.path("values"), label.asText());
    return switch (expression.path("operator").asText()) {
      case "In" -> listed;
      case "NotIn" -> !listed;
      case "DoesNotExist" -> label == null;
      default -> label != null;
    };
  }

  private static boolean contains(JsonNode list, String text) {
    return list.valueStream().anyMatch(item -> item.asText().equals(text));
  }
}
