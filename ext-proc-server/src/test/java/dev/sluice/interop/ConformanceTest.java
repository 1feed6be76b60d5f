package dev.sluice.interop;

import static dev.sluice.interop.ConformanceSuite.NEXT_2025_11_25;
import static dev.sluice.interop.ConformanceSuite.NEXT_2026_07_28;
import static dev.sluice.interop.ConformanceSuite.STABLE;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sluice.e2e.Gateway;
import dev.sluice.interop.ConformanceSuite.Check;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the official conformance suite directly and through Sluice, with its default policy.
 *
 * <p>Many checks fail both ways, because they call tools that only the suite's own reference server
 * has. To test such a server as well, start it on loopback and pass {@code
 * -Dconformance.upstream=http://127.0.0.1:3000/mcp}. A server that does not check the mirrored
 * headers of 2026-07-28 against the body passes more checks through Sluice, which does.
 */
class ConformanceTest {
  @AutoClose private static final Server EVERYTHING = Server.everything("streamableHttp");
  @AutoClose private static final Server SAMPLE = Server.sample();

  /** Each with the number of checks that pass directly, so that two broken runs cannot agree. */
  static Stream<Arguments> runs() throws IOException {
    // It does not speak 2026-07-28.
    Named<URI> everything = named("server-everything", EVERYTHING.origin().resolve("/mcp"));
    Named<URI> sample = named("sample server", SAMPLE.origin().resolve("/mcp"));
    Stream<Arguments> always =
        Stream.of(
            arguments(everything, STABLE, 13),
            arguments(everything, NEXT_2025_11_25, 47),
            arguments(sample, STABLE, 8),
            arguments(sample, NEXT_2025_11_25, 42),
            arguments(sample, NEXT_2026_07_28, 101));
    return Stream.concat(always, requestedRuns());
  }

  private static Stream<Arguments> requestedRuns() throws IOException {
    String url = System.getProperty("conformance.upstream");
    if (url == null) {
      return Stream.empty();
    }
    URI endpoint = URI.create(url);
    if (endpoint.getHost() == null
        || !InetAddress.getByName(endpoint.getHost()).isLoopbackAddress()) {
      throw new IllegalArgumentException("conformance.upstream must be a loopback URL, not " + url);
    }
    return Stream.of(ConformanceSuite.values()).map(suite -> arguments(endpoint, suite, 1));
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("runs")
  void everyCheckEndsTheSameThroughSluice(URI endpoint, ConformanceSuite suite, int leastPassed)
      throws IOException {
    List<Check> direct = suite.run(endpoint);
    List<Check> inspected;
    URI origin = URI.create(endpoint.getScheme() + "://" + endpoint.getAuthority());
    try (Gateway gateway = Gateway.start(origin, "version: 1")) {
      inspected = suite.run(gateway.uri(endpoint.getRawPath()));
    }
    System.out.printf(
        "%s, %s: directly %s, through Sluice %s%n",
        endpoint, suite, tally(direct), tally(inspected));

    assertThat(tally(direct).getOrDefault("SUCCESS", 0L)).isGreaterThanOrEqualTo(leastPassed);
    assertThat(without(inspected, direct))
        .as("checks that differ from the direct run")
        .isEqualTo(without(direct, inspected));
  }

  private static Map<String, Long> tally(List<Check> checks) {
    return checks.stream().collect(groupingBy(Check::status, TreeMap::new, counting()));
  }

  /** Some checks occur more than once, so each of {@code others} cancels only one. */
  private static List<Check> without(List<Check> checks, List<Check> others) {
    List<Check> rest = new ArrayList<>(checks);
    others.forEach(rest::remove);
    return rest;
  }
}
