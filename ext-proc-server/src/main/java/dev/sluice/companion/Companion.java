package dev.sluice.companion;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.config.ConfigException;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Everything that one run yields. The same input and choices give the same bytes, and so does the
 * output as input.
 *
 * @param files text by its name in the output folder; manifests are one file, without a name
 */
public record Companion(Map<String, String> files, List<String> warnings, String rollout) {
  static final String WORKLOAD = "workload.yaml";
  static final String VALUES = "values.yaml";

  private static final String KUSTOMIZATION =
      """
      apiVersion: kustomize.config.k8s.io/v1beta1
      kind: Kustomization
      resources:
        # A copy of the input. If you have a base that holds the workload, name that instead.
        - base.yaml
        - companion.yaml
      patches:
        - path: patch.yaml
      """;

  /**
   * Builds the companion of the workload in a file.
   *
   * @param output where the result will be, for the commands that roll it out
   * @throws IllegalArgumentException if the file has no workload that can be confined
   */
  public static Companion of(String file, byte[] content, Choices choices, String output)
      throws IOException, ConfigException {
    Manifests input = Manifests.read(file, content);
    Workload workload = Workload.in(input, choices.workload());
    Proxy proxy = Proxy.of(workload, choices);
    Topology topology = new Topology(proxy, ProxyFiles.of(proxy), workload);
    List<String> documents = topology.documents();
    Manifests others = input.without(proxy::owns);

    List<String> warnings = new ArrayList<>(Gaps.find(workload, proxy, others.objects()));
    compare(input, documents.stream().map(YamlTree::parse).toList(), proxy, warnings);
    JsonNode confined = workload.behind(proxy).object();
    String objects = Manifests.stream(documents);
    Map<String, String> files = new LinkedHashMap<>();
    switch (choices.format()) {
      case MANIFESTS ->
          files.put("", others.textWith(workload.object(), confined, objects, warnings::add));
      case KUSTOMIZE -> {
        files.put("kustomization.yaml", KUSTOMIZATION);
        files.put("base.yaml", others.text());
        files.put("companion.yaml", objects);
        files.put("patch.yaml", YamlText.of(workload.patchFor(proxy)));
      }
      case HELM -> {
        files.put(VALUES, topology.helmValues());
        files.put(WORKLOAD, others.textWith(workload.object(), confined, "", warnings::add));
      }
    }
    return new Companion(
        files,
        warnings.stream().map(TrafficText::printable).toList(),
        Rollout.steps(workload, proxy, output));
  }

  /** Looks for objects in the input that have the names of the new ones. */
  private static void compare(
      Manifests input, List<JsonNode> made, Proxy proxy, List<String> warnings) {
    for (JsonNode old : input.objects()) {
      String title = Manifests.title(old);
      if (proxy.owns(old)) {
        if (!made.contains(old)) {
          warnings.add(title + " is made anew, without any edits or earlier options.");
        }
      } else if (proxy.isBeside(old)
          && made.stream().map(Manifests::title).anyMatch(title::equals)) {
        throw Workload.mistake(
            input.file(), title + " has a name that the companion needs; rename it");
      }
    }
  }
}
