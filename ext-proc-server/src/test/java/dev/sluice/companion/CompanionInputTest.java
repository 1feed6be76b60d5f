package dev.sluice.companion;

import static dev.sluice.companion.Samples.objects;
import static dev.sluice.companion.Samples.output;
import static dev.sluice.companion.Samples.run;
import static dev.sluice.companion.Samples.workload;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.chart.Release;
import dev.sluice.chart.Yaml;
import dev.sluice.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of the user's files. */
class CompanionInputTest {
  private static final String AGENT = workload("Deployment");
  private static final String OTHER =
      "# Prompts \uD83E\uDD16\nkind:   ConfigMap\nmetadata: {name: prompts}\ndata: {a: 'héllo'}\n";

  @TempDir Path folder;

  @Test
  void otherDocumentsAndCommentsAreKeptAsTheyWere() {
    String agent = "# \uD83E\uDD16\n" + AGENT + "      volumes: [{secret: {defaultMode: 0644}}]\n";

    String output = output(OTHER + "---\n" + agent + "--- # last\n" + OTHER);

    assertThat(output)
        .startsWith(OTHER)
        .endsWith("defaultMode: 0644}}]\n--- # last\n" + OTHER)
        .contains("# The one that thinks.", "HTTPS_PROXY  # the office's", "value: \"on\"}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Deployment", "StatefulSet", "Job", "CronJob"})
  void itsOwnOutputComesOutUnchangedAndWithoutWarnings(String kind) {
    String once = output(workload(kind) + "---\n" + OTHER, "--image=mine:1");

    Run twice = run(once, "--image=mine:1");

    assertThat(twice.out()).isEqualTo(once);
    assertThat(twice.err()).doesNotContain("Warning");
  }

  @Test
  void anEditedCompanionIsMadeAnewWithAWarning() {
    String once = output(AGENT);

    Run twice = run(once.replace("replicas: 2", "replicas: 5"));

    assertThat(twice.out()).isEqualTo(once);
    assertThat(twice.err()).contains("Deployment/agent-egress is made anew");
  }

  @Test
  void eachOfSeveralWorkloadsGetsItsOwnCompanion() {
    String both = AGENT + "---\n" + workload("Job").replace("{name: agent,", "{name: batch,");

    assertThat(run(both).err()).contains("--workload one of Deployment/agent, Job/batch");
    String done = output(output(both, "--workload=agent"), "--workload=job/batch");

    assertThat(Yaml.documents(done)).hasSize(14);
    assertThat(output(done, "--workload=agent")).isEqualTo(done);
  }

  @Test
  void aWorkloadInAJsonListStaysInIt() {
    String list =
        Yaml.parse(
                "{apiVersion: v1, kind: List, items: [%s, %s]}"
                    .formatted(Yaml.parse(OTHER), Yaml.parse(AGENT)))
            .toPrettyString()
            .replace("  ", "\t");

    String output = output(list);

    List<JsonNode> documents = Yaml.documents(output);
    assertThat(documents.get(documents.size() - 1).get("items"))
        .containsExactly(Yaml.parse(OTHER), objects(AGENT).get("Deployment", "agent"));
    assertThat(output(output)).isEqualTo(output);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "selector:\n  matchLabels: &app\n    app: agent\ntemplate:\n  metadata: {labels: *app}\n",
        "x: &app {app: agent}\nselector: {matchLabels: *app}\ntemplate:\n  metadata:\n    labels:\n      <<: *app\n",
        "template:\n  metadata:\n    labels: &app\n      app: agent\nSPECselector: {matchLabels: *app}\n"
      })
  void aSelectorThatSharesThePodsLabelsDoesNotChange(String spec) {
    String pod = "  spec: {containers: [{name: a, env: null}]}\n";
    String manifest =
        "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: agent}\nspec:\n"
            + (spec.contains("SPEC") ? spec.replace("SPEC", pod) : spec + pod).indent(2);

    String output = output(manifest);

    JsonNode agent = YamlTree.parse(output.substring(output.lastIndexOf("---\n")));
    assertThat(agent.at("/spec/selector/matchLabels")).isEqualTo(Yaml.parse("app: agent"));
    assertThat(agent.at("/spec/template/metadata/labels"))
        .isEqualTo(Yaml.parse("{app: agent, sluice.dev/egress-via: agent-egress}"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"7up", "a.b", "an-agent-with-a-name-that-goes-on-and-on-and-on-and-on"})
  void anyWorkloadsNameYieldsOneThatAServiceAndTheChartTake(String name) {
    Release objects = objects(AGENT.replace("{name: agent,", "{name: " + name + ","));

    assertThat(objects.objects().get(0).at("/metadata/name").asText())
        .matches("[a-z][-a-z0-9]*-[0-9a-f]{6}-egress")
        .hasSizeLessThanOrEqualTo(46);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          kind: Deployment | kind: DaemonSet | expected a Deployment, StatefulSet, Job or CronJob, but found DaemonSet/agent
          kind: Deployment | '' | but found no Kubernetes object
          apps/v1 | extensions/v1beta1 | Deployment/agent: apiVersion: expected apps/v1
          {name: agent, | {generateName: agent, | metadata.name: expected a name
          {name: agent, | '{name: {{ .Values.name }},' | if this is a template, render it first
          image: agent:1 | name: twice | stdin:15: this field is set twice
          image: agent:1 | 'image: "agent' | not valid YAML
          image: busybox | env: none | spec.template.spec.initContainers[0].env: expected a list
          ' containers:' | ' others:' | spec.template.spec.containers: expected at least one container
          initContainers: | 'hostNetwork: yes\\n      initContainers:' | spec.template.spec.hostNetwork: no NetworkPolicy holds
          initContainers: | 'enableServiceLinks: false\\n      initContainers:' | give --allow-dns
          apiVersion | 'kind: Service\\nmetadata: {name: agent-egress}\\n---\\napiVersion' | Service/agent-egress has a name that the companion needs
          """)
  void whatCannotBeConfinedIsRefusedByName(String old, String changed, String message) {
    Run run = run(AGENT.replace(old, changed.replace("\\n", "\n")));

    assertThat(run.err()).contains(message);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "--namespace=other, metadata.namespace: is team",
    "--replicas=0, --replicas",
    "--image=a b, --image",
    "--identity=${HOME}, --identity",
    "--allow-service=example.com:443, --allow-service",
    "--workload=other, has no workload other",
    "--format=helm, give --output FOLDER"
  })
  void aWrongOptionIsNamed(String option, String message) {
    Run run = run(AGENT, option);

    assertThat(run.err()).contains(message);
    assertThat(run.exit()).isEqualTo(2);
  }

  @Test
  void theInputIsNeverOverwrittenUnderAnyName() throws IOException {
    Path input = Files.writeString(folder.resolve("base.yaml"), AGENT);
    Path link = Files.createSymbolicLink(folder.resolve("link.yaml"), input);

    for (Run run :
        List.of(
            onFile(input, link, "--force"),
            onFile(input, folder, "--force", "--format=kustomize"))) {
      assertThat(run.err()).contains("is an input, which is never overwritten");
      assertThat(run.exit()).isEqualTo(2);
    }
    assertThat(input).hasContent(AGENT);
    assertThat(folder.resolve("kustomization.yaml")).doesNotExist();
  }

  @Test
  void outputIsWrittenOnceAndEditsToItSurviveUnlessForced() throws IOException {
    Path input = Files.writeString(folder.resolve("in.yaml"), AGENT.replace("\n", "\r\n"), UTF_16);
    Path output = folder.resolve("new/out.yaml");

    assertThat(onFile(input, output, "--dry-run").out()).isEqualTo(output(AGENT));
    assertThat(output.getParent()).doesNotExist();
    assertThat(onFile(input, output).err()).contains("Wrote " + output);
    assertThat(onFile(input, output).err()).contains(output + " is unchanged");
    Files.writeString(output, "edited");
    assertThat(onFile(input, output).exit()).isEqualTo(1);
    assertThat(output).hasContent("edited");
    assertThat(onFile(input, output, "--force").exit()).isZero();
    assertThat(output).hasContent(output(AGENT));
  }

  private static Run onFile(Path input, Path output, String... options) {
    var line = new ArrayList<>(List.of("init", "companion", "--inject-spec=" + input));
    line.add("--output=" + output);
    line.addAll(List.of(options));
    return Run.of(line.toArray(String[]::new));
  }
}
