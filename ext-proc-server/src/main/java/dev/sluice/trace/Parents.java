package dev.sluice.trace;

import dev.sluice.engine.Witness;
import dev.sluice.filter.Visit;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.context.propagation.TextMapPropagator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a caller's place in its trace. Where there is none, the context is an invalid one. */
final class Parents {
  /** The threshold and the random value, from which a backend tells the rate of sampling. */
  private static final Pattern SAMPLING =
      Pattern.compile("(th|rv):[0-9a-f]{1,14}(;(th|rv):[0-9a-f]{1,14})?");

  private static final int LONGEST_FIELD = 1024;

  private static final TextMapGetter<Function<String, @Nullable String>> FIELDS =
      new TextMapGetter<>() {
        /** Only baggage is found by listing. */
        @Override
        public Iterable<String> keys(Function<String, @Nullable String> carrier) {
          return List.of();
        }

        @Override
        public @Nullable String get(
            @Nullable Function<String, @Nullable String> carrier, String key) {
          String value = carrier == null || key.equals("baggage") ? null : carrier.apply(key);
          return value == null || value.length() > LONGEST_FIELD ? null : value;
        }
      };

  private final TextMapPropagator propagator;

  Parents(TextMapPropagator propagator) {
    this.propagator = propagator;
  }

  /**
   * Envoy names its own span in the gRPC metadata, and leaves the request's headers as they are.
   */
  SpanContext in(Visit visit) {
    Function<String, @Nullable String> carrier = visit.noted(Witness.CARRIER);
    SpanContext gateways = carrier == null ? SpanContext.getInvalid() : read(carrier);
    // B3 asks for its headers in capitals.
    return gateways.isValid()
        ? gateways
        : read(name -> visit.request().get(name.toLowerCase(Locale.ROOT)));
  }

  SpanContext in(Message message) {
    JsonValue meta = Labels.metaOf(message);
    return meta == null ? SpanContext.getInvalid() : read(meta::getString);
  }

  /** The SDK would export a parent's whole {@code tracestate}, which can hold any text. */
  private SpanContext read(Function<String, @Nullable String> fields) {
    SpanContext found =
        Span.fromContext(propagator.extract(Context.root(), fields, FIELDS)).getSpanContext();
    if (found.getTraceState().isEmpty()) {
      return found;
    }
    String sampling = found.getTraceState().get("ot");
    return SpanContext.createFromRemoteParent(
        found.getTraceId(),
        found.getSpanId(),
        found.getTraceFlags(),
        sampling != null && SAMPLING.matcher(sampling).matches()
            ? TraceState.builder().put("ot", sampling).build()
            : TraceState.getDefault());
  }
}
