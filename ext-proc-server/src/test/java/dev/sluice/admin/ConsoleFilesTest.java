package dev.sluice.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.sluice.testkit.Checkout;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The other site's name here is only a header's value; nothing connects to it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ConsoleFilesTest {
  private static final Path SOURCES =
      Checkout.root().resolve("ext-proc-server/src/main/resources/dev/sluice/console");
  private static final String OTHER_SITE = "https://other.example";
  private static final Map<String, Pattern> REFERENCES =
      Map.of(
          "text/html", Pattern.compile("(?:href|src)=\"([^\"]+)\""),
          "text/css", Pattern.compile("url\\(\"(?!data:)([^\"]+)\"\\)"),
          "text/javascript",
              Pattern.compile(
                  "(?m)(?:^import [^\"]*|^export [^\";=(]* from |await import\\()\"([^\"]+)\""));

  private final AtomicInteger changes = new AtomicInteger();

  @AutoClose
  private final AdminPort port =
      new AdminPort(
          new Route(
              "POST",
              "/approve",
              request ->
                  JsonNodeFactory.instance.objectNode().put("changes", changes.incrementAndGet())));

  private HttpResponse<String> get(String path) {
    return port.send(null, "GET " + path, "");
  }

  private static String header(HttpResponse<String> answer, String name) {
    return answer.headers().firstValue(name).orElse("");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/", "/console/main.js", "/console/lib/pico.css", "/console/icon.svg"})
  void fileNeedsNoTokenAndComesUnderAStrictPolicy(String path) {
    var answer = get(path);

    assertThat(answer.statusCode()).isEqualTo(200);
    assertThat(header(answer, "Content-Security-Policy").split("; ", -1))
        .contains(
            "default-src 'none'",
            "script-src 'self'",
            "style-src 'self'",
            "connect-src 'self'",
            "base-uri 'none'",
            "form-action 'none'",
            "frame-ancestors 'none'",
            "require-trusted-types-for 'script'");
    assertThat(header(answer, "X-Content-Type-Options")).isEqualTo("nosniff");
    assertThat(header(answer, "Referrer-Policy")).isEqualTo("no-referrer");
    assertThat(header(answer, "Cross-Origin-Resource-Policy")).isEqualTo("same-origin");
    assertThat(header(answer, "Cache-Control")).isEqualTo("no-store");
    assertThat(header(answer, "Set-Cookie")).isEmpty();
  }

  @Test
  void everythingThatThePageImportsIsServedAndNoFileIsLeftOver() throws IOException {
    Set<String> reached = new HashSet<>();

    follow(URI.create("/"), reached);

    try (Stream<Path> files = Files.walk(SOURCES)) {
      List<String> own =
          files
              .filter(file -> Files.isRegularFile(file) && !file.endsWith("index.html"))
              .map(file -> "/console/" + SOURCES.relativize(file))
              .toList();
      assertThat(reached).containsAll(own).contains("/console/lib/lit-html.js");
    }
  }

  private void follow(URI file, Set<String> reached) {
    assertThat(file.getAuthority()).as("the host of %s", file).isNull();
    if (!reached.add(file.getPath())) {
      return;
    }
    var answer = get(file.getPath());
    assertThat(answer.statusCode()).as(file.getPath()).isEqualTo(200);
    Pattern references =
        REFERENCES.get(header(answer, "Content-Type").replace("; charset=utf-8", ""));
    if (references != null) {
      references
          .matcher(answer.body())
          .results()
          .forEach(found -> follow(file.resolve(found.group(1)), reached));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/console/",
        "/console/pages/",
        "/console/absent.js",
        "/console/main.js/",
        "/console/main.js%00.css",
        "/console/../admin/Api.class",
        "/console/%2e%2e/admin/Api.class",
        "/console/pages/..%2f..%2fconsole/main.js",
        "/console/..%5cconsole/main.js",
        "/console/lib/../../../../META-INF/MANIFEST.MF",
        "/dev/sluice/console/main.js",
        "/META-INF/resources/webjars/lit-html/3.3.1/package.json",
        "/webjars/lit-html/3.3.1/lit-html.js"
      })
  void nothingElseInTheJarIsServed(String path) {
    assertThat(get(path).statusCode()).isEqualTo(401);
    assertThat(port.send("admin", "GET " + path, "").statusCode()).isEqualTo(404);
  }

  @Test
  void filesCanOnlyBeRead() {
    assertThat(port.send(null, "HEAD /", "").statusCode()).isEqualTo(200);
    assertThat(port.send("admin", "POST /", "").statusCode()).isEqualTo(405);
    assertThat(port.send("admin", "PUT /console/main.js", "").statusCode()).isEqualTo(405);
  }

  @ParameterizedTest
  @ValueSource(strings = {"application/x-www-form-urlencoded", "multipart/form-data", "text/plain"})
  void formOfAnotherSiteChangesNothingThoughItHoldsTheTokenAndACookie(String type) {
    int before = changes.get();
    String[] headers = {
      "Content-Type", type, "Origin", OTHER_SITE, "Cookie", "sluice-token=admin; token=admin"
    };

    var answer = port.send(null, "POST /api/v1/approve?access_token=admin", "token=admin", headers);

    assertThat(answer.statusCode()).isEqualTo(401);
    assertThat(changes).hasValue(before);
    assertThat(port.send("admin", "POST /api/v1/approve", "").statusCode()).isEqualTo(200);
    assertThat(changes).hasValue(before + 1);
  }

  @Test
  void scriptOfAnotherSiteGetsNoLeaveToSendTheTokensHeader() {
    var preflight =
        port.send(
            null,
            "OPTIONS /api/v1/approve",
            "",
            "Origin",
            OTHER_SITE,
            "Access-Control-Request-Method",
            "POST",
            "Access-Control-Request-Headers",
            "authorization");

    assertThat(preflight.statusCode()).isEqualTo(401);
    assertThat(header(preflight, "Access-Control-Allow-Origin")).isEmpty();
  }
}
