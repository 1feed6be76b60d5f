package dev.sluice.envoycheck;

import static dev.sluice.envoycheck.Sample.FILTERS;
import static dev.sluice.envoycheck.Sample.HOST;
import static dev.sluice.envoycheck.Sample.HTTP;
import static dev.sluice.envoycheck.Sample.LISTENER;
import static dev.sluice.envoycheck.Sample.MODE;
import static dev.sluice.envoycheck.Sample.PER_FILTER;
import static dev.sluice.envoycheck.Sample.PROC;
import static dev.sluice.envoycheck.Sample.ROUTE;
import static dev.sluice.envoycheck.Sample.ROUTES;
import static dev.sluice.envoycheck.Sample.SERVER;
import static dev.sluice.envoycheck.Sample.SLUICE;
import static dev.sluice.envoycheck.Sample.any;
import static dev.sluice.envoycheck.Sample.checksIn;
import static dev.sluice.envoycheck.Sample.filter;
import static dev.sluice.envoycheck.Sample.overrides;
import static dev.sluice.envoycheck.Sample.policy;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ChecksTest {
  private static final String OFF = any("ExtProcPerRoute", "disabled: true");
  private static final Pattern SET = Pattern.compile("Set (\\w+) to (.+)\\.");
  private static final Pattern ADD = Pattern.compile("Add (\\S+) to request_attributes\\.");

  private static final String TLS = LISTENER + "/filter_chains/0/transport_socket/typed_config";
  private static final String RELEASE = "/node/user_agent_build_version/version";
  private static final String UNTRUSTED =
      "{common_tls_context: {validation_context: {trust_chain_verification: ACCEPT_UNTRUSTED}},"
          + " disable_stateless_session_resumption: true, disable_stateful_session_resumption: true}";
  private static final String RESUMING = "{require_client_certificate: true}";

  private record Case(String check, Consumer<Sample> edit) {
    @Override
    public String toString() {
      return check;
    }

    Sample sample() {
      Sample sample = new Sample();
      edit.accept(sample);
      return sample;
    }
  }

  private static Case set(String check, String pointer, String value) {
    return new Case(check, sample -> sample.set(pointer, value));
  }

  private static Case without(String check, String pointer) {
    return new Case(check, sample -> sample.remove(pointer));
  }

  private static String release(int minor, int patch) {
    return "{major_number: 1, minor_number: %d, patch: %d}".formatted(minor, patch);
  }

  /** Mistakes whose printed fix is one edit. */
  static Stream<Case> mendable() {
    String retries = ROUTE + "/route/retry_policy";
    return Stream.of(
        set("fail-open", PROC + "/failure_mode_allow", "true"),
        set("fail-open", HOST + PER_FILTER, overrides("failure_mode_allow: true")),
        set("observability-mode", PROC + "/observability_mode", "true"),
        set("immediate-response", PROC + "/disable_immediate_response", "true"),
        set("mode-override", PROC + "/allow_mode_override", "true"),
        set("content-length", PROC + "/allow_content_length_header", "true"),
        set("header-mode", MODE + "/request_header_mode", "SKIP"),
        set("header-mode", MODE + "/response_header_mode", "2"),
        without("body-mode", MODE + "/request_body_mode"),
        set("body-mode", MODE + "/request_body_mode", "3"),
        set("body-mode", MODE + "/response_body_mode", "BUFFERED"),
        set(
            "body-mode",
            ROUTE + PER_FILTER,
            overrides(
                "processing_mode: {request_trailer_mode: SEND, response_trailer_mode: SEND}")),
        set("streamed-body", MODE + "/response_body_mode", "STREAMED"),
        without("trailer-mode", MODE + "/response_trailer_mode"),
        without("trailers-skipped", MODE + "/request_trailer_mode"),
        set("hidden-headers", PROC + "/forward_rules/allowed_headers/patterns", "[{prefix: ':'}]"),
        set(
            "hidden-headers",
            PROC + "/forward_rules/disallowed_headers/patterns",
            "[{prefix: MCP-, ignore_case: true}]"),
        set("mutation-rules", PROC + "/mutation_rules/disallow_all", "true"),
        set("mutation-rules", PROC + "/mutation_rules/disallow_expression/regex", "x-.*"),
        without("message-timeout", PROC + "/message_timeout"),
        without("max-wait", PROC + "/max_message_timeout"),
        set("max-wait", PROC + "/max_message_timeout", "60s"),
        set("max-wait", PROC + "/grpc_service/initial_metadata/0/value", "1h"),
        new Case(
            "max-wait",
            s ->
                s.remove(PROC + "/grpc_service/initial_metadata")
                    .set(PROC + "/message_timeout", "5s")),
        set("sluice-unreachable", PROC + "/message_timeout", "0s"),
        without("sluice-unreachable", SLUICE + "/typed_extension_protocol_options"),
        new Case(
            "sluice-unreachable",
            s -> s.remove(PROC + "/grpc_service").set(PROC + "/stat_prefix", "sluice")),
        without("route-timeout", ROUTE + "/route/timeout"),
        set("long-deadline", ROUTE + "/route/timeout", "{seconds: 86400}"),
        set("stream-duration", HTTP + "/common_http_protocol_options/max_stream_duration", "60s"),
        set("stream-duration", ROUTE + "/route/max_stream_duration/max_stream_duration", "60s"),
        set("stream-duration", SLUICE + "/common_http_protocol_options/max_stream_duration", "9s"),
        without("idle-timeout", HTTP + "/stream_idle_timeout"),
        set("idle-timeout", ROUTE + "/route/idle_timeout", "30s"),
        set("idle-timeout", retries + "/per_try_timeout", "2s"),
        without("buffer-limit", LISTENER + "/per_connection_buffer_limit_bytes"),
        set("buffer-limit", HTTP + "/http2_protocol_options/initial_stream_window_size", "65536"),
        set("buffer-limit", PROC + "/grpc_service/envoy_grpc/max_receive_message_length", "4096"),
        new Case(
            "buffer-limit", s -> s.insert(FILTERS, 0, filter("Buffer", "max_request_bytes: 8192"))),
        without("circuit-breaker", SLUICE + "/circuit_breakers"),
        without("circuit-breaker", SERVER + "/circuit_breakers/thresholds/0/max_connections"),
        set("grpc-retries", PROC + "/grpc_service/retry_policy/num_retries", "2"),
        set("grpc-timeout", PROC + "/grpc_service/timeout", "10s"),
        set("repeated-call", retries + "/retry_on", "connect-failure, 5xx"),
        set("repeated-call", HOST + "/retry_policy/retry_on", "reset"),
        set("repeated-call", HOST + "/hedge_policy/hedge_on_per_try_timeout", "true"),
        set("repeated-call", ROUTE + "/route/request_mirror_policies", "[{cluster: copy}]"),
        without("client-address", HTTP + "/use_remote_address"),
        without("identity-attributes", PROC + "/request_attributes/0"),
        set("route-attributes", PROC + "/request_attributes", "[source.address]"),
        new Case(
            "identity-attributes",
            s ->
                s.set(
                        PROC + "/request_attributes",
                        "[source.address, xds.route_name, xds.cluster_name]")
                    .set(TLS, any("DownstreamTlsContext", "require_client_certificate: true"))),
        set("untrusted-certificate", TLS, UNTRUSTED),
        new Case("untrusted-certificate", s -> s.set(TLS, UNTRUSTED).set(RELEASE, release(38, 3))),
        set("session-resumption", TLS, RESUMING),
        set(
            "session-resumption",
            TLS,
            "{common_tls_context: {validation_context_sds_secret_config: {name: ca}}, session_ticket_keys: {}}"),
        new Case(
            "policy-not-sent",
            s ->
                s.set(
                        PROC + "/request_attributes",
                        "[source.address, xds.route_name, xds.cluster_name]")
                    .set(ROUTE + "/metadata/filter_metadata/sluice/policy", "payments")),
        new Case(
            "other-processor",
            s ->
                s.set(
                    ROUTE + PER_FILTER, overrides("grpc_service: {google_grpc: {target_uri: x}}"))),
        new Case("route-disabled", s -> s.route("{prefix: /a}", "b").set(ROUTE + PER_FILTER, OFF)),
        new Case("bypass", s -> s.route("{prefix: /a}", "mcp_server").set(ROUTE + PER_FILTER, OFF)),
        set(
            "upgrade-chain",
            HTTP + "/upgrade_configs",
            "[{upgrade_type: websocket, filters: [" + filter("Router", "") + "]}]"));
  }

  static Stream<Case> others() {
    String lua = filter("Lua", "");
    return Stream.of(
        without("unprotected", FILTERS + "/0"),
        new Case("after-router", s -> s.insert(FILTERS, 0, filter("Router", ""))),
        set("sluice-unreachable", SLUICE + "/name", "renamed"),
        set("unknown-policy", ROUTE + PER_FILTER, policy("paymnets")),
        set("unknown-policy", ROUTE + "/metadata/filter_metadata/sluice/policy", "paymnets"),
        new Case(
            "unknown-policy",
            s ->
                s.insert(PROC + "/request_attributes", 0, "xds.route_metadata")
                    .set(
                        ROUTE + "/metadata/filter_metadata/envoy-gateway/resources",
                        "[{annotations: {sluice-policy: paymnets}}]")),
        set("client-policy", ROUTE + PER_FILTER, policy("%REQ(x-policy)%")),
        set("policy-not-checked", ROUTE + PER_FILTER, policy("%ROUTE_NAME%")),
        set("old-envoy", RELEASE, release(33, 9)),
        set("unsupported-envoy", RELEASE, release(34, 0)),
        set("unsupported-envoy", RELEASE, release(36, 1)),
        set("ignored-override", ROUTE + "/typed_per_filter_config/sluice", policy("payments")),
        set("not-checked", "/dynamic_resources/lds_config/ads", "{}"),
        set("not-checked", HOST + "/matcher", "{}"),
        new Case(
            "not-checked",
            s -> s.remove(HTTP + "/route_config").set(HTTP + "/rds/route_config_name", "later")),
        new Case(
            "uninspected",
            s -> s.route("{path: /healthz}", "mcp_server").set(ROUTE + PER_FILTER, OFF)),
        new Case(
            "bypass",
            s ->
                s.insert(
                    LISTENER + "/filter_chains",
                    1,
                    "{filters: [" + filter("TcpProxy", "cluster: mcp_server") + "]}")),
        new Case(
            "bypass",
            s ->
                s.remove(ROUTE + "/route/cluster")
                    .set(ROUTE + "/route/weighted_clusters/clusters", "[{name: a}, {name: a}]")
                    .set(ROUTE + "/route/weighted_clusters/clusters/1" + PER_FILTER, OFF)),
        new Case(
            "header-routing",
            s ->
                s.route("{prefix: /, headers: [{name: x-team}]}", "mcp_server")
                    .set(ROUTE + PER_FILTER, policy("payments"))),
        new Case(
            "route-change",
            s ->
                s.route("{prefix: /pay}", "mcp_server")
                    .set(ROUTE + PER_FILTER, policy("payments"))
                    .insert(FILTERS, 1, filter("ExtAuthz", "clear_route_cache: true"))),
        new Case("later-filter", s -> s.insert(FILTERS, 1, lua)),
        new Case("compressor", s -> s.insert(FILTERS, 1, filter("Compressor", ""))),
        new Case("chained-processors", s -> s.insert(FILTERS, 0, filter("ExternalProcessor", ""))),
        new Case(
            "assumed-filter",
            s ->
                s.set(SLUICE + "/name", "guard")
                    .set(PROC + "/grpc_service/envoy_grpc/cluster_name", "guard")),
        new Case(
            "conditional-filter",
            s ->
                s.set(
                    PROC,
                    any(
                        "ExtensionWithMatcher",
                        "xds_matcher: {}, extension_config: " + s.root.at(FILTERS + "/0")))));
  }

  static Stream<Case> harmless() {
    return Stream.of(
        new Case("shipped", s -> {}),
        set("oldest supported release", RELEASE, release(36, 2)),
        set("TLS without client certificates", TLS, "{common_tls_context: {alpn_protocols: [h2]}}"),
        new Case(
            "Envoy tells who is untrusted",
            s -> s.set(TLS, UNTRUSTED).set(RELEASE, release(39, 0))),
        new Case("Envoy never distrusts", s -> s.set(TLS, RESUMING).set(RELEASE, release(38, 3))),
        new Case(
            "whole route metadata",
            s ->
                s.set(
                        PROC + "/request_attributes",
                        "[source.address, xds.route_name, xds.cluster_name, xds.route_metadata]")
                    .set(ROUTE + "/metadata/filter_metadata/sluice/policy", "payments")),
        set(
            "other headers hidden",
            PROC + "/forward_rules/disallowed_headers/patterns",
            "[{exact: cookie}]"),
        set("routing headers allowed", PROC + "/mutation_rules/allow_all_routing", "true"),
        set("plain upgrade", HTTP + "/upgrade_configs", "[{upgrade_type: websocket}]"),
        set("preset", ROUTE + PER_FILTER, policy("strict")),
        set(
            "mesh retries",
            HOST + "/retry_policy/retry_on",
            "refused-stream,retriable-status-codes"),
        new Case("compressor first", s -> s.insert(FILTERS, 0, filter("Compressor", ""))),
        new Case("redirect", s -> s.insert(ROUTES, 0, "{match: {path: /a}, redirect: {}}")),
        new Case("one policy", s -> s.route("{prefix: /, headers: [{name: a}]}", "mcp_server")),
        new Case(
            "route switches the filter on",
            s -> s.set(HOST + PER_FILTER, OFF).set(ROUTE + PER_FILTER, overrides(""))),
        new Case(
            "route lifts the idle timeout",
            s -> s.remove(HTTP + "/stream_idle_timeout").set(ROUTE + "/route/idle_timeout", "0s")),
        new Case(
            "requests are not buffered",
            s ->
                s.set(MODE + "/request_body_mode", "FULL_DUPLEX_STREAMED")
                    .remove(LISTENER + "/per_connection_buffer_limit_bytes")
                    .remove(PROC + "/message_timeout")));
  }

  @ParameterizedTest
  @MethodSource({"mendable", "others"})
  void oneMistakeIsFoundByItsOwnCheckAlone(Case mistake) {
    assertThat(mistake.sample().found()).containsExactly(mistake.check);
  }

  @ParameterizedTest
  @MethodSource("harmless")
  void harmlessSettingsAreNotReported(Case setting) {
    assertThat(setting.sample().found()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("mendable")
  void thePrintedFixClearsTheFinding(Case mistake) {
    Sample sample = mistake.sample();

    sample.report().get("findings").forEach(finding -> apply(finding, sample));

    assertThat(sample.found()).isEmpty();
  }

  @Test
  void oneRoundOfFixesMendsAFilterLeftAtItsDefaults() {
    Sample sample =
        new Sample()
            .set(
                PROC,
                any("ExternalProcessor", "grpc_service: {envoy_grpc: {cluster_name: sluice}}"));
    JsonNode report = sample.report();

    report.get("findings").forEach(finding -> apply(finding, sample));

    assertThat(checksIn(report)).contains("body-mode", "trailer-mode", "message-timeout");
    assertThat(sample.found()).isEmpty();
  }

  @Test
  void theManualListsEveryCheckWithItsLevel() throws IOException {
    String page = Files.readString(Checkout.root().resolve("docs/envoy-check.md"));

    assertThat(
            Pattern.compile("(?m)^\\| `([a-z-]+)` \\| (error|warning|note) \\|")
                .matcher(page)
                .results()
                .map(row -> row.group(1) + " " + row.group(2)))
        .containsExactlyElementsOf(
            Stream.of(Check.values()).map(each -> each.key() + " " + each.level.key()).toList());
  }

  private static void apply(JsonNode finding, Sample sample) {
    String fix = finding.get("fix").asText();
    for (String path : finding.findValuesAsText("path")) {
      String pointer =
          Pattern.compile("\"([^\"]+)\"|(\\w+)")
              .matcher(path)
              .results()
              .map(step -> "/" + step.group().replace("\"", ""))
              .collect(joining());
      Matcher set = SET.matcher(fix);
      Matcher add = ADD.matcher(fix);
      if (set.matches()) {
        assertThat(pointer).endsWith("/" + set.group(1));
        sample.set(pointer, set.group(2));
      } else if (add.matches()) {
        sample.insert(pointer, 0, add.group(1));
      } else {
        assertThat(fix).startsWith("Remove ");
        sample.remove(pointer);
      }
    }
  }
}
