package dev.sluice.companion;

import dev.sluice.companion.Choices.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The safe order. The policies go first: they select a label that only new pods have, so no running
 * pod is cut off, and no new one starts unconfined.
 */
final class Rollout {
  private Rollout() {}

  static String steps(Workload workload, Proxy proxy, String output) {
    String namespace = proxy.namespace().isEmpty() ? "" : " -n " + proxy.namespace();
    String kubectl = "kubectl" + namespace + " ";
    Format format = proxy.choices().format();
    String apply =
        kubectl
            + switch (format) {
              case MANIFESTS -> "apply -f " + quoted(output);
              case KUSTOMIZE -> "apply -k " + quoted(output);
              case HELM -> "apply -f " + quoted(output + "/" + Companion.WORKLOAD);
            };
    String install =
        format == Format.HELM
            ? "helm%s upgrade --install %s charts/sluice -f %s"
                .formatted(namespace, proxy.name(), quoted(output + "/" + Companion.VALUES))
            : apply + " -l " + Proxy.PART + "=" + proxy.name();
    List<List<String>> steps = new ArrayList<>();
    steps.add(
        List.of(
            "See that your network plugin enforces NetworkPolicy, and that no other policy lets the workload out:",
            kubectl + "describe networkpolicy"));
    steps.add(
        List.of("Start the companion, with the policies. Running pods are not affected:", install));
    steps.add(
        List.of("Wait until it is ready:", kubectl + "rollout status deployment/" + proxy.name()));
    steps.add(moveWorkload(workload, kubectl, apply));
    steps.add(
        List.of(
            "Only pods with the label are confined. See that no other pod of the workload is left:",
            kubectl + "get pods -L " + Proxy.CLIENT));

    StringBuilder text = new StringBuilder("Roll out in this order.\n");
    for (int i = 0; i < steps.size(); i++) {
      text.append(i + 1).append(". ").append(String.join("\n     ", steps.get(i))).append('\n');
    }
    return text + "To undo it, restore the workload first, and remove the companion last.\n";
  }

  private static List<String> moveWorkload(Workload workload, String kubectl, String apply) {
    String title = workload.kind().toLowerCase(Locale.ROOT) + "/" + workload.name();
    if (workload.kind().equals("Job")) {
      return List.of(
          "A Job's pods cannot be changed, so delete it if it exists. It then runs anew:",
          kubectl + "delete --ignore-not-found " + title,
          apply);
    }
    if (workload.kind().equals("CronJob")) {
      return List.of("Apply the workload. Jobs that have begun stay as they are:", apply);
    }
    if (workload.object().at("/spec/updateStrategy/type").asText().equals("OnDelete")) {
      return List.of("Apply the workload, then delete its pods, as OnDelete asks:", apply);
    }
    return List.of("Apply the workload:", apply, kubectl + "rollout status " + title);
  }

  private static String quoted(String path) {
    return path.matches("[\\w./-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
  }
}
