package dev.sluice.server;

import static java.util.Objects.requireNonNull;

import dev.sluice.engine.Decision;
import dev.sluice.policy.Policies;
import dev.sluice.webhook.Webhooks;

/** Alerts. Its threads start with the first message. */
final class WebhookFeature implements Feature {
  private final Webhooks webhooks;

  WebhookFeature(Webhooks webhooks) {
    this.webhooks = webhooks;
  }

  @Override
  public void decided(Decision decision) {
    webhooks.decided(decision);
  }

  @Override
  public void tick() {
    webhooks.tick();
  }

  @Override
  public void prepare(Policies next) {
    webhooks.adopt(requireNonNull(next.named(Policies.DEFAULT)));
  }

  @Override
  public void close() {
    webhooks.close();
  }
}
