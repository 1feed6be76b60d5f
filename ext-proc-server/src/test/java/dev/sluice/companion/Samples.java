package dev.sluice.companion;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.chart.Release;
import dev.sluice.chart.Yaml;
import dev.sluice.cli.Run;
import java.util.stream.Stream;

/** Workloads, and what {@code sluice init companion} makes of them. */
public final class Samples {
  private static final String POD =
      """
      template:
        metadata:
          labels: {app: agent}
        spec:
          initContainers:
          - {name: fetch, image: busybox}
          containers:
          # The one that thinks.
          - name: agent
            image: agent:1
            env:
            - name: HTTPS_PROXY  # the office's
              valueFrom: {secretKeyRef: {name: proxy, key: url}}
            - {name: NO_PROXY, value: "*"}
            - {name: MODE, value: "on"}
      """;

  private Samples() {}

  public static String workload(String kind) {
    String spec =
        switch (kind) {
          case "Job" -> POD + "    restartPolicy: Never\n";
          case "CronJob" ->
              "schedule: '@daily'\njobTemplate:\n  spec:\n"
                  + (POD + "    restartPolicy: Never\n").indent(4);
          case "StatefulSet" -> "serviceName: agent\nselector: {matchLabels: {app: agent}}\n" + POD;
          default -> "selector: {matchLabels: {app: agent}}\n" + POD;
        };
    return """
        apiVersion: %s/v1
        kind: %s
        metadata: {name: agent, namespace: team}
        spec:
        """
            .formatted(kind.endsWith("Job") ? "batch" : "apps", kind)
        + spec.indent(2);
  }

  public static Run run(String manifests, String... options) {
    return Run.withInput(
        manifests,
        Stream.concat(Stream.of("init", "companion", "--inject-spec=-"), Stream.of(options))
            .toArray(String[]::new));
  }

  public static String output(String manifests, String... options) {
    Run run = run(manifests, options);
    assertThat(run.exit()).as(run.err()).isZero();
    return run.out();
  }

  public static Release objects(String manifests, String... options) {
    return new Release(Yaml.documents(output(manifests, options)));
  }

  /** The text of {@code envoy.yaml} or {@code sluice.yaml}. */
  public static String file(Release objects, String name) {
    JsonNode files = objects.get("ConfigMap", "agent-egress").get("data");
    return files.get(name).asText();
  }
}
