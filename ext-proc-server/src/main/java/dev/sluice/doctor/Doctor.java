package dev.sluice.doctor;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.Address;
import dev.sluice.config.Config;
import dev.sluice.limit.InMemoryRateLimitStore;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import dev.sluice.receipt.ReceiptSettings;
import dev.sluice.redis.RedisSettings;
import dev.sluice.redis.RedisState;
import dev.sluice.telemetry.TrafficText;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs checks, and prints a line for each as soon as it is done. */
public final class Doctor {
  private final Config config;
  private final PrintStream out;
  private final Ports ports;
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Ports.PATIENCE)
          .build();
  private boolean foundFault;

  public Doctor(Config config, PrintStream out) {
    this.config = config;
    this.out = out;
    this.ports = new Ports(http, config.server().tls() != null);
  }

  public void configuration(@Nullable Path file) {
    report(
        "configuration",
        Diagnosis.ok(file == null ? "no file, so the defaults apply" : file + " is valid"));
    config.policies().all().stream()
        .filter(policy -> policy.mode() == Mode.MONITOR)
        .map(Policy::name)
        .sorted()
        .forEach(
            name ->
                report(
                    "configuration",
                    Diagnosis.warn("the policy " + name + " only monitors, and blocks nothing")));
  }

  public void keys() {
    keys(config.server().tls(), "server.tls");
    if (config.inspection() != null) {
      keys(config.inspection().tls(), "inspection.tls");
    }
  }

  private void keys(Config.@Nullable Tls tls, String setting) {
    if (tls != null) {
      KeyFiles.check(tls, setting, Instant.now()).forEach(each -> report("keys", each));
    }
  }

  /** The configured ports are either free, or those of a Sluice that is ready. */
  public void ownPorts() {
    Address admin = config.admin().listen();
    Address processor = config.server().listen();
    report(
        "admin port",
        ports.ifTaken(
            admin, "admin.listen", () -> ports.admin(URI.create("http://" + admin.onThisHost()))));
    report(
        "ext_proc port",
        ports.ifTaken(processor, "server.listen", () -> ports.processor(processor.onThisHost())));
    Config.Tls tls = config.server().tls();
    if (isBeyondLoopback(processor) && (tls == null || tls.clientCaFile() == null)) {
      report(
          "ext_proc port",
          Diagnosis.warn(
              "whoever can reach it can claim any identity: restrict the network, or set server.tls.client_ca_file"));
    }
    if (config.inspection() != null) {
      inspectionPort(config.inspection());
    }
  }

  private void inspectionPort(Config.Inspection settings) {
    Address listen = settings.listen();
    boolean hasTls = settings.tls() != null;
    report(
        "inspection",
        ports.ifTaken(
            listen, "inspection.listen", () -> ports.inspection(listen.onThisHost(), hasTls)));
    if (isBeyondLoopback(listen) && !hasTls) {
      report(
          "inspection",
          Diagnosis.warn(
              "its token and the bodies cross the network in the clear: set inspection.tls"));
    }
  }

  private static boolean isBeyondLoopback(Address address) {
    InetAddress bound = address.toSocketAddress().getAddress();
    return bound != null && !bound.isLoopbackAddress();
  }

  public void receipts() {
    ReceiptSettings settings =
        requireNonNull(config.policies().named(Policies.DEFAULT)).get(ReceiptSettings.SETTING);
    report("receipts", ReceiptFolder.check(config.dataDir(), settings));
  }

  public void admin(URI url) {
    report("admin port", ports.admin(url));
  }

  public void processor(Address address) {
    report("ext_proc port", ports.processor(address));
  }

  public void redis() {
    RedisSettings settings = config.redis();
    if (settings == null) {
      report("Redis", Diagnosis.ok("not configured, which suits one replica"));
      return;
    }
    try (RedisState redis = RedisState.connect(settings, new InMemoryRateLimitStore())) {
      report(
          "Redis",
          redis.isUp()
              ? Diagnosis.ok("it runs scripts and takes writes")
              : Diagnosis.fail("it cannot be used; the log line above says why"));
    }
  }

  public void gateway(URI endpoint, Map<String, String> headers) {
    Canary canary = new Canary(http, endpoint, headers);
    report("canary", canary.forbiddenCall());
    report("ping", canary.ping());
  }

  public boolean foundFault() {
    return foundFault;
  }

  private void report(String subject, Diagnosis diagnosis) {
    foundFault |= diagnosis.level() == Diagnosis.Level.FAIL;
    out.printf(
        "%-4s  %-13s  %s%n", diagnosis.level(), subject, TrafficText.printable(diagnosis.text()));
  }
}
