package dev.sluice.envoycheck;

import static com.google.common.base.CaseFormat.LOWER_CAMEL;
import static com.google.common.base.CaseFormat.LOWER_UNDERSCORE;
import static dev.sluice.envoycheck.Sample.EVERYTHING;
import static dev.sluice.envoycheck.Sample.FILTERS;
import static dev.sluice.envoycheck.Sample.HTTP;
import static dev.sluice.envoycheck.Sample.LISTENER;
import static dev.sluice.envoycheck.Sample.PER_FILTER;
import static dev.sluice.envoycheck.Sample.POLICIES;
import static dev.sluice.envoycheck.Sample.PROC;
import static dev.sluice.envoycheck.Sample.ROUTE;
import static dev.sluice.envoycheck.Sample.ROUTES;
import static dev.sluice.envoycheck.Sample.SERVER;
import static dev.sluice.envoycheck.Sample.SLUICE;
import static dev.sluice.envoycheck.Sample.any;
import static dev.sluice.envoycheck.Sample.checksIn;
import static dev.sluice.envoycheck.Sample.filter;
import static dev.sluice.envoycheck.Sample.policy;
import static dev.sluice.envoycheck.Sample.report;
import static dev.sluice.envoycheck.Sample.shipped;
import static dev.sluice.envoycheck.Sample.yaml;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.config.ConfigException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {
  private static final String SECRET = "hunter" + "2-" + "t0ken";
  private static final String FAILING_OPEN =
      shipped().replace("failure_mode_allow: false", "failure_mode_allow: true");

  /** As Envoy Gateway builds it: a disabled filter, which each route's FilterConfig switches on. */
  private static Sample gateway() {
    return new Sample()
        .set(FILTERS + "/0/disabled", "true")
        .set(ROUTE + PER_FILTER, any("FilterConfig", "config: {}"));
  }

  private static String dump(Sample sample) {
    JsonNode routes = ((ObjectNode) sample.root.at(HTTP + "/route_config")).put("name", "http.80");
    JsonNode filter = sample.root.at(FILTERS + "/0").deepCopy();
    sample
        .remove(HTTP + "/route_config")
        .set(HTTP + "/rds/route_config_name", "http.80")
        .remove(PROC)
        .set(FILTERS + "/0/config_discovery", "{}");
    return """
        {"configs": [
          {"bootstrap": {"dynamic_resources": {"lds_config": {}, "cds_config": {}}}},
          {"static_clusters": [{"cluster": %s}], "dynamic_active_clusters": [{"cluster": %s}]},
          {"ecds_filters": [{"ecds_filter": %s}]},
          {"dynamic_listeners": [{"name": "mcp", "active_state": {"listener": %s}}]},
          {"dynamic_route_configs": [{"route_config": %s}]}]}
        """
        .formatted(
            sample.root.at(SERVER),
            sample.root.at(SLUICE),
            filter,
            sample.root.at(LISTENER),
            routes);
  }

  private static String camelCase(String json) {
    return Pattern.compile("\"[a-z0-9_]+\":")
        .matcher(json)
        .replaceAll(key -> LOWER_UNDERSCORE.to(LOWER_CAMEL, key.group()));
  }

  private static Selection routes(String pattern) {
    return new Selection(List.of(), List.of(pattern), List.of());
  }

  @Test
  void aFindingHasTheLineAndPathOfItsSetting() {
    JsonNode place = report(FAILING_OPEN, EVERYTHING).at("/findings/0/places/0");

    assertThat(FAILING_OPEN.lines().toList().get(place.get("line").asInt() - 1))
        .contains("failure_mode_allow: true");
    assertThat(place.get("path").asText())
        .isEqualTo(
            "static_resources.listeners[0].filter_chains[0].filters[0].typed_config.http_filters[0].typed_config.failure_mode_allow");
  }

  @Test
  void aDumpIsJoinedUpFromItsListenersRoutesClustersAndDiscoveredFilters() {
    String dump =
        dump(
            new Sample()
                .set(PROC + "/failure_mode_allow", "true")
                .remove(ROUTE + "/route/timeout")
                .remove(SLUICE + "/circuit_breakers"));

    for (String text : List.of(dump, camelCase(dump), dump.replace("  ", "\t"))) {
      assertThat(checksIn(report(text, EVERYTHING)))
          .containsExactly("fail-open", "route-timeout", "circuit-breaker");
    }
  }

  @Test
  void eachPodThatEgctlPrintsIsCheckedByItself() {
    String pods =
        "{\"gateways\": {\"pod-a\": %s, \"pod-b\": %s}}"
            .formatted(dump(gateway()), dump(gateway().remove(ROUTE + "/route/timeout")));

    JsonNode report = report(camelCase(pods), EVERYTHING);

    assertThat(report.get("inspected_routes").asInt()).isEqualTo(2);
    assertThat(report.findValuesAsText("path"))
        .singleElement()
        .asString()
        .startsWith("gateways[\"pod-b\"].configs[4].dynamicRouteConfigs[0]");
  }

  @Test
  void listsThatIstioctlPrintsAreReadAloneOrTogether() {
    Sample sample = new Sample();
    String listeners = camelCase(sample.root.at("/static_resources/listeners").toString());
    String clusters = camelCase(sample.root.at("/static_resources/clusters").toString());

    assertThat(checksIn(report(listeners, EVERYTHING))).containsExactly("not-checked");
    assertThat(checksIn(report(listeners + clusters, EVERYTHING))).isEmpty();
  }

  @Test
  void aRejectedListenerUpdateIsReportedWithoutItsDetails() {
    String dump =
        dump(new Sample())
            .replace(
                "\"active_state\"",
                "\"error_state\": {\"details\": \"" + SECRET + "\"}, \"active_state\"");

    JsonNode report = report(dump, EVERYTHING);

    assertThat(checksIn(report)).containsExactly("rejected-update");
    assertThat(report.toString()).doesNotContain(SECRET);
  }

  @Test
  void typedStructsAreUnpacked() {
    Sample sample = new Sample().set(PROC + "/failure_mode_allow", "true");
    for (String at : List.of(PROC, HTTP)) {
      ObjectNode value = sample.root.withObject(at).deepCopy();
      sample.set(
          at, any("TypedStruct", "type_url: " + value.remove("@type") + ", value: " + value));
    }

    assertThat(sample.found()).containsExactly("fail-open");
  }

  @Test
  void anchorsAndMergesAreFollowedToWhereTheValueStands() {
    String text =
        "!ignore shared:\n  open: &open {observability_mode: true}\n  brief: &brief 1s\n"
            + shipped()
                .replace("failure_mode_allow: false", "<<: *open")
                .replace("message_timeout: 10s", "message_timeout: *brief");

    JsonNode report = report(text, EVERYTHING);

    assertThat(checksIn(report)).containsExactly("observability-mode", "message-timeout");
    assertThat(report.findValuesAsText("line")).containsExactly("2", "3");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,\uFEFF", "UTF-16,''", "UTF-16LE,\uFEFF", "UTF-16LE,''"})
  void windowsFilesGiveTheSameReport(String charset, String mark) throws ConfigException {
    for (String text : List.of(FAILING_OPEN, yaml(FAILING_OPEN).toPrettyString())) {
      byte[] saved = (mark + text.replace("\n", "\r\n")).getBytes(Charset.forName(charset));

      assertThat(EnvoyCheck.of("f", saved, EVERYTHING, null).text(true))
          .contains("fail-open")
          .isEqualTo(EnvoyCheck.of("f", text.getBytes(UTF_8), EVERYTHING, null).text(true));
    }
  }

  @Test
  void repeatsInAMeshAreGatheredAndCanBePickedFrom() throws ConfigException {
    Sample mesh = new Sample();
    for (int i = 0; i < 300; i++) {
      mesh.insert(ROUTES, 1, "{name: web" + i + ", match: {prefix: /}, route: {cluster: web}}");
    }
    String text = mesh.root.toPrettyString();
    Report report = EnvoyCheck.of("f", text.getBytes(UTF_8), EVERYTHING, null);

    assertThat(report.text(false)).hasLineCount(11).contains("and 297 more");
    assertThat(report.text(true)).contains("web0", "web299");
    assertThat(checksIn(report(text, routes("mcp_s*")))).isEmpty();
  }

  @Test
  void anUninspectedRouteIsAnErrorOnceItIsSaidToCarryMcp() {
    String text = gateway().route("{prefix: /a}", "web").root.toString();

    assertThat(checksIn(report(text, EVERYTHING))).containsExactly("uninspected");
    assertThat(checksIn(report(text, routes("extra")))).containsExactly("unprotected");
    assertThat(checksIn(report(text, routes("mcp_server")))).isEmpty();
  }

  @Test
  void aListenerWithoutTheFilterIsAnErrorOnceItIsPicked() {
    Sample plain = new Sample().remove(FILTERS + "/0").set(LISTENER + "/name", "plain");
    String text =
        new Sample()
            .insert("/static_resources/listeners", 1, plain.root.at(LISTENER).toString())
            .root
            .toString();

    assertThat(checksIn(report(text, EVERYTHING))).containsExactly("bypass");
    assertThat(checksIn(report(text, new Selection(List.of("plain"), List.of(), List.of()))))
        .containsExactly("unprotected");
  }

  @Test
  void aPatternThatPicksNothingIsRefused() {
    assertThatThrownBy(() -> report(shipped(), routes("mpc")))
        .hasMessage("--route: nothing matches \"mpc\"; the file has, for example, \"mcp\"");
  }

  @Test
  void severalUnnamedProcessorsNeedAChoice() {
    String text =
        new Sample()
            .insert(FILTERS, 0, filter("ExternalProcessor", "failure_mode_allow: true"))
            .root
            .toString()
            .replace("\"sluice\"", "\"guard\"");

    assertThatThrownBy(() -> report(text, EVERYTHING))
        .hasMessageStartingWith("--filter: say which");
    assertThat(checksIn(report(text, new Selection(List.of(), List.of(), List.of("guard")))))
        .containsExactly("chained-processors");
  }

  @Test
  void namesStayTextAndValuesAreNeverPrinted() throws ConfigException {
    Sample sample =
        new Sample()
            .route("{prefix: /, headers: [{name: key, exact_match: " + SECRET + "}]}", "mcp_server")
            .set(ROUTE + "/name", "\"a\\e[2J\\n\\u202eb\"")
            .set(ROUTE + PER_FILTER, policy("payments"))
            .set(PROC + "/grpc_service/initial_metadata", "[{key: token, value: " + SECRET + "}]");
    Report report =
        EnvoyCheck.of("f", sample.root.toString().getBytes(UTF_8), EVERYTHING, POLICIES);

    assertThat(List.of(report.text(true), report.json()))
        .allSatisfy(
            out -> assertThat(out).contains("\\u202eb").doesNotContain(SECRET, "\033", "\u202e"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "timeout: 0s | timeout: %s | route.timeout: expected seconds",
        "failure_mode_allow: false | failure_mode_allow: %s | failure_mode_allow: expected true or false",
        "request_body_mode: BUFFERED | request_body_mode: %s | request_body_mode: expected one of NONE",
        "limit_bytes: 16777216 | limit_bytes: %s | limit_bytes: expected a number",
        "envoy_grpc: {cluster_name: sluice} | envoy_grpc: %s | envoy_grpc: expected a mapping",
        "failure_mode_allow: false | messageTimeout: %s | is also set as message_timeout",
        "failure_mode_allow: false | message_timeout: %s | is also set on line",
        "timeout: 0s | timeout: *%s | no known alias",
        "timeout: 0s | timeout: [%s | not valid YAML"
      })
  void aWrongValueIsNamedByLineAndNeverQuoted(String good, String bad, String message) {
    String text = shipped().replace(good, bad.replace("%s", SECRET));

    assertThatThrownBy(() -> report(text, EVERYTHING))
        .hasMessageContaining(message)
        .hasMessageNotContaining(SECRET)
        .hasMessageMatching("f:\\d\\d+: .*");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | f: is empty",
        "just words | f:1: expected an Envoy bootstrap",
        "policies: {default: {mode: monitor}} | f:1: expected an Envoy bootstrap",
        "{apiVersion: v1, kind: ConfigMap} | f:1: this is a Kubernetes object",
        "dynamic_resources: {lds_config: {}} | f:1: there are no listeners here",
        "{\"configs\": [{\"a\": | f:1: not valid JSON"
      })
  void aForeignFileIsRefused(String text, String message) {
    assertThatThrownBy(() -> report(text, EVERYTHING)).hasMessageStartingWith(message);
  }

  @Test
  void endlessNestingAndAliasesAreRefused() {
    StringBuilder aliases = new StringBuilder("a0: &a0 [x]\n");
    for (int i = 1; i < 40; i++) {
      aliases.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
    }

    assertThatThrownBy(() -> report(aliases.toString(), EVERYTHING))
        .hasMessageContaining("aliases expand");
    assertThatThrownBy(() -> report("[".repeat(100_000), EVERYTHING))
        .hasMessageContaining("nested");
  }
}
