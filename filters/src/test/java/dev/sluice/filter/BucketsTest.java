package dev.sluice.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.address.Authority;
import dev.sluice.limit.Dimension;
import dev.sluice.limit.Rate;
import dev.sluice.policy.Policy;
import dev.sluice.policy.RateLimit;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BucketsTest {
  private static final RateLimit BY_AGENT_AND_TOOL = limit(Dimension.AGENT, Dimension.TOOL);

  @Test
  void bucketNamesStayTheSameSoThatCountsSurviveAnUpgrade() {
    Exchange exchange = exchange("127.0.0.1", BY_AGENT_AND_TOOL);

    assertThat(Buckets.shard(exchange)).isEqualTo("nTI15SvnVr8wA5hKFolu");
    assertThat(Buckets.bucket(BY_AGENT_AND_TOOL, exchange, "tools/call", "read"))
        .isEqualTo("EKqwPd6GSRANZiw1GR2t");
  }

  @Test
  void agentsSpreadOverShardsUnlessTheyShareALimit() {
    RateLimit shared = limit(Dimension.ROUTE);

    assertThat(Buckets.shard(exchange("127.0.0.1", BY_AGENT_AND_TOOL)))
        .isNotEqualTo(Buckets.shard(exchange("127.0.0.2", BY_AGENT_AND_TOOL)));
    assertThat(Buckets.shard(exchange("127.0.0.1", BY_AGENT_AND_TOOL, shared)))
        .isEqualTo(Buckets.shard(exchange("127.0.0.2", BY_AGENT_AND_TOOL, shared)));
  }

  @ParameterizedTest
  @EnumSource(Dimension.class)
  void bucketDependsOnItsOwnDimensionAlone(Dimension dimension) {
    for (Dimension changed : Dimension.values()) {
      assertThat(bucket(dimension, changed, "a").equals(bucket(dimension, changed, "b")))
          .as("a change of %s", changed)
          .isEqualTo(changed != dimension);
    }
  }

  private static String bucket(Dimension per, Dimension changed, String value) {
    Function<Dimension, String> of = dimension -> dimension == changed ? value : "same";
    Origin origin =
        new Origin(
                "",
                of.apply(Dimension.ROUTE),
                of.apply(Dimension.SERVER),
                of.apply(Dimension.CLIENT_ADDRESS),
                of.apply(Dimension.AGENT))
            .toward(
                Authority.parse(of.apply(Dimension.DOMAIN) + ".example"),
                of.apply(Dimension.SERVER));
    return Buckets.bucket(
        limit(per),
        new Exchange(Policy.named("p").build(), origin, value),
        of.apply(Dimension.METHOD),
        of.apply(Dimension.TOOL));
  }

  private static RateLimit limit(Dimension... per) {
    return new RateLimit(
        Set.of(per), new Rate(60, Duration.ofMinutes(1), 60), List.of(), List.of());
  }

  private static Exchange exchange(String address, RateLimit... limits) {
    Policy.Builder policy = Policy.named("default");
    Stream.of(limits).forEach(policy::rateLimit);
    return new Exchange(policy.build(), new Origin("", "route", "server", address, ""), "");
  }
}
