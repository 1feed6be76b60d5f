package dev.sluice.egress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.Direction;
import dev.sluice.limit.Dimension;
import dev.sluice.limit.Rate;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Preset;
import dev.sluice.policy.Quotas;
import dev.sluice.policy.RateLimit;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DomainLimitTest {
  private static RateLimit byDomain(int limit, String method, String... domains) {
    return new RateLimit(
        Set.of(Dimension.DOMAIN),
        new Rate(limit, Duration.ofDays(300), limit),
        List.of(new Glob(method)),
        List.of(),
        Proxy.hosts(domains));
  }

  private static Proxy limiting(RateLimit limit) {
    return new Proxy(Preset.BALANCED, policy -> policy.rateLimit(limit));
  }

  @Test
  void eachRequestCountsOnceWhateverItsSubdomain() {
    Proxy proxy = limiting(byDomain(2, "*"));

    assertThat(proxy.get("https://a.shop.example")).isEqualTo("allow");
    assertThat(proxy.post("https://b.shop.example:8443", "{}")).isEqualTo("allow");
    assertThat(proxy.get("https://C.shop.example.")).isEqualTo("block rate_limit");
    assertThat(proxy.get("https://other.example")).isEqualTo("allow");
  }

  @Test
  void lookingLikeMcpEscapesNoLimit() {
    Proxy proxy = limiting(byDomain(1, "*"));
    String notice = "{\"jsonrpc\":\"2.0\",\"method\":\"notifications/progress\"}";

    assertThat(proxy.get("https://shop.example", "mcp-session-id", "1")).isEqualTo("allow");
    assertThat(proxy.get("https://shop.example", "mcp-session-id", "1"))
        .isEqualTo("block rate_limit");
    assertThat(proxy.post("https://shop.example", notice)).isEqualTo("block rate_limit");
  }

  @Test
  void limitSelectsDomainsAndMethods() {
    Proxy proxy = limiting(byDomain(1, "POST", "*.shop.example"));

    assertThat(proxy.post("https://shop.example", "{}")).isEqualTo("allow");
    assertThat(proxy.post("https://shop.example", "{}")).isEqualTo("block rate_limit");
    assertThat(proxy.get("https://shop.example")).isEqualTo("allow");
    assertThat(List.of(1, 2).stream().map(n -> proxy.post("https://other.example", "{}")))
        .containsOnly("allow");
  }

  @Test
  void urlsAndLargeHeadersSpendABudget() {
    var budget = new Quotas.DataBudget(byDomain(500, "*"), Set.of(Direction.REQUEST));
    Proxy proxy = new Proxy(Preset.BALANCED, policy -> policy.set(Quotas.DATA, List.of(budget)));
    String url = "https://shop.example/?q=" + "word+".repeat(60);

    assertThat(proxy.get(url)).isEqualTo("allow");
    assertThat(proxy.get(url)).isEqualTo("block data_budget");
    assertThat(proxy.get("https://other.example", "x-note", "word ".repeat(400)))
        .isEqualTo("block data_budget");
  }
}
