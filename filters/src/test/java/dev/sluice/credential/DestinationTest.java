package dev.sluice.credential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.filter.Origin;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DestinationTest {
  private final Destination destination =
      new Destination(Set.of("proxy"), Set.of("egress"), Set.of("api.example.com"), Set.of("/mcp"));

  @ParameterizedTest
  @CsvSource({
    "api.example.com, /mcp, true",
    "API.Example.com, /mcp/a%20b, true",
    "api.example.com:8443, /mcp, false",
    "api.example.com.other.example, /mcp, false",
    "api.example.com@other.example, /mcp, false",
    "xapi.example.com, /mcp, false",
    "api.example.com, /mcp2, false",
    "api.example.com, /mcp/../admin, false",
    "api.example.com, /mcp/%2E%2e/admin, false",
    "api.example.com, /mcp/%252e%252e/admin, false",
    "api.example.com, /mcp/.%09./admin, false",
    "api.example.com, /mcp/a\\b, false",
  })
  void hostsAndPathsMatchAtTheirBoundaries(String host, String path, boolean covered) {
    assertThat(destination.covers(host, path)).isEqualTo(covered);
  }

  @Test
  void serverAndRouteMustBothMatch() {
    assertThat(destination.isBehind(new Origin("", "egress", "proxy", "", ""))).isTrue();
    assertThat(destination.isBehind(new Origin("", "egress", "", "", ""))).isFalse();
    assertThat(destination.isBehind(new Origin("", "other", "proxy", "", ""))).isFalse();
  }
}
