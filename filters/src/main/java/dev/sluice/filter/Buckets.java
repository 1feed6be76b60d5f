package dev.sluice.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.limit.Dimension;
import dev.sluice.limit.Rate;
import dev.sluice.policy.RateLimit;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Names rate-limit buckets. A name is a hash, so it is short and holds nothing from traffic. Every
 * replica, of every version, must arrive at the same one.
 */
final class Buckets {
  private static final int NAME_BYTES = 15;
  private static final List<Dimension> SAME_FOR_A_BATCH =
      List.of(Dimension.AGENT, Dimension.CLIENT_ADDRESS, Dimension.ROUTE, Dimension.SERVER);

  private Buckets() {}

  static String bucket(RateLimit limit, Exchange exchange, String method, @Nullable String tool) {
    Rate rate = limit.rate();
    StringBuilder name = new StringBuilder();
    add(name, "policy", exchange.policy().name());
    add(name, "rate", rate.limit() + "/" + rate.window().toMillis() + "/" + rate.burst());
    limit.methods().forEach(glob -> add(name, "methods", glob.pattern()));
    limit.tools().forEach(glob -> add(name, "tools", glob.pattern()));
    for (Dimension dimension : Dimension.values()) {
      if (limit.per().contains(dimension)) {
        add(
            name,
            dimension.name(),
            value(dimension, exchange, method, requireNonNullElse(tool, "")));
      }
    }
    return hash(name);
  }

  /**
   * What all of a policy's limits are counted by. Their buckets then share a Redis Cluster slot.
   */
  static String shard(Exchange exchange) {
    StringBuilder name = new StringBuilder();
    add(name, "policy", exchange.policy().name());
    for (Dimension dimension : SAME_FOR_A_BATCH) {
      if (exchange.policy().rateLimits().stream()
          .allMatch(limit -> limit.per().contains(dimension))) {
        add(name, dimension.name(), value(dimension, exchange, "", ""));
      }
    }
    return hash(name);
  }

  // Some servers ignore case in names, so another case must not be another bucket.
  private static String value(Dimension dimension, Exchange exchange, String method, String tool) {
    return switch (dimension) {
      case AGENT -> exchange.agent();
      case CLIENT_ADDRESS -> exchange.origin().clientAddress();
      case ROUTE -> exchange.origin().route();
      case SERVER -> exchange.origin().server();
      case METHOD -> method.toLowerCase(Locale.ROOT);
      case TOOL -> tool.toLowerCase(Locale.ROOT);
    };
  }

  private static void add(StringBuilder name, String part, String value) {
    name.append(part).append('=').append(value.length()).append(':').append(value);
  }

  private static String hash(StringBuilder name) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(name.toString().getBytes(UTF_8));
      return Base64.getUrlEncoder().encodeToString(Arrays.copyOf(digest, NAME_BYTES));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
