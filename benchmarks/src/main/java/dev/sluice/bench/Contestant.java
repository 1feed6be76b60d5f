package dev.sluice.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.config.Address;
import dev.sluice.gateway.EnvoyConfig;
import dev.sluice.policy.MessageLimits;
import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.Envoy;
import dev.sluice.testkit.LocalProgram;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Scratch;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An Envoy on the shipped configuration, with the processor behind it if it has one. */
final class Contestant implements AutoCloseable {
  private static final String FILTERS =
      "/static_resources/listeners/0/filter_chains/0/filters/0/typed_config/http_filters";

  /** The default policy, and a rate limit that is checked on every call but never reached. */
  private static final String POLICY =
      """
      admin: {listen: "127.0.0.1:0"}
      policies:
        default:
          tools: {deny: ["delete_*"]}
          rate_limits: [{per: [agent, tool], limit: 1000000, window: 1s}]
      """;

  /** The defaults, but that nothing is pruned before it is counted. */
  private static final String RECEIPTS =
      "receipts: {required: %s, retention: {max_size: 100GiB}}\n";

  final Address listen = freeAddress();

  /** The bearer tokens that its callers show in turn, if it wants any. */
  final List<String> tokens = new ArrayList<>();

  long answered;

  private @Nullable Path receipts;
  private final Address processorAddress = freeAddress();
  private final Deque<Runnable> stops = new ArrayDeque<>();

  private Contestant() {}

  static Contestant envoyAlone(URI upstream) {
    Contestant contestant = new Contestant();
    ObjectNode config = contestant.shippedConfig(upstream);
    config.withArray(FILTERS).remove(0);
    config.withArray("/static_resources/clusters").remove(1);
    return contestant.withEnvoy(config);
  }

  static Contestant doNothing(URI upstream) {
    Contestant contestant = new Contestant();
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String port = Integer.toString(contestant.processorAddress.port());
    return contestant.withProcessor(
        upstream,
        java,
        "-cp",
        System.getProperty("java.class.path"),
        DoNothingProcessor.class.getName(),
        port);
  }

  static Contestant sluice(URI upstream) {
    return sluice(upstream, POLICY + RECEIPTS.formatted(false), new Scratch());
  }

  static Contestant requiringReceipts(URI upstream) {
    return sluice(upstream, POLICY + RECEIPTS.formatted(true), new Scratch());
  }

  static Contestant withoutReceipts(URI upstream) {
    return sluice(upstream, POLICY + "receipts: {enabled: false}\n", new Scratch());
  }

  void checkReceipts() throws IOException, InterruptedException {
    ReceiptCount.check(requireNonNull(receipts), answered);
  }

  static Contestant sluice(URI upstream, AccessControl access) {
    Scratch scratch = new Scratch();
    access.writeFiles(scratch);
    Contestant contestant = sluice(upstream, POLICY + AccessControl.CONFIGURATION, scratch);
    contestant.tokens.addAll(access.tokens());
    return contestant;
  }

  private static Contestant sluice(URI upstream, String configuration, Scratch scratch) {
    Contestant contestant = new Contestant();
    contestant.stops.push(scratch::close);
    contestant.receipts = scratch.folder().resolve("data/receipts");
    return contestant.withProcessor(
        upstream,
        Checkout.root().resolve("sluice").toString(),
        "serve",
        "--config",
        scratch.write("sluice.yaml", configuration).toString(),
        "--listen",
        contestant.processorAddress.toString());
  }

  private Contestant withProcessor(URI upstream, String... command) {
    LocalProgram processor = LocalProgram.start(new ProcessBuilder(command));
    stops.push(processor::close);
    processor.awaitUntil("the processor", () -> Loopback.isListening(processorAddress.port()));
    return withEnvoy(shippedConfig(upstream));
  }

  private Contestant withEnvoy(ObjectNode config) {
    stops.push(Envoy.start(config.toString(), listen.port())::close);
    return this;
  }

  private ObjectNode shippedConfig(URI upstream) {
    ObjectNode config =
        EnvoyConfig.of(listen, upstream, processorAddress, MessageLimits.DEFAULT.maxBytes());
    // Each line is still formatted and written, but the disk does not fill.
    config
        .withObject(FILTERS.replace("http_filters", "access_log/0/typed_config"))
        .put("@type", "type.googleapis.com/envoy.extensions.access_loggers.file.v3.FileAccessLog")
        .put("path", "/dev/null");
    return config;
  }

  private static Address freeAddress() {
    return new Address(Loopback.HOST, Loopback.freePort());
  }

  @Override
  public void close() {
    stops.forEach(Runnable::run);
  }
}
