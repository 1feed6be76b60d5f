package dev.sluice.config;

import dev.sluice.config.ByName.Named;
import dev.sluice.redis.OnFailure;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The keys of the file, outside a policy. */
final class TopKeys {
  private static final int VERSION = 1;

  static final Section KEYS = new Section();

  static {
    KEYS.add(
        Key.of("version", version(), "The version of this file format.")
            .byDefault(String.valueOf(VERSION)));
  }

  static final Key<Address> LISTEN =
      KEYS.add(
          Key.of("server.listen", Scalars.address(), "Where Envoy reaches the ext_proc service.")
              .byDefault("127.0.0.1:9002")
              .overriddenBy("SLUICE_LISTEN"));
  static final Key<Path> CERT_FILE =
      file("server.tls.cert_file", "The PEM certificate chain. Turns on TLS.");
  static final Key<Path> KEY_FILE =
      file("server.tls.key_file", "The PEM private key of that certificate.");
  static final Key<Path> CLIENT_CA_FILE =
      file(
          "server.tls.client_ca_file",
          "The PEM authorities that sign Envoy's certificate. Turns on mTLS.");
  static final Key<Duration> DRAIN_DELAY =
      KEYS.add(
          Key.of(
                  "server.drain_delay",
                  Scalars.duration("0s", "1h"),
                  "After SIGTERM, how long to report not serving while still taking new streams.")
              .byDefault("2s"));
  static final Key<Duration> DRAIN_TIMEOUT =
      KEYS.add(
          Key.of(
                  "server.drain_timeout",
                  Scalars.duration("0s", "1d"),
                  "After that, how long to wait for open streams.")
              .byDefault("20s"));

  static final Key<Address> ADMIN_LISTEN =
      KEYS.add(
          Key.of(
                  "admin.listen",
                  Scalars.address(),
                  "Where health checks, metrics, the admin API and the console are served.")
              .byDefault("127.0.0.1:9003")
              .overriddenBy("SLUICE_ADMIN_LISTEN"));
  static final Key<String> ADMIN_TOKEN =
      KEYS.add(
          Key.of(
                  "admin.token",
                  Scalars.secret("text"),
                  "A bearer token of the admin API, with the role and the name admin. Health and metrics need none.")
              .overriddenBy("SLUICE_ADMIN_TOKEN"));
  static final Key<List<Named<Values>>> ADMIN_TOKENS =
      KEYS.add(
          Key.of("admin.tokens", AdminKeys.TOKENS, "More tokens, each with a name and roles.")
              .byDefault("{}"));
  static final Key<Boolean> ADMIN_MCP =
      KEYS.add(
          Key.of(
                  "admin.mcp.enabled",
                  Scalars.trueOrFalse(),
                  "Whether /mcp on the admin port offers read-only tools to readers.")
              .byDefault("false"));
  static final Key<List<String>> ADMIN_MCP_ORIGINS =
      KEYS.add(
          Key.of(
                  "admin.mcp.origins",
                  new ListOf<>(
                      Scalars.matching(
                          "[A-Za-z][A-Za-z0-9+.-]*://[^/?#@* ]+",
                          "an origin such as https://ops.example.com, with no path")),
                  "The Origin headers that /mcp accepts. A request with none is accepted.")
              .byDefault("[]"));

  static final Key<Address> INSPECTION_LISTEN =
      KEYS.add(
          Key.of("inspection.listen", Scalars.address(), "Where the Kong plugin reaches Sluice.")
              .byDefault("127.0.0.1:9004")
              .overriddenBy("SLUICE_INSPECTION_LISTEN"));
  static final Key<String> INSPECTION_TOKEN =
      KEYS.add(
          Key.of(
                  "inspection.token",
                  Scalars.secret(8, 1024),
                  "What the Kong plugin must present. Without it, nothing listens there.")
              .overriddenBy("SLUICE_INSPECTION_TOKEN"));
  static final Key<Path> INSPECTION_CERT_FILE =
      file("inspection.tls.cert_file", "The PEM certificate chain. Turns on TLS.");
  static final Key<Path> INSPECTION_KEY_FILE =
      file("inspection.tls.key_file", "The PEM private key of that certificate.");

  static final Key<Path> DATA_DIR =
      KEYS.add(
          Key.of(
                  "data_dir",
                  Scalars.path(),
                  "Where receipts and their keys are kept, and state without Redis.")
              .byDefault("./data")
              .overriddenBy("SLUICE_DATA_DIR"));

  static final Key<String> REDIS_URL =
      KEYS.add(
          Key.of(
                  "redis.url",
                  Scalars.secret("a URL").map(String::strip),
                  "redis://, rediss://, redis-sentinel:// or rediss-sentinel://. Without it, state stays in this"
                      + " process and the other redis keys have no effect.")
              .overriddenBy("SLUICE_REDIS_URL"));
  static final Key<Boolean> REDIS_CLUSTER =
      KEYS.add(
          Key.of(
                  "redis.cluster",
                  Scalars.trueOrFalse(),
                  "Whether the URL names seed nodes of a Redis Cluster.")
              .byDefault("false"));
  static final Key<String> REDIS_USERNAME =
      KEYS.add(
          Key.of("redis.username", Scalars.text("text"), "The ACL user. Wins over the URL's."));
  static final Key<String> REDIS_PASSWORD =
      KEYS.add(
          Key.of("redis.password", Scalars.secret("text"), "The password. Wins over the URL's."));
  static final Key<String> REDIS_SENTINEL_PASSWORD =
      KEYS.add(
          Key.of(
              "redis.sentinel_password",
              Scalars.secret("text"),
              "The password of the Sentinels themselves."));
  static final Key<Path> REDIS_CA_FILE =
      file("redis.tls.ca_file", "The PEM authorities that sign Redis's certificate.");
  static final Key<Path> REDIS_CERT_FILE =
      file("redis.tls.cert_file", "The PEM certificate chain to show to Redis.");
  static final Key<Path> REDIS_KEY_FILE =
      file("redis.tls.key_file", "The PEM private key of that certificate.");
  static final Key<Duration> REDIS_TIMEOUT =
      KEYS.add(
          Key.of(
                  "redis.timeout",
                  Scalars.duration("1ms", "1m"),
                  "How long a call may take before it counts as a failure.")
              .byDefault("250ms"));
  static final Key<String> REDIS_KEY_PREFIX =
      KEYS.add(
          Key.of(
                  "redis.key_prefix",
                  Scalars.matching("[A-Za-z0-9_.:-]{1,64}", "up to 64 letters, digits and _ . : -"),
                  "Starts every key. Replicas with the same prefix share their limits.")
              .byDefault("sluice"));
  static final Key<OnFailure> REDIS_ON_FAILURE =
      KEYS.add(
          Key.of(
                  "redis.on_failure",
                  Scalars.oneOf(OnFailure.class),
                  "What limits and session checks do while Redis is down. With local, each replica counts for itself.")
              .byDefault("local"));

  static final Key<Path> RULES_DIR =
      KEYS.add(
          Key.of(
              "detection.rules_dir",
              Scalars.path(),
              "A folder of rule files (*.yaml, *.yml) that add to the built-in ones."));
  static final Key<List<String>> CANARIES =
      KEYS.add(
          Key.of(
                  "detection.canaries",
                  new ListOf<>(Scalars.secret(8, 1024)),
                  "Values of your own that count as secrets, under the rule id canary.")
              .byDefault("[]"));

  static {
    KeyGroup.all().forEach(group -> group.topKeys().forEach(KEYS::add));
  }

  static final Key<List<Named<PolicyName>>> ROUTES =
      KEYS.add(
          Key.of(
                  "routes",
                  new ByName<>(".+", "the name of an Envoy route", PolicyName.TYPE),
                  "The policy or preset for each Envoy or Kong route name.")
              .byDefault("{}"));
  static final Key<List<Named<Values>>> POLICIES =
      KEYS.add(
          Key.of(
                  "policies",
                  new ByName<>(
                      "[A-Za-z0-9_.-]{1,64}",
                      "a name of up to 64 letters, digits and _ . -",
                      PolicyKeys.KEYS),
                  "The policies. The one named default is for routes that name none.")
              .byDefault("{}"));

  private TopKeys() {}

  private static Key<Path> file(String path, String description) {
    return KEYS.add(Key.of(path, Scalars.readableFile(), description));
  }

  private static Scalar<Integer> version() {
    return new Scalar<>(
        String.valueOf(VERSION),
        Schemas.blank().put("const", VERSION),
        false,
        (text, place) -> {
          int version = Scalars.number(1, Integer.MAX_VALUE).parser().parse(text, place);
          if (version > VERSION) {
            throw new Refusal("this file is for a newer Sluice; upgrade to read it");
          }
          return version;
        });
  }
}
