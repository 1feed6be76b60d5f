package dev.sluice.extproc;

import com.google.protobuf.Struct;
import com.google.protobuf.Value;
import dev.sluice.engine.Decision;
import dev.sluice.engine.Inspection;
import dev.sluice.filter.Exchange;
import dev.sluice.policy.Mode;
import dev.sluice.telemetry.TrafficText;
import io.envoyproxy.envoy.service.ext_proc.v3.ProcessingResponse;
import org.jspecify.annotations.Nullable;

/** A decision as Envoy's dynamic metadata, for its access log and for later filters. */
final class DecisionMetadata {
  private boolean described;
  private @Nullable Decision describedOutcome;

  /** Adds to a reply what Envoy has not been told of one exchange. */
  void describe(Inspection inspection, boolean requestEnded, ProcessingResponse.Builder reply) {
    Decision outcome = inspection.outcome();
    @SuppressWarnings("ReferenceEquality") // The outcome is replaced only by a stricter one.
    boolean changed = outcome != describedOutcome;
    if (changed || (!described && requestEnded)) {
      described = true;
      describedOutcome = outcome;
      reply.setDynamicMetadata(of(inspection.exchange(), outcome));
    }
  }

  /** Envoy merges this into what came before, key by key. Without a decision, nothing was amiss. */
  private static Struct of(Exchange exchange, @Nullable Decision decision) {
    Struct.Builder fields = Struct.newBuilder();
    put(fields, "policy", exchange.policy().name());
    put(fields, "agent", exchange.agent());
    put(fields, "action", (decision == null ? Decision.Action.ALLOW : decision.action()).key());
    put(fields, "mode", exchange.policy().mode() == Mode.MONITOR ? "monitor" : "");
    if (decision != null) {
      put(fields, "reason", decision.reason());
      put(fields, "receipt", decision.receipt());
      put(fields, "method", TrafficText.masked(exchange.policy(), decision.method()));
      put(fields, "tool", TrafficText.masked(exchange.policy(), decision.tool()));
    }
    return Struct.newBuilder()
        .putFields("sluice", Value.newBuilder().setStructValue(fields).build())
        .build();
  }

  private static void put(Struct.Builder fields, String name, String value) {
    if (!value.isEmpty()) {
      fields.putFields(name, Value.newBuilder().setStringValue(value).build());
    }
  }
}
