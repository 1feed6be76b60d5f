package dev.sluice.companion;

import static dev.sluice.companion.Samples.file;
import static dev.sluice.companion.Samples.objects;
import static dev.sluice.companion.Samples.run;
import static dev.sluice.companion.Samples.workload;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.chart.Release;
import dev.sluice.chart.Yaml;
import dev.sluice.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What makes the companion the workload's only way out. */
class ConfinementTest {
  private static final String AGENT = workload("Deployment");

  @ParameterizedTest
  @ValueSource(strings = {"Deployment", "StatefulSet", "Job", "CronJob"})
  void everyContainerIsPointedAtTheCompanionAndNoSelectorChanges(String kind) {
    JsonNode agent = objects(workload(kind)).get(kind, "agent");

    assertThat(agent.at("/spec/selector"))
        .isEqualTo(Yaml.parse(workload(kind)).at("/spec/selector"));
    assertThat(agent.findValue("template").at("/metadata/labels"))
        .isEqualTo(Yaml.parse("{app: agent, sluice.dev/egress-via: agent-egress}"));
    assertThat(agent.findValues("env"))
        .hasSize(2)
        .allSatisfy(
            variables ->
                assertThat(variables)
                    .filteredOn(each -> each.get("name").asText().matches("(?i).*_proxy"))
                    .containsExactlyInAnyOrderElementsOf(
                        Yaml.parse(
                            """
                            - {name: HTTP_PROXY, value: &url "http://$(AGENT_EGRESS_SERVICE_HOST):8080"}
                            - {name: HTTPS_PROXY, value: *url}
                            - {name: http_proxy, value: *url}
                            - {name: https_proxy, value: *url}
                            - {name: NO_PROXY, value: &local "localhost,127.0.0.1,::1"}
                            - {name: no_proxy, value: *local}
                            - {name: NODE_USE_ENV_PROXY, value: "1"}
                            """)));
  }

  @Test
  void dnsIsOpenedOnlyOnRequestAndThenOnlyToTheClustersOwn() {
    Release closed = objects(AGENT);
    Release open = objects(AGENT, "--allow-dns");

    assertThat(closed.get("NetworkPolicy", "agent-egress-workload").at("/spec/egress")).hasSize(1);
    assertThat(
            open.get("NetworkPolicy", "agent-egress-workload").at("/spec/egress/1/to").toString())
        .contains("kube-system", "kube-dns");
    assertThat(open.get("Deployment", "agent").findValuesAsText("value"))
        .contains("http://agent-egress:8080");
  }

  @Test
  void theCompanionReachesNoPrivateNetworkButThatOfANamedService() {
    JsonNode rules =
        objects(AGENT, "--allow-service=mcp.tools.svc.cluster.local:8000")
            .get("NetworkPolicy", "agent-egress")
            .at("/spec/egress");

    assertThat(rules).hasSize(3);
    assertThat(rules.findValue("except").toString())
        .contains("10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "169.254.0.0/16");
    assertThat(rules.at("/2/to/0/namespaceSelector/matchLabels"))
        .isEqualTo(Yaml.parse("kubernetes.io/metadata.name: tools"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {podSelector: {}, egress: [{}]} | also selects the workload
          {podSelector: {matchExpressions: [{key: app, operator: In, values: [agent]}]}, egress: [{}]} | also selects the workload
          {podSelector: {}, ingress: [{}]} | also selects the companion
          {podSelector: {matchLabels: {app: other}}, egress: [{}], ingress: [{}]} | ''
          {podSelector: {}, policyTypes: [Ingress, Egress]} | ''
          """)
  void anotherPolicyThatWouldAddUpIsNamed(String spec, String warning) {
    String policy = "---\nkind: NetworkPolicy\nmetadata: {name: theirs}\nspec: " + spec;

    assertThat(run(AGENT + policy).err().lines().filter(line -> line.contains("theirs")))
        .hasSize(warning.isEmpty() ? 0 : 1)
        .allMatch(line -> line.contains(warning));
  }

  @Test
  void replacedVariablesAndWaysToTheNodeAreNamedWithoutTheirValues() {
    String risky =
        AGENT
            .replace("image: busybox", "securityContext: {privileged: true}")
            .replace("\"*\"", "hidden");

    assertThat(run(risky + "      hostPID: true\n").err())
        .contains("Container fetch is privileged", "hostPID")
        .contains("Container agent had its own HTTPS_PROXY, NO_PROXY")
        .doesNotContain("hidden");
  }

  @Test
  void theCompanionAndItsPoliciesAreRolledOutBeforeTheWorkload() {
    assertThat(run(workload("Job")).err())
        .containsSubsequence(
            "kubectl -n team apply -f FILE -l sluice.dev/companion=agent-egress\n",
            "rollout status deployment/agent-egress\n",
            "delete --ignore-not-found job/agent\n",
            "kubectl -n team apply -f FILE\n");
  }

  @Test
  void ownRulesAreKeptButCannotUnbindTheIdentityOrDropTheDestinationChecks(@TempDir Path folder)
      throws IOException {
    Path own =
        Files.writeString(
            folder.resolve("own.yaml"),
            "policies:\n  default: {extends: strict, identity: {bound: x}, egress: {enabled: false}}\n");

    JsonNode config = Yaml.parse(file(objects(AGENT, "--config=" + own), "sluice.yaml"));

    assertThat(config.at("/policies/default/extends").asText()).isEqualTo("strict");
    assertThat(config.at("/policies/egress"))
        .isEqualTo(
            Yaml.parse(
                "{extends: default, protocol: auto, egress: {enabled: true}, identity: {bound: agent.team}}"));
  }

  @Test
  void rulesThatNeedAFileWhichThePodLacksAreRefused(@TempDir Path folder) throws IOException {
    Files.createDirectory(folder.resolve("rules"));
    Path own = Files.writeString(folder.resolve("own.yaml"), "detection: {rules_dir: rules}");

    Run run = run(AGENT, "--config=" + own);

    assertThat(run.err()).contains("would not load in the companion", "detection.rules_dir");
    assertThat(run.exit()).isEqualTo(2);
  }
}
