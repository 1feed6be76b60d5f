package dev.sluice.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testkit.Loopback;
import dev.sluice.webhook.MockReceiver.Post;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class HttpCourierTest {
  private static final Duration PATIENT = Duration.ofSeconds(60);

  @AutoClose private final MockReceiver receiver = new MockReceiver();
  private final Courier courier = new HttpCourier(InstantSource.system());

  private Outcome send(URI url, Duration timeout, String... secrets) {
    var target =
        new Webhook.Receiver(
            url,
            Map.of("Authorization", "Bearer sample"),
            Stream.of(secrets).map(SigningSecret::parse).toList(),
            null,
            timeout);
    var limits = new Webhook.Limits(1, PATIENT, 0);
    return courier
        .send(
            new Webhook("ops", target, Layout.of(Format.JSON, null, "", ""), List.of(), limits),
            Message.of(Samples.of(Event.BLOCK, Instant.now()).with("tool", "größe<>&")))
        .join();
  }

  @Test
  void referenceLibraryAcceptsEachSecretAndNoOtherKeyOrBody() {
    String second = MockReceiver.secret("the second key of these tests");

    send(receiver.url("signed"), PATIENT, MockReceiver.SECRET, second);

    Post post = receiver.posts("signed").get(0);
    Post altered = new Post("", post.headers(), post.body().replace("block", "allow"));
    assertThat(post.isSignedWith(MockReceiver.SECRET)).isTrue();
    assertThat(post.isSignedWith(second)).isTrue();
    assertThat(post.isSignedWith(MockReceiver.secret("a key that nobody configured"))).isFalse();
    assertThat(altered.isSignedWith(second)).isFalse();
    assertThat(post.header("webhook-id")).isEqualTo(post.json().path("id").asText());
    assertThat(post.header("Authorization")).isEqualTo("Bearer sample");
  }

  @Test
  void withoutASecretThereIsAnIdAndNoSignature() {
    send(receiver.url("unsigned"), PATIENT);

    assertThat(receiver.posts("unsigned").get(0).headers().map())
        .containsKey("webhook-id")
        .doesNotContainKey("webhook-signature");
  }

  @Test
  void redirectIsNotFollowed() {
    receiver.script(
        "moved",
        exchange -> {
          exchange.getResponseHeaders().set("Location", receiver.url("elsewhere").toString());
          MockReceiver.status(307).handle(exchange);
        });

    assertThat(send(receiver.url("moved"), PATIENT).result()).isEqualTo(Outcome.Result.REFUSED);
    assertThat(receiver.posts("elsewhere")).isEmpty();
  }

  @Test
  void statusAndRetryAfterCountEvenIfTheBodyNeverEnds() {
    receiver.script(
        "endless",
        exchange -> {
          exchange.getResponseHeaders().set("Retry-After", "7");
          exchange.sendResponseHeaders(429, 0);
          exchange.getResponseBody().write(new byte[20_000]);
          exchange.getResponseBody().flush();
        });

    assertThat(send(receiver.url("endless"), Duration.ofDays(1)))
        .isEqualTo(new Outcome(Outcome.Result.FAILED, "status 429", Duration.ofSeconds(7)));
  }

  @Test
  void silentOrTricklingReceiverIsLeftAtTheTimeout() {
    receiver.script("silent", exchange -> {});
    receiver.script(
        "trickling",
        exchange -> {
          exchange.sendResponseHeaders(503, 1000);
          exchange.getResponseBody().write('{');
          exchange.getResponseBody().flush();
        });

    assertThat(send(receiver.url("silent"), Duration.ofMillis(100)))
        .isEqualTo(Outcome.unanswered("no answer in time"));
    assertThat(send(receiver.url("trickling"), Duration.ofMillis(200)).result())
        .isEqualTo(Outcome.Result.FAILED);
  }

  @Test
  void closedPortIsToldWithoutItsUrl() {
    URI url = URI.create("http://" + Loopback.HOST + ":" + Loopback.freePort() + "/token");

    assertThat(send(url, PATIENT)).isEqualTo(Outcome.unanswered("no connection"));
  }
}
