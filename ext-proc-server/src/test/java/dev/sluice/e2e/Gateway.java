package dev.sluice.e2e;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.config.Address;
import dev.sluice.config.ConfigSource;
import dev.sluice.gateway.EnvoyConfig;
import dev.sluice.policy.MessageLimits;
import dev.sluice.server.Sluice;
import dev.sluice.testkit.Envoy;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Scratch;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** The real Envoy on the shipped configuration, with Sluice in this process. */
public final class Gateway implements AutoCloseable {
  static final String HTTP = "/static_resources/listeners/0/filter_chains/0/filters/0/typed_config";
  static final String EXT_PROC = HTTP + "/http_filters/0/typed_config";
  static final String ROUTES = HTTP + "/route_config/virtual_hosts/0/routes";

  private final Scratch scratch = new Scratch();
  private final List<String> decisionLog = new CopyOnWriteArrayList<>();
  private final Address listen = new Address(Loopback.HOST, Loopback.freePort());
  private final Sluice sluice;
  private final Envoy envoy;

  private Gateway(String yaml, BiFunction<Address, Address, Envoy> startEnvoy) throws Exception {
    var freePorts = Map.of("server.listen", "127.0.0.1:0", "admin.listen", "127.0.0.1:0");
    ConfigSource source =
        ConfigSource.find(scratch.write("sluice.yaml", yaml), freePorts, Map.of());
    sluice = new Sluice(source, source.load(), decisionLog::add);
    envoy = startEnvoy.apply(listen, sluice.processorAddress());
  }

  public static Gateway start(URI upstream, String sluiceYaml) {
    return start(upstream, sluiceYaml, config -> {});
  }

  /** Starts with changes to Envoy's configuration. */
  static Gateway start(URI upstream, String sluiceYaml, Consumer<ObjectNode> edit) {
    return around(sluiceYaml, (listen, processor) -> envoy(listen, upstream, processor, edit));
  }

  /** Starts with any Envoy, which is given the address to listen on and Sluice's. */
  static Gateway around(String sluiceYaml, BiFunction<Address, Address, Envoy> startEnvoy) {
    try {
      return new Gateway(sluiceYaml, startEnvoy);
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  static Gateway start(
      Envoy.Release release, URI upstream, String sluiceYaml, Consumer<ObjectNode> edit) {
    return around(
        sluiceYaml, (listen, processor) -> envoy(release, listen, upstream, processor, edit));
  }

  static Envoy envoy(Address listen, URI upstream, Address processor, Consumer<ObjectNode> edit) {
    return envoy(Envoy.Release.CURRENT, listen, upstream, processor, edit);
  }

  static Envoy envoy(
      Envoy.Release release,
      Address listen,
      URI upstream,
      Address processor,
      Consumer<ObjectNode> edit) {
    ObjectNode config =
        EnvoyConfig.of(listen, upstream, processor, MessageLimits.DEFAULT.maxBytes());
    edit.accept(config);
    return Envoy.start(release, config.toString(), listen.port());
  }

  public URI uri(String path) {
    return URI.create("http://" + listen + path);
  }

  Address processor() {
    return sluice.processorAddress();
  }

  List<String> decisionLog() {
    return decisionLog;
  }

  String envoyOutput() {
    return envoy.output();
  }

  URI admin(String path) {
    return URI.create("http://" + sluice.adminAddress() + path);
  }

  void reconfigure(String sluiceYaml) {
    scratch.write("sluice.yaml", sluiceYaml);
  }

  void reloadNow() {
    sluice.reload();
  }

  @Override
  public void close() {
    envoy.close();
    sluice.close();
    scratch.close();
  }
}
