package dev.sluice.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.policy.Policy;
import dev.sluice.session.Tier;
import dev.sluice.session.TierChange;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Queues, limits and retries, with a clock that the test moves and a courier that goes nowhere. */
class DeliveryTest {
  private record Attempt(Instant at, Webhook to, Message message) {
    Event event() {
      return message.alert().event();
    }
  }

  private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
  private final List<Attempt> attempts = new ArrayList<>();
  private Instant now = Instant.parse("2030-01-01T00:00:00Z");
  private Function<Attempt, CompletableFuture<Outcome>> receiver = attempt -> answer(204, "", "");

  private final Courier courier =
      (webhook, message) -> {
        attempts.add(new Attempt(now, webhook, message));
        return receiver.apply(attempts.get(attempts.size() - 1));
      };
  private final Webhooks webhooks = new Webhooks(meters, () -> now, () -> courier);

  private CompletableFuture<Outcome> answer(int status, String retryAfter, String body) {
    return completedFuture(Outcome.ofAnswer(status, retryAfter, body.getBytes(UTF_8), now));
  }

  private static Webhook webhook(String name, String path, Format format, int limit, int retries) {
    return new Webhook(
        name,
        new Webhook.Receiver(
            URI.create("http://127.0.0.1/" + path), Map.of(), List.of(), null, Duration.ZERO),
        Layout.of(format, null, "", ""),
        List.of(Match.EVERYTHING),
        new Webhook.Limits(limit, Duration.ofMinutes(1), retries));
  }

  private Outbox outbox(Format format, int limit, int retries) {
    return new Outbox(
        webhook("ops", "", format, limit, retries), courier, () -> now, Tally.of("ops", meters));
  }

  private void offer(Outbox outbox, Event event, int times) {
    IntStream.range(0, times).forEach(each -> outbox.offer(Samples.of(event, now)));
  }

  private void run(Runnable tick, int seconds) {
    for (int step = 0; step < seconds * 10; step++) {
      tick.run();
      now = now.plusMillis(100);
    }
  }

  private List<Long> pauses() {
    return IntStream.range(1, attempts.size())
        .mapToObj(i -> Duration.between(attempts.get(i - 1).at(), attempts.get(i).at()).toMillis())
        .toList();
  }

  private List<String> reports() {
    return attempts.stream()
        .filter(attempt -> attempt.event() == Event.SUPPRESSED)
        .map(attempt -> attempt.message().text("counts"))
        .toList();
  }

  private double counted(String result) {
    return meters.get("sluice.webhook.messages").tag("result", result).counter().count();
  }

  private void configure(Webhook... all) {
    webhooks.adopt(Policy.named("p").set(Webhook.ALL, List.of(all)).build());
  }

  private void changeTier() {
    webhooks.tierChanged(new TierChange("bot", Tier.NONE, Tier.HARD, now, "manual", "admin", ""));
  }

  @Test
  void failureIsRetriedUnderOneIdWithPausesThatDoubleUpToFiveMinutes() {
    Outbox outbox = outbox(Format.JSON, 20, 12);
    receiver = attempt -> answer(500, "", "");

    offer(outbox, Event.BLOCK, 1);
    run(outbox::pump, 3600);

    assertThat(attempts)
        .hasSize(13)
        .extracting(Attempt::message)
        .containsOnly(attempts.get(0).message());
    for (int retry = 0; retry < 12; retry++) {
      long most = Math.min(300_000, 1000L << retry);
      assertThat(pauses().get(retry)).isBetween(most / 2, most);
    }
    assertThat(pauses().subList(9, 12).stream().distinct()).as("jitter").hasSizeGreaterThan(1);
    assertThat(counted("retried")).isEqualTo(12);
    assertThat(counted("failed")).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"301,1", "400,1", "401,1", "404,1", "410,1", "408,3", "429,3", "502,3", "200,1"})
  void onlyWhatMayPassIsRetried(int status, int expected) {
    Outbox outbox = outbox(Format.JSON, 20, 2);
    receiver = attempt -> answer(status, "", "");

    offer(outbox, Event.BLOCK, 1);
    run(outbox::pump, 300);

    assertThat(attempts).hasSize(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          30 | '' | 30000
          Tue, 01 Jan 2030 00:00:45 GMT | '' | 45000
          '' | {"retry_after": 6.5} | 6500
          '' | {"ok": false, "parameters": {"retry_after": 34}} | 34000
          99999999999999999999999 | '' | 3600000
          soon | <html> | 0
          -5 | {"retry_after": -5} | 0
          """)
  void retryAfterPausesEveryEvent(String header, String body, long millis) {
    Outbox outbox = outbox(Format.JSON, 20, 2);
    receiver = attempt -> attempts.size() == 1 ? answer(429, header, body) : answer(204, "", "");

    offer(outbox, Event.APPROVAL, 1);
    offer(outbox, Event.BLOCK, 1);
    run(outbox::pump, 3700);

    assertThat(attempts).hasSize(3);
    assertThat(pauses().get(0)).isEqualTo(millis);
  }

  @Test
  void whatExceedsTheLimitIsToldWhenTheWindowEnds() {
    Outbox outbox = outbox(Format.JSON, 3, 2);

    offer(outbox, Event.BLOCK, 10);
    offer(outbox, Event.PIN_CHANGE, 4);
    run(outbox::pump, 60);
    assertThat(attempts).hasSize(6);
    offer(outbox, Event.BLOCK, 1);
    run(outbox::pump, 300);

    assertThat(attempts).hasSize(8);
    assertThat(reports()).containsExactly("pin_change 1, block 7");
    assertThat(counted("suppressed")).isEqualTo(8);
  }

  @ParameterizedTest
  @CsvSource({"SLACK,1000", "DISCORD,2000", "TELEGRAM,3000"})
  void floodOfBlocksKeepsTheChatsPaceAndLetsOtherEventsGoNext(Format format, long pace) {
    Outbox outbox = outbox(format, 20, 2);
    offer(outbox, Event.BLOCK, 2000);
    outbox.pump();

    offer(outbox, Event.TIER_CHANGE, 1);
    offer(outbox, Event.APPROVAL, 1);
    run(outbox::pump, 15);

    assertThat(attempts)
        .extracting(Attempt::event)
        .startsWith(Event.BLOCK, Event.APPROVAL, Event.TIER_CHANGE, Event.BLOCK);
    assertThat(pauses()).containsOnly(pace);
  }

  @Test
  void blockThatTheReceiverChokesOnHoldsUpNoApproval() {
    Outbox outbox = outbox(Format.JSON, 20, 50);
    receiver = attempt -> answer(attempt.event() == Event.BLOCK ? 500 : 204, "", "");
    offer(outbox, Event.BLOCK, 1);
    run(outbox::pump, 100);

    offer(outbox, Event.APPROVAL, 1);
    outbox.pump();

    assertThat(counted("delivered")).isEqualTo(1);
  }

  @Test
  void queueForADeadReceiverIsBoundedAndTheRestIsToldLater() {
    Outbox outbox = outbox(Format.JSON, 1_000_000, 50);
    receiver = attempt -> answer(503, "", "");
    offer(outbox, Event.BLOCK, Outbox.ROOM_IN_A_LANE + 70);
    offer(outbox, Event.APPROVAL, 1);
    run(outbox::pump, 10);

    receiver = attempt -> answer(204, "", "");
    run(outbox::pump, 120);

    assertThat(counted("delivered")).isEqualTo(Outbox.ROOM_IN_A_LANE + 2);
    assertThat(reports()).containsExactly("block 70");
  }

  @Test
  void whatWasGivenUpIsToldOnceTheReceiverWorks() {
    Outbox outbox = outbox(Format.JSON, 1, 0);
    receiver = attempt -> answer(500, "", "");
    offer(outbox, Event.BLOCK, 3);
    run(outbox::pump, 600);
    assertThat(attempts).extracting(Attempt::event).containsExactly(Event.BLOCK, Event.SUPPRESSED);

    attempts.clear();
    receiver = attempt -> answer(204, "", "");
    offer(outbox, Event.APPROVAL, 1);
    run(outbox::pump, 600);

    assertThat(reports()).containsExactly("block 3");
  }

  @Test
  void receiverThatNeverAnswersHoldsUpNoOther() {
    configure(webhook("dead", "a", Format.JSON, 20, 2), webhook("live", "b", Format.JSON, 20, 2));
    receiver =
        each -> each.to().name().equals("dead") ? new CompletableFuture<>() : answer(204, "", "");

    changeTier();
    changeTier();
    run(webhooks::tick, 1);

    assertThat(attempts)
        .extracting(attempt -> attempt.to().name())
        .containsExactlyInAnyOrder("dead", "live", "live");
  }

  @Test
  void reloadSendsWhatWaitsToTheMendedUrlAtOnce() {
    configure(webhook("ops", "wrong", Format.JSON, 20, 5));
    receiver = attempt -> answer(503, "600", "");
    changeTier();
    changeTier();
    webhooks.tick();

    receiver = attempt -> answer(204, "", "");
    configure(webhook("ops", "right", Format.JSON, 20, 5));
    webhooks.tick();

    assertThat(attempts)
        .extracting(attempt -> attempt.to().receiver().url().getPath())
        .containsExactly("/wrong", "/right", "/right");
    assertThat(attempts.get(1).message()).isEqualTo(attempts.get(0).message());
  }

  @Test
  void removedWebhookGetsNothingMore() {
    configure(webhook("ops", "a", Format.JSON, 20, 5));
    changeTier();

    configure();
    changeTier();
    run(webhooks::tick, 1);

    assertThat(attempts).isEmpty();
    assertThat(counted("failed")).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {204, 500})
  void shutdownTriesWhatWaitsAndTheCountOfWhatWasSuppressed(int status) {
    configure(webhook("ops", "a", Format.JSON, 1, 5));
    receiver = attempt -> answer(status, "", "");
    changeTier();
    changeTier();

    webhooks.close();

    assertThat(attempts)
        .extracting(Attempt::event)
        .containsExactly(Event.TIER_CHANGE, Event.SUPPRESSED);
  }
}
