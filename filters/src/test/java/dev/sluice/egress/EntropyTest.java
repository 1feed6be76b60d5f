package dev.sluice.egress;

import static dev.sluice.egress.Proxy.noise;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.BaseEncoding;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Preset;
import dev.sluice.policy.Protocol;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EntropyTest {
  private static final String SITE = "https://shop.example";

  private final Proxy strict = new Proxy(Preset.STRICT);

  private static String base64(int bytes) {
    return BaseEncoding.base64Url().omitPadding().encode(noise(bytes));
  }

  private static String hex(int bytes) {
    return BaseEncoding.base16().lowerCase().encode(noise(bytes));
  }

  @Test
  void eachPlaceHasItsReason() {
    assertThat(strict.get("https://" + hex(12) + "." + hex(9) + ".shop.example"))
        .isEqualTo("block subdomain_entropy");
    assertThat(strict.get(SITE + "/a/" + base64(33))).isEqualTo("block path_entropy");
    assertThat(strict.get(SITE + "/?d=" + base64(33))).isEqualTo("block query_entropy");
    assertThat(strict.get(SITE + "/?d=%256e%256f")).isEqualTo("block query_entropy");
    assertThat(strict.get(SITE + "/?cursor=%256e%256f")).isEqualTo("block query_entropy");
    assertThat(strict.get(SITE, "x-note", base64(60))).isEqualTo("block body_entropy");
    assertThat(strict.post(SITE, "{\"d\":\"" + hex(90) + "\"}")).isEqualTo("block body_entropy");
  }

  @Test
  void wrappingInLinesOrInJsonRpcHidesNothing() {
    String wrapped =
        BaseEncoding.base64().withSeparator("\n", 76).encode(noise(300)).replace("\n", "\\n");

    assertThat(strict.post(SITE, "[\"here it is: " + wrapped + "\"]"))
        .isEqualTo("block body_entropy");
    assertThat(
            strict.post(
                SITE,
                "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"m\",\"params\":[\""
                    + base64(90)
                    + "\"]}"))
        .isEqualTo("block body_entropy");
  }

  @Test
  void balancedOnlyWarns() {
    assertThat(new Proxy(Preset.BALANCED).get(SITE + "/?d=" + base64(33)))
        .isEqualTo("warn query_entropy");
  }

  static Stream<String> ordinaryUrls() {
    return Stream.of(
        "shop.example/commit/" + hex(20),
        "shop.example/v2/library/alpine/blobs/sha256:" + hex(32),
        "shop.example/orders/0b6f3c1e-7a52-4d09-9c3e-5f81d2a4e7b6",
        "files.shop.example/packages/4f/a1/"
            + hex(30)
            + "/numpy-2.1.3-cp312-cp312-manylinux_2_17_x86_64.manylinux2014_x86_64.whl",
        "shop.example/org/springframework/AbstractSingletonProxyFactoryBean.html",
        "shop.example/wiki/List_of_Nobel_laureates_in_Physiology_or_Medicine",
        "shop.example/fonts/" + base64(30) + ".woff2",
        "shop.example/items?cursor=" + base64(90) + "&pageToken=" + base64(60),
        "shop.example/?gclid=" + base64(48) + "&code_challenge=" + base64(32),
        "shop.example/login?to=https%253A%252F%252Fshop.example%252F%25E6%2597%25A5&back=http://localhost:3000",
        "shop.example/?q=100%25+cotton+shirts&a=4111&b=1111&c=1111&d=1111",
        "shop.example/f?Expires=1900000000&Signature=" + base64(256),
        "acct0417x9z.blob.core.windows.net/c/"
            + base64(30)
            + "?sv=2024-05-04&sig="
            + base64(32)
            + "%3D",
        "d2k7x9q4w1zr8v5t3b.cloudfront.net",
        "qzxwvkrtplmnbdfghjcs.supabase.co",
        hex(16) + ".shop.example",
        "rr3---sn-4g5e6nzl.googlevideo.com",
        "productcatalog-staging2.eu-central-1.internalservices.shop.example");
  }

  @ParameterizedTest
  @MethodSource("ordinaryUrls")
  void ordinaryUrlIsQuiet(String url) {
    assertThat(strict.get("https://" + url)).isEqualTo("allow");
  }

  static Stream<String> ordinaryBodies() {
    String text = "Nothing here is secret, and the scan can read all of it. ".repeat(4);
    return Stream.of(
        "{\"url\":\"data:image/png;base64,iVBORw0KGgoA"
            + BaseEncoding.base64().encode(noise(900))
            + "\"}",
        "{\"lock\":[\"sha512-"
            + BaseEncoding.base64().encode(noise(64))
            + "\",\""
            + hex(64)
            + "\"]}",
        "{\"content\":\"" + BaseEncoding.base64().encode(text.getBytes(UTF_8)) + "\"}",
        "{\"previous_response_id\":\"resp_" + base64(60) + "\"}",
        "[\"-----BEGIN CERTIFICATE-----\\n"
            + BaseEncoding.base64().withSeparator("\n", 64).encode(noise(600)).replace("\n", "\\n")
            + "\\n-----END CERTIFICATE-----\"]");
  }

  @ParameterizedTest
  @MethodSource("ordinaryBodies")
  void ordinaryBodyIsQuiet(String json) {
    assertThat(strict.post(SITE, json)).isEqualTo("allow");
  }

  @Test
  void modelsSealedReasoningIsQuiet() {
    Proxy llm = new Proxy(Preset.STRICT, policy -> policy.set(Protocol.NAMED, Protocol.LLM));
    String sealed =
        "{\"model\":\"m\",\"input\":[{\"encrypted_content\":\"" + base64(6000) + "\"}]}";

    assertThat(llm.post(SITE + "/v1/responses", sealed)).isEqualTo("allow");
    assertThat(strict.post(SITE, sealed)).isEqualTo("block body_entropy");
  }

  @Test
  void policyCanIgnoreADomainOrAPath() {
    Proxy proxy =
        new Proxy(
            Preset.STRICT,
            policy ->
                policy
                    .set(EntropyFilter.IGNORED_DOMAINS, Proxy.hosts("vault.example"))
                    .set(EntropyFilter.IGNORED_PATHS, List.of(new Glob("$.query.d"))));

    assertThat(proxy.get("https://vault.example/" + base64(33))).isEqualTo("allow");
    assertThat(proxy.get(SITE + "/?d=" + base64(33))).isEqualTo("allow");
    assertThat(proxy.get(SITE + "/?d=" + base64(33) + "&e=" + base64(33)))
        .isEqualTo("block query_entropy");
  }
}
