package dev.sluice.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Maps;
import com.google.common.io.Closer;
import com.google.common.io.Resources;
import dev.sluice.config.Address;
import dev.sluice.config.Config;
import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigSource;
import dev.sluice.gateway.EnvoyConfig;
import dev.sluice.gateway.EnvoyProcess;
import dev.sluice.identity.ApiKeys;
import dev.sluice.server.Sluice;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Envoy, Sluice, sample servers and sample agents, all on loopback, to fill the console. */
public final class Showcase implements Closeable {
  private static final String FILE = "sluice.yaml";
  private static final List<String> ROLES = List.of("admin", "approver", "reader");

  private final Map<String, String> tokens = Maps.toMap(ROLES, role -> newToken());
  private final Map<String, String> apiKeys = Maps.toMap(Script.AGENTS, name -> ApiKeys.generate());
  private final Map<Service, SampleServer> servers = new EnumMap<>(Service.class);
  private final Closer parts;
  private final Path folder;
  private final Sluice sluice;
  private final Address gateway;
  private final EnvoyProcess envoy;

  /**
   * Returns once there is something on every page.
   *
   * @param folder takes all that is written, the tokens too
   */
  public static Showcase start(Path folder, String envoyBinary)
      throws ConfigException, IOException, InterruptedException {
    Closer parts = Closer.create();
    try {
      Showcase showcase = new Showcase(folder, envoyBinary, parts);
      showcase.startTraffic();
      return showcase;
    } catch (ConfigException | IOException | InterruptedException | RuntimeException e) {
      parts.close();
      throw e;
    }
  }

  /** Has free ports and data of its own, and none of the environment, which may name a Redis. */
  public static ConfigSource isolated(Path folder, String configuration)
      throws ConfigException, IOException {
    return ConfigSource.find(
        Files.writeString(folder.resolve(FILE), configuration),
        Map.of(
            "server.listen", "127.0.0.1:0",
            "admin.listen", "127.0.0.1:0",
            "data_dir", folder.resolve("data").toString()),
        Map.of());
  }

  private Showcase(Path folder, String envoyBinary, Closer parts)
      throws ConfigException, IOException {
    this.folder = folder;
    this.parts = parts;
    for (Service service : Service.values()) {
      SampleServer server = new SampleServer(service.tools);
      parts.register(server::close);
      servers.put(service, server);
    }
    ConfigSource source = isolated(folder, configuration(tokens, apiKeys));
    Config config = source.load();
    sluice = new Sluice(source, config, line -> {});
    parts.register(sluice::close);
    gateway = EnvoyProcess.claim(new Address("127.0.0.1", 0));
    ObjectNode envoyConfig =
        EnvoyConfig.of(
            gateway,
            requireNonNull(servers.get(Service.CODE)).uri(),
            sluice.processorAddress(),
            config.policies().largestMessage());
    servers.forEach(
        (service, server) ->
            EnvoyConfig.addRoute(
                envoyConfig, service.route(), service.prefix(), service.server, server.address()));
    envoy = EnvoyProcess.start(envoyBinary, envoyConfig, gateway, ProcessBuilder.Redirect.DISCARD);
    parts.register(envoy::close);
  }

  private void startTraffic() throws IOException, InterruptedException {
    Traffic traffic = new Traffic(gateway, apiKeys);
    parts.register(traffic::close);
    for (Service service : Service.values()) {
      traffic.listTools(service);
    }
    requireNonNull(servers.get(Service.HELPDESK)).redefine(Service.CHANGED_TOOL);
    traffic.listTools(Service.HELPDESK);
    traffic.start();
  }

  private static String configuration(Map<String, String> tokens, Map<String, String> apiKeys)
      throws IOException {
    StringBuilder text =
        new StringBuilder(
            Resources.toString(Resources.getResource(Showcase.class, "showcase.yaml"), UTF_8));
    text.append("admin:\n  tokens:\n");
    tokens.forEach(
        (role, token) ->
            text.append(
                "    demo-%s: {token: \"%s\", roles: [%s]}\n".formatted(role, token, role)));
    text.append("agents:\n");
    apiKeys.forEach(
        (agent, key) ->
            text.append("  %s: {api_keys: [\"%s\"]}\n".formatted(agent, ApiKeys.hashOf(key))));
    return text.toString();
  }

  private static String newToken() {
    byte[] random = new byte[24];
    new SecureRandom().nextBytes(random);
    return HexFormat.of().formatHex(random);
  }

  /** Where everything is, and what to try. It holds the tokens. */
  public String directions() {
    return """

        Sample agents now call sample servers through Envoy. Open the console, and sign in with a token.

          Console         http://%s/
          Admin token     %s
          Approver token  %s
          Reader token    %s
          Gateway         http://%s/ROUTE/mcp, for the routes %s
          Configuration   %s

        To try:
          Approvals  release-bot waits for your answer.
          Decisions  The block of add_doc_example is a false alarm: exempt it in the configuration.
          Tools      The tool translate has changed since it was pinned.
          Sessions   price-scraper kept leaking a key, and is quarantined.
          Suggest    The route wiki is in monitor mode.

        Ctrl-C stops the demo, and deletes its files.
        """
        .formatted(
            sluice.adminAddress(),
            tokens.get("admin"),
            tokens.get("approver"),
            tokens.get("reader"),
            gateway,
            Stream.of(Service.values()).map(Service::route).collect(joining(", ")),
            folder.resolve(FILE));
  }

  /** Completes with Envoy's exit code. */
  public CompletableFuture<Integer> envoyExit() {
    return envoy.exit();
  }

  @Override
  public void close() throws IOException {
    parts.close();
  }
}
