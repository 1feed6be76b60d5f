package dev.sluice.filter;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.address.Authority;
import dev.sluice.limit.Dimension;
import dev.sluice.limit.Rate;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Quotas;
import dev.sluice.policy.RateLimit;
import dev.sluice.state.Names;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Names rate-limit buckets. A name is a hash, so it is short and holds nothing from traffic. Every
 * replica, of every version, must arrive at the same one.
 */
final class Buckets {
  private static final List<Dimension> SAME_FOR_A_BATCH =
      List.of(
          Dimension.AGENT,
          Dimension.CLIENT_ADDRESS,
          Dimension.ROUTE,
          Dimension.SERVER,
          Dimension.DOMAIN);

  private Buckets() {}

  static String bucket(RateLimit limit, Exchange exchange, String method, @Nullable String tool) {
    Rate rate = limit.rate();
    StringBuilder name = new StringBuilder();
    add(name, "policy", exchange.policy().name());
    add(name, "rate", rate.limit() + "/" + rate.window().toMillis() + "/" + rate.burst());
    limit.methods().forEach(glob -> add(name, "methods", glob.pattern()));
    limit.tools().forEach(glob -> add(name, "tools", glob.pattern()));
    limit.domains().forEach(domain -> add(name, "domains", domain.key()));
    for (Dimension dimension : Dimension.values()) {
      if (limit.per().contains(dimension)) {
        add(
            name,
            dimension.name(),
            value(dimension, exchange, method, requireNonNullElse(tool, "")));
      }
    }
    return Names.hashOf(name);
  }

  /**
   * What all of a policy's limits are counted by. Their buckets then share a Redis Cluster slot.
   */
  static String shard(Exchange exchange) {
    StringBuilder name = new StringBuilder();
    add(name, "policy", exchange.policy().name());
    for (Dimension dimension : SAME_FOR_A_BATCH) {
      if (allCountBy(dimension, exchange.policy())) {
        add(name, dimension.name(), value(dimension, exchange, "", ""));
      }
    }
    return Names.hashOf(name);
  }

  private static boolean allCountBy(Dimension dimension, Policy policy) {
    Predicate<RateLimit> countsBy = limit -> limit.per().contains(dimension);
    return policy.rateLimits().stream().allMatch(countsBy)
        && policy.get(Quotas.CONCURRENCY).stream().allMatch(countsBy)
        && policy.get(Quotas.DATA).stream().map(Quotas.DataBudget::bytes).allMatch(countsBy);
  }

  // Some servers ignore case in names, so another case must not be another bucket.
  private static String value(Dimension dimension, Exchange exchange, String method, String tool) {
    return switch (dimension) {
      case AGENT -> exchange.agent();
      case CLIENT_ADDRESS -> exchange.origin().clientAddress();
      case ROUTE -> exchange.origin().route();
      case SERVER -> exchange.origin().server();
      case DOMAIN -> {
        Authority to = exchange.origin().destination();
        yield to == null ? "" : to.domain();
      }
      case METHOD -> method.toLowerCase(Locale.ROOT);
      case TOOL -> tool.toLowerCase(Locale.ROOT);
    };
  }

  private static void add(StringBuilder name, String part, String value) {
    name.append(part).append('=').append(value.length()).append(':').append(value);
  }
}
