package dev.sluice.companion;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import dev.sluice.config.Address;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;

/** The companion's objects, and the values with which the chart makes their like. */
record Topology(Proxy proxy, ProxyFiles files, Workload workload) {
  private static final String NAMESPACE_LABEL = "kubernetes.io/metadata.name";

  /** A document each, with what a pod needs ahead of the pod. */
  List<String> documents() throws IOException {
    String template =
        Resources.toString(Resources.getResource(Topology.class, "objects.yaml"), UTF_8);
    List<String> documents = new ArrayList<>();
    for (String text : Splitter.on("---\n").split(template.replace("$NAME", proxy.name()))) {
      ObjectNode object = (ObjectNode) YamlTree.parse(text);
      fillIn(object);
      documents.add(YamlText.changed(text, object));
    }
    return documents;
  }

  private void fillIn(ObjectNode object) {
    // As the workload has it, or Kustomize would take them for strangers.
    if (!Manifests.namespace(workload.object()).isEmpty()) {
      object.withObject("/metadata").put("namespace", proxy.namespace());
    }
    object.withObject("/metadata/labels").put(Proxy.PART, proxy.name());
    switch (Manifests.title(object).replace(proxy.name(), "")) {
      case "ConfigMap/" ->
          object
              .putObject("data")
              .put("sluice.yaml", files.sluice())
              .put("envoy.yaml", files.envoy());
      case "NetworkPolicy/" -> object.withArray("/spec/egress").addAll(destinations());
      case "NetworkPolicy/-workload" -> object.withArray("/spec/egress").addAll(workloadDns());
      case "Deployment/" -> fillInDeployment(object);
      default -> {}
    }
  }

  private void fillInDeployment(ObjectNode deployment) {
    deployment.withObject("/spec").set("replicas", YamlTree.bare(proxy.choices().replicas()));
    // Sluice reloads its file, but Envoy does not.
    deployment
        .withObject("/spec/template/metadata/annotations")
        .put("checksum/envoy", Proxy.sha256(files.envoy()));
    ObjectNode pod = deployment.withObject("/spec/template/spec");
    pod.withObject("/containers/0").put("image", proxy.choices().image());
    pod.withObject("/containers/1").put("image", proxy.choices().envoyImage());
    copyPullSecrets(pod);
  }

  private void copyPullSecrets(ObjectNode owner) {
    JsonNode secrets = workload.pod().path("imagePullSecrets");
    if (!secrets.isEmpty()) {
      owner.set("imagePullSecrets", secrets);
    }
  }

  /** The network repeats Envoy's refusal of private addresses. */
  private ArrayNode destinations() {
    ArrayNode rules = YamlTree.NODES.arrayNode();
    ObjectNode internet = rules.addObject();
    internet.withObject("/ports/0").put("protocol", "TCP");
    ArrayNode except =
        internet.withObject("/to/0/ipBlock").put("cidr", "0.0.0.0/0").putArray("except");
    files.refusedRanges().forEach(except::add);
    // A Service's pods and their ports are not known here, so Envoy alone narrows this to one.
    proxy.choices().services().stream()
        .map(Topology::namespaceOf)
        .distinct()
        .forEach(
            namespace -> {
              ObjectNode peer = rules.addObject().withObject("/to/0");
              if (namespace.isEmpty()) {
                peer.putObject("podSelector");
              } else {
                peer.withObject("/namespaceSelector/matchLabels").put(NAMESPACE_LABEL, namespace);
              }
            });
    return rules;
  }

  private static String namespaceOf(Address service) {
    Matcher parts = Choices.SERVICE.matcher(service.host());
    return parts.matches() ? requireNonNullElse(parts.group("namespace"), "") : "";
  }

  private ArrayNode workloadDns() {
    ArrayNode rules = YamlTree.NODES.arrayNode();
    if (proxy.choices().allowDns()) {
      rules.add(
          YamlTree.parse(
              """
              ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
              to:
                - namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: kube-system}}
                  podSelector: {matchLabels: {k8s-app: kube-dns}}
              """));
    }
    return rules;
  }

  String helmValues() {
    Choices choices = proxy.choices();
    ObjectNode values = YamlTree.NODES.objectNode().put("fullnameOverride", proxy.name());
    Matcher image = Choices.IMAGE.matcher(choices.image());
    if (image.matches()) {
      values
          .putObject("image")
          .put("repository", image.group("repository"))
          .put("tag", requireNonNullElse(image.group("tag"), "latest"))
          .put("digest", requireNonNullElse(image.group("digest"), ""));
    }
    copyPullSecrets(values);
    values.set("replicaCount", YamlTree.bare(choices.replicas()));
    JsonNode config = YamlTree.parse(files.sluice());
    if (choices.replicas() > 1 && !config.path("redis").has("url")) {
      values.withObject("/redis/bundled").put("enabled", true);
    }
    values.set("config", config);
    values.putObject("networkPolicy").put("enabled", true).set("egress", destinations());
    ObjectNode companion = values.putObject("companion").put("enabled", true);
    companion.set("workloadEgress", workloadDns());
    companion.put("envoyImage", choices.envoyImage()).put("envoyConfig", files.envoy());
    return "# For the chart in charts/sluice.\n" + YamlText.of(values);
  }
}
