package dev.sluice.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.config.ConfigException;
import dev.sluice.envoycheck.EnvoyCheck;
import dev.sluice.envoycheck.Selection;
import dev.sluice.testkit.Envoy;
import dev.sluice.testkit.Loopback;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code sluice envoy check} says of a real Envoy's dump is what that Envoy does. */
class EnvoyCheckTest extends ThroughEnvoy {
  private static final String PER_FILTER = "/typed_per_filter_config/envoy.filters.http.ext_proc";
  private static final String FILTER_CONFIG =
      "type.googleapis.com/envoy.config.route.v3.FilterConfig";

  private final int adminPort = Loopback.freePort();

  @Override
  void configure(ObjectNode envoy) {
    addAdmin(envoy, adminPort);
    envoy
        .withObject("/static_resources/listeners/0")
        .put("per_connection_buffer_limit_bytes", 32768);
    envoy.withObject(Gateway.HTTP + "/http_filters/0").put("disabled", true);
    Routes.add(envoy, "unset");
    Routes.overrides(Routes.add(envoy, "overridden"));
    filterConfig(Routes.add(envoy, "enabled")).putObject("config");
    filterConfig(Routes.add(envoy, "removed")).put("disabled", true);
    ObjectNode disabled = Routes.add(envoy, "disabled");
    Routes.overrides(disabled);
    disabled.withObject(PER_FILTER).put("disabled", true).remove("overrides");
    ObjectNode weighted = Routes.add(envoy, "weighted");
    Routes.overrides(weighted);
    weighted.withObject("/route").remove("cluster");
    ObjectNode share = weighted.withArray("/route/weighted_clusters/clusters").addObject();
    share.put("name", "mcp_server").put("weight", 1);
    share.withObject(PER_FILTER).setAll(disabled.withObject(PER_FILTER));
    Routes.overrides(Routes.add(envoy, "roomy").put("per_request_buffer_limit_bytes", 16 << 20));
  }

  @Test
  void theDumpOfAnEnvoyOnTheShippedFileIsClean() throws ConfigException {
    int port = Loopback.freePort();
    try (Gateway shipped = Gateway.start(upstream.uri(), "", envoy -> addAdmin(envoy, port))) {
      assertThat(new Agent(shipped::uri).post(Rpc.call("read")).status()).isEqualTo(200);

      assertThat(check(port, "*"))
          .isEqualTo("dump: Sluice inspects 1 route; 0 errors, 0 warnings, 0 notes");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "unset,false",
    "overridden,true",
    "enabled,true",
    "removed,false",
    "disabled,false",
    "weighted,false"
  })
  void aRouteIsCalledUnprotectedExactlyWhenADeniedCallGetsThrough(String route, boolean inspected)
      throws ConfigException {
    agent.post("/" + route, Rpc.call("delete_all"));

    assertThat(upstream.received()).hasSize(inspected ? 0 : 1);
    assertThat(check(adminPort, route).contains("error unprotected")).isEqualTo(!inspected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"overridden", "roomy"})
  void aBufferIsCalledSmallExactlyWhenEnvoyRefusesALargeCall(String route) throws ConfigException {
    int status =
        route.equals("roomy") && Envoy.minorVersion(Envoy.Release.CURRENT) >= 37 ? 200 : 413;

    Answer answer = agent.post("/" + route, Rpc.call(1, "read", "word ".repeat(20_000)));

    assertThat(answer.status()).isEqualTo(status);
    assertThat(check(adminPort, route).contains("buffer-limit")).isEqualTo(status == 413);
  }

  private static ObjectNode filterConfig(ObjectNode route) {
    return route.withObject(PER_FILTER).put("@type", FILTER_CONFIG);
  }

  private static void addAdmin(ObjectNode envoy, int port) {
    envoy
        .withObject("/admin/address/socket_address")
        .put("address", Loopback.HOST)
        .put("port_value", port);
  }

  private static String check(int port, String route) throws ConfigException {
    Agent admin = new Agent(path -> URI.create("http://" + Loopback.HOST + ":" + port + path));
    Selection selection = new Selection(List.of(), List.of(route), List.of());
    return EnvoyCheck.of("dump", admin.get("/config_dump").body(), selection, null).text(true);
  }
}
