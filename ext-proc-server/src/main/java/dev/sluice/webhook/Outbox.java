package dev.sluice.webhook;

import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What waits for one webhook. Thread-safe, and never blocks.
 *
 * <p>Each event has a lane with its own rate limit, room and back-off, and the lanes take turns. So
 * a flood of one event, or one message that the receiver chokes on, holds up no other event. One
 * message is under way at a time, which keeps each lane in order.
 */
final class Outbox {
  static final int ROOM_IN_A_LANE = 500;

  private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);
  private static final long FIRST_BACK_OFF_MILLIS = 1000;
  private static final long LONGEST_BACK_OFF_MILLIS = 300_000;

  /** {@code standsFor} is what goes untold if it is given up. */
  private record Waiting(Alert alert, Map<Event, Long> standsFor) {}

  private static final class Lane {
    final Deque<Waiting> waiting = new ArrayDeque<>();
    long windowStart;
    int takenInWindow;
    long lastTurn;

    // These three are about the first that waits.
    @Nullable Message message;
    int failures;
    long notBefore;
  }

  private final Map<Event, Lane> lanes = new EnumMap<>(Event.class);
  private final Missed missed = new Missed();
  private final Courier courier;
  private final InstantSource clock;
  private final Tally tally;
  private Webhook webhook;
  private long turns;
  private long pausedUntil;
  private boolean sending;
  private boolean closed;
  private Outcome.Result lastResult = Outcome.Result.DELIVERED;

  Outbox(Webhook webhook, Courier courier, InstantSource clock, Tally tally) {
    this.webhook = webhook;
    this.courier = courier;
    this.clock = clock;
    this.tally = tally;
  }

  private Lane lane(Event event) {
    return lanes.computeIfAbsent(event, unused -> new Lane());
  }

  /** What waits is sent under the new settings, and at once if the URL is new. */
  synchronized void adopt(Webhook next) {
    if (!next.receiver().url().equals(webhook.receiver().url())) {
      pausedUntil = 0;
      for (Lane lane : lanes.values()) {
        lane.failures = 0;
        lane.notBefore = 0;
      }
    }
    webhook = next;
  }

  /** Only queues, and so is fit for an event loop. */
  synchronized void offer(Alert alert) {
    if (closed || !webhook.wants(alert)) {
      return;
    }
    long now = clock.millis();
    long window = webhook.limits().window().toMillis();
    Lane lane = lane(alert.event());
    if (now >= lane.windowStart + window || now < lane.windowStart) {
      lane.windowStart = now;
      lane.takenInWindow = 0;
    }
    if (lane.takenInWindow >= webhook.limits().alerts() || lane.waiting.size() >= ROOM_IN_A_LANE) {
      missed.suppressed(alert.event(), lane.windowStart + window);
      tally.suppressed().increment();
    } else {
      lane.takenInWindow++;
      lane.waiting.add(new Waiting(alert, Map.of(alert.event(), 1L)));
    }
  }

  /** Sends what is due, one after another. */
  @SuppressWarnings("FutureReturnValueIgnored") // A courier's future never fails.
  void pump() {
    Webhook target;
    Message message;
    synchronized (this) {
      long now = clock.millis();
      Lane lane = sending || closed || now < pausedUntil ? null : nextLane(now);
      if (lane == null) {
        return;
      }
      if (lane.message == null) {
        lane.message = Message.of(lane.waiting.element().alert());
      }
      lane.lastTurn = ++turns;
      sending = true;
      target = webhook;
      message = lane.message;
    }
    courier
        .send(target, message)
        .thenAccept(
            outcome -> {
              report(target, settle(message.alert().event(), outcome), outcome);
              pump();
            });
  }

  private @Nullable Lane nextLane(long now) {
    if (missed.isDue(now) && lane(Event.SUPPRESSED).waiting.isEmpty()) {
      Map<Event, Long> counts = missed.take(now + webhook.limits().window().toMillis());
      Alert alert = Alerts.suppressed(counts, Instant.ofEpochMilli(now));
      lane(Event.SUPPRESSED).waiting.add(new Waiting(alert, counts));
    }
    return lanes.values().stream()
        .filter(lane -> !lane.waiting.isEmpty() && now >= lane.notBefore)
        .min(Comparator.comparingLong(lane -> lane.lastTurn))
        .orElse(null);
  }

  /** Tells whether the outcome is of another kind than the last, and so worth a line in the log. */
  private synchronized boolean settle(Event event, Outcome outcome) {
    sending = false;
    if (closed) {
      return false;
    }
    long now = clock.millis();
    Lane lane = lane(event);
    pausedUntil =
        now
            + Math.max(
                outcome.retryAfter().toMillis(), webhook.layout().format().pace().toMillis());
    if (outcome.result() == Outcome.Result.DELIVERED) {
      finishFirst(lane);
      missed.receiverWorks();
      tally.delivered().increment();
    } else if (outcome.result() == Outcome.Result.FAILED
        && lane.failures < webhook.limits().retries()) {
      lane.notBefore = now + backOff(lane.failures++);
      tally.retried().increment();
    } else {
      missed.failed(finishFirst(lane).standsFor());
      tally.failed().increment();
    }
    boolean isNews = outcome.result() != lastResult;
    lastResult = outcome.result();
    return isNews;
  }

  private static Waiting finishFirst(Lane lane) {
    lane.message = null;
    lane.failures = 0;
    lane.notBefore = 0;
    return lane.waiting.remove();
  }

  /** Between half and all of a time that doubles, so that replicas do not come back together. */
  private static long backOff(int earlierFailures) {
    long most =
        Math.min(LONGEST_BACK_OFF_MILLIS, FIRST_BACK_OFF_MILLIS << Math.min(earlierFailures, 20));
    return ThreadLocalRandom.current().nextLong(most / 2, most + 1);
  }

  private static void report(Webhook webhook, boolean isNews, Outcome outcome) {
    if (!isNews) {
      return;
    }
    switch (outcome.result()) {
      case DELIVERED -> LOG.info("The webhook {} takes alerts again", webhook.name());
      case FAILED -> LOG.warn("The webhook {} is failing: {}", webhook.name(), outcome.words());
      case REFUSED ->
          LOG.warn(
              "The webhook {} refuses alerts, which are not sent again: {}",
              webhook.name(),
              outcome.words());
    }
  }

  /** Sends what it can ahead of a shutdown, and tells whether more could go before the deadline. */
  boolean flush(long deadline) {
    synchronized (this) {
      missed.hurry();
    }
    pump();
    synchronized (this) {
      long now = clock.millis();
      return sending
          || (lastResult != Outcome.Result.FAILED
              && pausedUntil < deadline
              && (missed.isDue(now) || waiting() > 0));
    }
  }

  private int waiting() {
    return lanes.values().stream().mapToInt(lane -> lane.waiting.size()).sum();
  }

  /** Gives up what waits. */
  synchronized void close() {
    closed = true;
    int lost = waiting();
    if (lost > 0) {
      tally.failed().increment(lost);
      LOG.warn("Messages for the webhook {} that will not be sent: {}", webhook.name(), lost);
    }
    lanes.clear();
  }
}
