package dev.sluice.e2e;

import static dev.sluice.e2e.Rpc.call;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The filter, routes and metadata have the shape that Envoy Gateway's translator gives them. */
class EnvoyGatewayTest extends ThroughEnvoy {
  private static final String FILTER =
      "envoy.filters.http.ext_proc/envoyextensionpolicy/shop/sluice/extproc/0";
  private static final String RESOURCE = "/metadata/filter_metadata/envoy-gateway/resources/0";

  @Override
  String policies() {
    return """
        routes: {"httproute/shop/mapped/rule/0/match/0/mcp_example_test": payments}
        policies:
          default: {tools: {deny: [x]}}
          payments: {extends: default}
          readers: {extends: default}
        """;
  }

  @Override
  void configure(ObjectNode envoy) {
    envoy.withObject(Gateway.HTTP + "/http_filters/0").put("name", FILTER).put("disabled", true);
    ObjectNode filter = envoy.withObject(Gateway.EXT_PROC);
    filter.withObject("/grpc_service").put("timeout", "10s");
    filter.withObject("/processing_mode").put("request_trailer_mode", "SKIP");
    filter
        .putArray("request_attributes")
        .add("source.address")
        .add("xds.route_name")
        .add("xds.route_metadata");

    ArrayNode routes = envoy.withArray(Gateway.ROUTES).removeAll();
    annotations(route(routes, "annotated")).put("sluice-policy", "payments");
    annotations(route(routes, "noisy"))
        .put("note", "é \\ \" } fields { key: \"sluice-policy\" value { string_value: \"x\" } }\n")
        .put("sluice-policy", "readers");
    annotations(route(routes, "other")).put("owner", "payments");
    annotations(route(routes, "typo")).put("sluice-policy", "paymnets");
    route(routes, "plain");
    route(routes, "mapped");
    route(routes, "bare").remove("metadata");
    ObjectNode both = route(routes, "both");
    annotations(both).put("sluice-policy", "payments");
    both.withObject("/metadata/filter_metadata/sluice").put("policy", "readers");
    route(routes, "misshapen").withObject(RESOURCE).put("annotations", "sluice-policy=payments");
  }

  private static ObjectNode route(ArrayNode routes, String name) {
    ObjectNode route =
        Examples.parse(
            """
            name: httproute/shop/%1$s/rule/0/match/0/mcp_example_test
            match: {path_separated_prefix: /%1$s}
            route: {cluster: mcp_server}
            metadata:
              filter_metadata:
                envoy-gateway:
                  resources: [{kind: HTTPRoute, name: %1$s, namespace: shop, sectionName: mcp}]
                  policies: [{kind: BackendTrafficPolicy, name: streams, namespace: shop}]
            typed_per_filter_config:
              %2$s:
                "@type": type.googleapis.com/envoy.config.route.v3.FilterConfig
                config: {}
            """
                .formatted(name, FILTER));
    routes.add(route);
    return route;
  }

  private static ObjectNode annotations(ObjectNode route) {
    return route.withObject(RESOURCE + "/annotations");
  }

  @ParameterizedTest
  @CsvSource({
    "/annotated,payments",
    "/noisy,readers",
    "/both,readers",
    "/mapped,payments",
    "/other,default",
    "/plain,default",
    "/bare,default"
  })
  void routeMetadataChoosesThePolicy(String path, String policy) {
    assertThat(logged(agent.post(path, call("x"))).get("policy").asText()).isEqualTo(policy);
    assertThat(agent.post(path, call("read")).reason()).isEmpty();
    assertThat(upstream.only().text()).isEqualTo(call("read"));
  }

  @ParameterizedTest
  @CsvSource({"/typo,paymnets", "/misshapen,unreadable_route_metadata"})
  void policyThatCannotBeFoundBlocksAndSaysWhy(String path, String explanation) {
    Answer answer = agent.post(path, call("read"));

    assertThat(answer.reason()).isEqualTo("not_enabled");
    assertThat(answer.text()).contains(explanation);
    assertThat(upstream.begun()).isEmpty();
  }

  @Test
  void serverIsTheRulesClusterThoughEnvoyGatewayCannotSendIt() {
    JsonNode line = logged(agent.post("/annotated", call("x")));

    assertThat(line.get("server").asText()).isEqualTo("httproute/shop/annotated/rule/0");
  }
}
