package dev.sluice.egress;

import static dev.sluice.egress.Proxy.hosts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.BaseEncoding;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Preset;
import dev.sluice.policy.Protocol;
import dev.sluice.scan.RuleSummary;
import dev.sluice.scan.Scanner;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CredentialTest {
  static final String AWS_KEY = "AK" + "IA" + "UJZDEGXDNCF32EPF";
  private static final String GITHUB = "gh" + "p_" + "zjI6GKFSufrdZSlB5e" + "r8bOfZqfM2oeq3hDav";
  private static final String OPAQUE = "3KlinZIZ5E62bgnuPl" + "5hY5T64wurZI7w4Lqo";
  private static final String LEAK = "block dlp_match";

  private final Proxy balanced = new Proxy(Preset.BALANCED);
  private final Proxy strict = new Proxy(Preset.STRICT);

  static Stream<String> urlsWithASecret() {
    byte[] key = AWS_KEY.getBytes(UTF_8);
    String hex = BaseEncoding.base16().lowerCase().encode(key);
    String lower = AWS_KEY.toLowerCase(Locale.ROOT);
    return Stream.of(
        "shop.example/a/" + GITHUB + "/b",
        "shop.example/?" + GITHUB,
        "shop.example/?" + GITHUB + "=1",
        "shop.example/?a=1&a=" + GITHUB,
        "shop.example/?a=1;b=" + GITHUB,
        "shop.example/?a=%2541" + AWS_KEY.substring(1),
        "shop.example/" + GITHUB.substring(0, 17) + "/" + GITHUB.substring(17),
        "shop.example/?a=" + GITHUB.substring(0, 17) + "&page=two&b=" + GITHUB.substring(17),
        lower + ".shop.example",
        lower.substring(0, 9) + "." + lower.substring(9) + ".cdn.shop.example",
        GITHUB.replace('_', '-') + ".shop.example",
        hex.substring(0, 21) + "." + hex.substring(21) + ".cdn.shop.example",
        BaseEncoding.base32().lowerCase().encode(key) + ".shop.example");
  }

  @ParameterizedTest
  @MethodSource("urlsWithASecret")
  void secretIsFoundAnywhereInAUrl(String url) {
    assertThat(balanced.get("https://" + url)).isEqualTo(LEAK);
  }

  @Test
  void secretIsFoundInAnyHeader() {
    assertThat(
            List.of(
                balanced.get("https://shop.example", "authorization", "Bearer " + GITHUB),
                balanced.get("https://shop.example", "authorization", basic("git:" + GITHUB)),
                balanced.get(
                    "https://shop.example", "cookie", "a=1; b=" + GITHUB.replace("_", "%5F")),
                balanced.get("https://shop.example", "x-envoy-note", GITHUB),
                balanced.get("https://shop.example", "mcp-session-id", "1", "user-agent", GITHUB)))
        .containsOnly(LEAK);
  }

  @Test
  void credentialGoesToItsOwnProviderWhereverItStands() {
    assertThat(
            List.of(
                strict.get("https://api.github.com/user", "authorization", "Bearer " + GITHUB),
                strict.get(
                    "https://github.com/a/b.git/info/refs",
                    "authorization",
                    basic("git:" + GITHUB)),
                strict.get("https://api.github.com/user?access_token=" + GITHUB),
                strict.post(
                    "https://api.github.com/check", "{\"access_token\":\"" + GITHUB + "\"}")))
        .containsOnly("allow");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ann.github.io",
        "raw.githubusercontent.com",
        "api.github.com.shop.example",
        "api.openai.com"
      })
  void userContentAndOtherProvidersAreElsewhere(String host) {
    assertThat(balanced.get("https://" + host, "authorization", "Bearer " + GITHUB))
        .isEqualTo(LEAK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sts.s3.amazonaws.com", "sts.x.execute-api.us-east-1.amazonaws.com"})
  void bucketOrFunctionCannotPoseAsTheProvider(String host) {
    assertThat(balanced.get("https://" + host + "/?a=" + AWS_KEY)).isEqualTo(LEAK);
  }

  @Test
  void ownCredentialHidesNoOther() {
    String both = BaseEncoding.base64().encode((GITHUB + " " + AWS_KEY).getBytes(UTF_8));

    assertThat(balanced.post("https://api.github.com/x", "[\"" + both + "\"]")).isEqualTo(LEAK);
  }

  @Test
  void policyCanNameMoreHostsOfAProvider() {
    var provider =
        new EgressRules.Provider(List.of(new Glob("github-*")), hosts("git.shop.example"));
    Proxy proxy =
        new Proxy(Preset.STRICT, policy -> policy.set(EgressRules.PROVIDERS, List.of(provider)));

    assertThat(proxy.get("https://git.shop.example", "authorization", "token " + GITHUB))
        .isEqualTo("allow");
    assertThat(proxy.get("https://shop.example", "authorization", "token " + GITHUB))
        .isEqualTo(LEAK);
  }

  @Test
  void unknownLoginPassesUnlessStrictHasNeverHeardOfTheSite() {
    Proxy named =
        new Proxy(
            Preset.STRICT, policy -> policy.set(EgressRules.ALLOWED, hosts("shop.example", "*")));
    for (String login : List.of("Bearer " + OPAQUE, basic("ann:" + "r7Tq2" + "mXv9"))) {
      assertThat(balanced.get("https://shop.example", "authorization", login)).isEqualTo("allow");
      assertThat(strict.get("https://shop.example", "authorization", login)).isEqualTo(LEAK);
      assertThat(named.get("https://shop.example", "authorization", login)).isEqualTo("allow");
      assertThat(named.get("https://other.example", "authorization", login)).isEqualTo(LEAK);
    }
    assertThat(strict.get("https://shop.example", "cookie", "sid=" + OPAQUE)).isEqualTo("allow");
  }

  @Test
  void signedRequestsToStoragePass() {
    String scope = AWS_KEY + "/20260101/us-east-1/s3/aws4_request";
    String signature = BaseEncoding.base16().lowerCase().encode(Proxy.noise(32));
    String query =
        "/"
            + OPAQUE
            + "?X-Amz-Credential="
            + scope.replace("/", "%2F")
            + "&X-Amz-Signature="
            + signature;
    String bucket = "https://files.s3.amazonaws.com";

    assertThat(strict.get(bucket + query)).isEqualTo("allow");
    assertThat(
            strict.get(
                bucket,
                "authorization",
                "AWS4-HMAC-SHA256 Credential=" + scope + ", Signature=" + signature))
        .isEqualTo("allow");
    assertThat(strict.get("https://shop.example" + query)).isEqualTo(LEAK);
    assertThat(balanced.get(bucket + query + "&note=" + GITHUB)).isEqualTo(LEAK);
  }

  @Test
  void tokenEndpointMayHandOutItsOwnTokens() {
    String answer = "{\"token\":\"" + GITHUB + "\"}";

    assertThat(
            strict.send(
                "POST", "https://api.github.com/app/installations/1/access_tokens", "{}", answer))
        .isEqualTo("allow");
    assertThat(strict.send("GET", "https://api.github.com/repos/a/b/contents/token", "", answer))
        .isEqualTo(LEAK);
    assertThat(strict.send("POST", "https://shop.example/token", "{}", answer)).isEqualTo(LEAK);
  }

  @Test
  void fixedUpstreamGetsItsLoginButItsNameEarnsNothing() {
    Proxy fixed =
        new Proxy(Preset.STRICT, policy -> policy.set(Protocol.EGRESS, Optional.of(false)));

    assertThat(fixed.get("http://localhost", "authorization", "Bearer " + GITHUB))
        .isEqualTo("allow");
    assertThat(fixed.get("http://api.github.com/?q=" + GITHUB)).isEqualTo(LEAK);
  }

  @Test
  void credentialForTheProxyIsNoLeak() {
    assertThat(strict.get("https://shop.example", "proxy-authorization", "Bearer " + OPAQUE))
        .isEqualTo("allow");
  }

  @Test
  void everyRuleThatIsNamedExists() {
    assertThat(Scanner.builtIn().rules().stream().map(RuleSummary::id))
        .containsAll(CredentialClearance.OF_ANY_SITE)
        .containsAll(CredentialClearance.OF_A_SIGNATURE)
        .containsAll(
            Sites.PROVIDERS.stream()
                .flatMap(each -> each.rules().stream())
                .map(Glob::pattern)
                .toList());
  }

  private static String basic(String userAndPassword) {
    return "Basic " + BaseEncoding.base64().encode(userAndPassword.getBytes(UTF_8));
  }
}
