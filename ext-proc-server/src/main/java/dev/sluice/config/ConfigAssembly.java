package dev.sluice.config;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.redis.RedisSettings;
import dev.sluice.redis.RedisState;
import dev.sluice.scan.Scanner;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks the keys that depend on each other, and puts the values together. */
final class ConfigAssembly {
  private final Values values;

  private ConfigAssembly(Values values) {
    this.values = values;
  }

  /** The result counts only if no problem has been reported. */
  static Config assemble(Values values, Map<Path, Snapshot> ruleFiles) {
    Scanner scanner =
        RuleFolder.compile(
            ruleFiles,
            values.get(TopKeys.CANARIES),
            values.placeOf(ruleFiles.isEmpty() ? TopKeys.CANARIES : TopKeys.RULES_DIR));
    ConfigAssembly assembly = new ConfigAssembly(values);
    return new Config(
        assembly.server(),
        assembly.admin(),
        assembly.inspection(),
        values.get(TopKeys.DATA_DIR),
        assembly.redis(),
        PolicyCompiler.compile(values, scanner));
  }

  private Config.Server server() {
    checkTogether(TopKeys.CERT_FILE, TopKeys.KEY_FILE);
    checkNeeds(TopKeys.CLIENT_CA_FILE, TopKeys.CERT_FILE);
    Path cert = values.stated(TopKeys.CERT_FILE);
    Path key = values.stated(TopKeys.KEY_FILE);
    return new Config.Server(
        values.get(TopKeys.LISTEN),
        cert == null || key == null
            ? null
            : new Config.Tls(cert, key, values.stated(TopKeys.CLIENT_CA_FILE)),
        values.get(TopKeys.DRAIN_DELAY),
        values.get(TopKeys.DRAIN_TIMEOUT));
  }

  private Config.Admin admin() {
    checkDiffer(TopKeys.LISTEN, TopKeys.ADMIN_LISTEN);
    String token = values.stated(TopKeys.ADMIN_TOKEN);
    return new Config.Admin(
        values.get(TopKeys.ADMIN_LISTEN),
        token,
        AdminKeys.grants(values.get(TopKeys.ADMIN_TOKENS), token),
        values.get(TopKeys.ADMIN_MCP),
        values.get(TopKeys.ADMIN_MCP_ORIGINS));
  }

  private Config.@Nullable Inspection inspection() {
    checkTogether(TopKeys.INSPECTION_CERT_FILE, TopKeys.INSPECTION_KEY_FILE);
    String token = values.stated(TopKeys.INSPECTION_TOKEN);
    if (token == null) {
      return null;
    }
    checkDiffer(TopKeys.LISTEN, TopKeys.INSPECTION_LISTEN);
    checkDiffer(TopKeys.ADMIN_LISTEN, TopKeys.INSPECTION_LISTEN);
    Path cert = values.stated(TopKeys.INSPECTION_CERT_FILE);
    Path key = values.stated(TopKeys.INSPECTION_KEY_FILE);
    return new Config.Inspection(
        values.get(TopKeys.INSPECTION_LISTEN),
        token,
        cert == null || key == null ? null : new Config.Tls(cert, key, null));
  }

  private @Nullable RedisSettings redis() {
    checkTogether(TopKeys.REDIS_CERT_FILE, TopKeys.REDIS_KEY_FILE);
    String url = values.stated(TopKeys.REDIS_URL);
    if (url == null) {
      return null;
    }
    boolean cluster = values.get(TopKeys.REDIS_CLUSTER);
    checkRedisUrl(url, cluster);
    return new RedisSettings(
        url,
        cluster,
        values.stated(TopKeys.REDIS_USERNAME),
        values.stated(TopKeys.REDIS_PASSWORD),
        values.stated(TopKeys.REDIS_SENTINEL_PASSWORD),
        values.stated(TopKeys.REDIS_CA_FILE),
        values.stated(TopKeys.REDIS_CERT_FILE),
        values.stated(TopKeys.REDIS_KEY_FILE),
        values.get(TopKeys.REDIS_TIMEOUT),
        values.get(TopKeys.REDIS_KEY_PREFIX),
        values.get(TopKeys.REDIS_ON_FAILURE));
  }

  private void checkRedisUrl(String url, boolean cluster) {
    Place place = values.placeOf(TopKeys.REDIS_URL);
    try {
      RedisState.validateUrl(url, cluster);
    } catch (IllegalArgumentException e) {
      place.report(requireNonNullElse(e.getMessage(), "expected a Redis URL"));
      return;
    }
    boolean hasUser = values.has(TopKeys.REDIS_USERNAME) || url.matches("[^/]+//[^:@].*@.*");
    boolean hasPassword = values.has(TopKeys.REDIS_PASSWORD) || url.matches("[^/]+//[^:]*:.+@.*");
    if (hasUser && !hasPassword) {
      place.reportExpected(
          "a password with the user name", "for a password alone, write redis://:PASSWORD@HOST");
    }
    boolean wantsTls = values.has(TopKeys.REDIS_CA_FILE) || values.has(TopKeys.REDIS_CERT_FILE);
    if (wantsTls && !url.startsWith("rediss")) {
      place.reportExpected(
          "rediss:// or rediss-sentinel://", "redis.tls is set, but this URL does not use TLS");
    }
  }

  private void checkDiffer(Key<Address> one, Key<Address> other) {
    Address address = values.get(other);
    if (address.port() != 0 && address.equals(values.get(one))) {
      values
          .placeOf(values.has(other) ? other : one)
          .report("expected " + one.path() + " and " + other.path() + " to differ");
    }
  }

  private void checkTogether(Key<?> one, Key<?> other) {
    checkNeeds(one, other);
    checkNeeds(other, one);
  }

  private void checkNeeds(Key<?> key, Key<?> needed) {
    if (values.has(key) && !values.has(needed)) {
      values.placeOf(key).report("expected " + needed.path() + " to be set too");
    }
  }
}
