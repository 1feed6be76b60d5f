package dev.sluice.webhook;

import dev.sluice.approval.Approval;
import dev.sluice.approval.Summary;
import dev.sluice.audit.Entry;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.pin.Pin;
import dev.sluice.pin.Version;
import dev.sluice.session.Tier;
import dev.sluice.session.TierChange;
import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;

/** Made-up alerts, with which an operator tries a webhook. */
public final class Samples {
  private static final String AGENT = "sample-agent";
  private static final String SERVER = "sample-server";
  private static final String TOOL = "send_note";
  private static final String RULE = "aws-access-key-id";
  private static final String DETAIL = "the request holds what looks like a credential";
  private static final String PATH = "$.params.arguments.text";
  private static final String RECEIPT = "00000000-0000-7000-8000-000000000000";

  private Samples() {}

  /**
   * Sends one, marked as a test, whatever the webhook is routed, and does not try again.
   *
   * @return how the receiver answered
   * @throws IOException if it did not take it
   */
  public static String send(Webhook webhook, Event event) throws IOException {
    Message message = Message.of(of(event, Instant.now()).asTest());
    Outcome outcome = new HttpCourier(InstantSource.system()).send(webhook, message).join();
    if (outcome.result() != Outcome.Result.DELIVERED) {
      throw new IOException(
          "the webhook " + webhook.name() + " did not take the sample: " + outcome.words());
    }
    return outcome.words();
  }

  static Alert of(Event event, Instant now) {
    Alerts alerts = new Alerts(Map.of(RULE, "secrets"));
    return switch (event) {
      case BLOCK -> alerts.block(entry(now));
      case APPROVAL -> alerts.approval(approval(now.toEpochMilli()), List.of(cause()));
      case PIN_CHANGE ->
          Alerts.pinChange(
              new Pin(SERVER, TOOL, "", List.of()),
              new Version("0".repeat(64), "", Version.Standing.CHANGED, now, null, null));
      case TIER_CHANGE ->
          Alerts.tierChange(
              new TierChange(AGENT, Tier.NONE, Tier.SOFT, now, "on_high", "", TOOL + " dlp_match"));
      case SUPPRESSED -> Alerts.suppressed(Map.of(Event.BLOCK, 12L), now);
    };
  }

  private static Entry entry(Instant now) {
    Entry.Finding finding =
        new Entry.Finding("dlp_match", DETAIL, "", "", PATH, List.of(RULE), 90, List.of());
    return new Entry(
        RECEIPT,
        now,
        "req-" + RECEIPT,
        AGENT,
        "jwt",
        "192.0.2.1",
        "mcp",
        "default",
        false,
        SERVER,
        "request",
        "tools/call",
        TOOL,
        "block",
        List.of(finding));
  }

  private static Cause cause() {
    return new Cause(BlockReason.DLP_MATCH, DETAIL)
        .withEvidence(new Evidence(List.of(RULE), 90, List.of(), PATH, 0, 0));
  }

  private static Approval approval(long now) {
    Summary request =
        new Summary(
            AGENT, "default", SERVER, "POST", "", "", "tools/call", TOOL, "", "", List.of(), 0);
    return new Approval(
        "0".repeat(12), Approval.State.PENDING, request, List.of(), now, now + 60_000, 0, "", 0);
  }
}
