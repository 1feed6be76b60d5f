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

  private Gateway(URI upstream, String yaml, Consumer<ObjectNode> edit) throws Exception {
    var freePorts = Map.of("server.listen", "127.0.0.1:0", "admin.listen", "127.0.0.1:0");
    ConfigSource source =
        ConfigSource.find(scratch.write("sluice.yaml", yaml), freePorts, Map.of());
    sluice = new Sluice(source, source.load(), decisionLog::add);
    envoy = envoy(listen, upstream, sluice.processorAddress(), edit);
  }

  public static Gateway start(URI upstream, String sluiceYaml) {
    return start(upstream, sluiceYaml, config -> {});
  }

  /** Starts with changes to Envoy's configuration. */
  static Gateway start(URI upstream, String sluiceYaml, Consumer<ObjectNode> edit) {
    try {
      return new Gateway(upstream, sluiceYaml, edit);
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  static Envoy envoy(Address listen, URI upstream, Address processor, Consumer<ObjectNode> edit) {
    ObjectNode config =
        EnvoyConfig.of(listen, upstream, processor, MessageLimits.DEFAULT.maxBytes());
    edit.accept(config);
    return Envoy.start(config.toString(), listen.port());
  }

  public URI uri(String path) {
    return URI.create("http://" + listen + path);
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

  @Override
  public void close() {
    envoy.close();
    sluice.close();
    scratch.close();
  }
}
