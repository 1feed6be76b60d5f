package dev.sluice.webhook;

import com.google.common.base.Suppliers;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.sluice.approval.Approval;
import dev.sluice.audit.Entry;
import dev.sluice.block.Cause;
import dev.sluice.engine.Decision;
import dev.sluice.pin.Pin;
import dev.sluice.pin.Version;
import dev.sluice.policy.Policy;
import dev.sluice.scan.RuleSummary;
import dev.sluice.session.TierChange;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Hears what happens, and puts it in the outbox of each webhook that wants it. Thread-safe. Only
 * {@link #close} blocks.
 */
public final class Webhooks implements AutoCloseable {
  private static final Duration TIME_TO_FLUSH = Duration.ofSeconds(2);
  private static final Duration FLUSH_STEP = Duration.ofMillis(10);

  private final MeterRegistry meters;
  private final InstantSource clock;
  private final Supplier<Courier> courier;
  private volatile Map<String, Outbox> outboxes = Map.of();
  private volatile Alerts alerts = new Alerts(Map.of());

  public Webhooks(MeterRegistry meters, InstantSource clock) {
    this(meters, clock, Suppliers.memoize(() -> new HttpCourier(clock)));
  }

  Webhooks(MeterRegistry meters, InstantSource clock, Supplier<Courier> courier) {
    this.meters = meters;
    this.clock = clock;
    this.courier = courier;
  }

  /** Takes up the webhooks, which all policies share. One that keeps its name keeps its outbox. */
  public synchronized void adopt(Policy any) {
    List<Webhook> webhooks = any.get(Webhook.ALL);
    if (!webhooks.isEmpty()) {
      alerts =
          new Alerts(
              any.detection().scanner().rules().stream()
                  .collect(Collectors.toMap(RuleSummary::id, rule -> rule.category().key())));
    }
    Map<String, Outbox> earlier = new HashMap<>(outboxes);
    Map<String, Outbox> next = new HashMap<>();
    for (Webhook webhook : webhooks) {
      Outbox outbox = earlier.remove(webhook.name());
      if (outbox == null) {
        outbox = new Outbox(webhook, courier.get(), clock, Tally.of(webhook.name(), meters));
      }
      outbox.adopt(webhook);
      next.put(webhook.name(), outbox);
    }
    outboxes = Map.copyOf(next);
    earlier.values().forEach(Outbox::close);
  }

  /** The other messages of a blocked batch are refused too, but are no news. */
  public void decided(Decision decision) {
    if (decision.action() == Decision.Action.BLOCK && !decision.causes().get(0).isBorrowed()) {
      tell(() -> alerts.block(Entry.of(decision, clock.instant())));
    }
  }

  public void approvalWanted(Approval approval, List<Cause> causes) {
    tell(() -> alerts.approval(approval, causes));
  }

  public void pinChanged(Pin pin, Version change) {
    tell(() -> Alerts.pinChange(pin, change));
  }

  public void tierChanged(TierChange change) {
    tell(() -> Alerts.tierChange(change));
  }

  private void tell(Supplier<Alert> news) {
    Map<String, Outbox> now = outboxes;
    if (!now.isEmpty()) {
      Alert alert = news.get();
      now.values().forEach(outbox -> outbox.offer(alert));
    }
  }

  /** Starts sending what is due. Nothing is sent without it. */
  public void tick() {
    outboxes.values().forEach(Outbox::pump);
  }

  /** Gives working receivers a moment to take what waits. */
  @Override
  public synchronized void close() {
    long deadline = clock.millis() + TIME_TO_FLUSH.toMillis();
    for (long step = TIME_TO_FLUSH.dividedBy(FLUSH_STEP); step > 0 && flush(deadline); step--) {
      Uninterruptibles.sleepUninterruptibly(FLUSH_STEP);
    }
    outboxes.values().forEach(Outbox::close);
    outboxes = Map.of();
  }

  private boolean flush(long deadline) {
    boolean busy = false;
    for (Outbox outbox : outboxes.values()) {
      busy |= outbox.flush(deadline);
    }
    return busy;
  }
}
