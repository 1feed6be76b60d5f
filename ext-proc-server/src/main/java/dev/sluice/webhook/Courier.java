package dev.sluice.webhook;

import java.util.concurrent.CompletableFuture;

/** Makes one attempt to deliver a message. */
interface Courier {
  /** Never blocks. The future never fails, and ends within about the webhook's timeout. */
  CompletableFuture<Outcome> send(Webhook webhook, Message message);
}
