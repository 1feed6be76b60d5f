package dev.sluice.webhook;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;

/** What has become of one webhook's messages. */
record Tally(Counter delivered, Counter retried, Counter suppressed, Counter failed) {
  static Tally of(String webhook, MeterRegistry meters) {
    return new Tally(
        counter(webhook, "delivered", meters),
        counter(webhook, "retried", meters),
        counter(webhook, "suppressed", meters),
        counter(webhook, "failed", meters));
  }

  private static Counter counter(String webhook, String result, MeterRegistry meters) {
    return Counter.builder("sluice.webhook.messages")
        .description("Messages for webhooks, by what became of them")
        .tags("webhook", webhook, "result", result)
        .register(meters);
  }
}
