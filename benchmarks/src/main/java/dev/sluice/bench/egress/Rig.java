package dev.sluice.bench.egress;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.config.Address;
import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigSource;
import dev.sluice.gateway.EnvoyConfig;
import dev.sluice.policy.MessageLimits;
import dev.sluice.policy.Preset;
import dev.sluice.server.Sluice;
import dev.sluice.testkit.Envoy;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * The real Envoy, whose one upstream is a fixed address on loopback, and a new Sluice with an empty
 * data folder for each case. One listener is the shipped one, for MCP; the other streams request
 * bodies and allows upgrades.
 */
final class Rig implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String HTTP = "/filter_chains/0/filters/0/typed_config";

  private final Address mcp = freeAddress();
  private final Address egress = freeAddress();
  private final Address processor = freeAddress();
  private final List<String> blocklist;
  private final Upstream upstream = new Upstream();
  private final Envoy envoy;

  Rig(List<String> blocklist) throws IOException {
    this.blocklist = blocklist;
    ObjectNode config =
        EnvoyConfig.of(mcp, upstream.uri(), processor, MessageLimits.DEFAULT.maxBytes());
    // Or each case would wait for Envoy to find the new Sluice healthy.
    config.withObject("/static_resources/clusters/1").remove("health_checks");
    ObjectNode listener = config.withObject("/static_resources/listeners/0").deepCopy();
    listener.put("name", "egress");
    listener.withObject("/address/socket_address").put("port_value", egress.port());
    listener
        .withObject(HTTP)
        // As in egress.yaml. Otherwise Envoy replaces the client's X-Request-Id.
        .put("generate_request_id", false)
        .putArray("upgrade_configs")
        .addObject()
        .put("upgrade_type", "websocket");
    listener
        .withObject(HTTP + "/http_filters/0/typed_config/processing_mode")
        .put("request_body_mode", "FULL_DUPLEX_STREAMED");
    config.withArray("/static_resources/listeners").add(listener);
    envoy = Envoy.start(config.toString(), egress.port());
  }

  Outcome play(Case played, Preset preset) throws IOException, ConfigException {
    List<String> decisions = new CopyOnWriteArrayList<>();
    Outcome outcome;
    try (Scratch scratch = new Scratch()) {
      Path file = scratch.write("sluice.yaml", configuration(played, preset, scratch.folder()));
      ConfigSource source = ConfigSource.find(file, Map.of(), Map.of());
      Sluice sluice = new Sluice(source, source.load(), decisions::add);
      try (sluice) {
        outcome = Outcome.of(played, (played.isMcp() ? mcp : egress).port(), upstream);
      }
    }
    Set<String> rules = new LinkedHashSet<>();
    for (String decision : decisions) {
      for (JsonNode listed : JSON.readTree(decision).findValues("rules")) {
        listed.forEach(rule -> rules.add(rule.asText()));
      }
    }
    return outcome.withRules(List.copyOf(rules));
  }

  private String configuration(Case played, Preset preset, Path folder) {
    ObjectNode config = JSON.createObjectNode().put("data_dir", folder.resolve("data").toString());
    config.putObject("server").put("listen", processor.toString());
    config.putObject("admin").put("listen", Loopback.HOST + ":0");
    ObjectNode policy = config.withObject("/policies/default").put("extends", preset.key());
    if (!played.isMcp()) {
      policy
          .putObject("egress")
          .put("enabled", true)
          .set("blocked_domains", JSON.valueToTree(blocklist));
    }
    return config.toString();
  }

  private static Address freeAddress() {
    return new Address(Loopback.HOST, Loopback.freePort());
  }

  @Override
  public void close() throws IOException {
    envoy.close();
    upstream.close();
  }
}
