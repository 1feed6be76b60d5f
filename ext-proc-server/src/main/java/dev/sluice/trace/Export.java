package dev.sluice.trace;

import com.google.common.base.Throwables;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.opentelemetry.exporter.internal.FailedExportException.GrpcExportException;
import io.opentelemetry.exporter.internal.FailedExportException.HttpExportException;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import java.util.Collection;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the spans that the collector takes, and logs when it stops or resumes taking them. */
final class Export implements SpanExporter {
  private static final Logger LOG = LoggerFactory.getLogger(Export.class);

  private final SpanExporter exporter;
  private final String destination;
  private final Counter exported;
  private final AtomicBoolean failing = new AtomicBoolean();

  Export(SpanExporter exporter, String destination, MeterRegistry meters) {
    this.exporter = exporter;
    this.destination = destination;
    exported = counter(meters, "exported");
  }

  static Counter counter(MeterRegistry meters, String stage) {
    return Counter.builder("sluice.spans")
        .description("Sampled spans that have ended, and those that the collector has taken")
        .tag("stage", stage)
        .register(meters);
  }

  @Override
  public CompletableResultCode export(Collection<SpanData> spans) {
    int count = spans.size();
    CompletableResultCode result = exporter.export(spans);
    return result.whenComplete(
        () -> {
          if (result.isSuccess()) {
            exported.increment(count);
            if (failing.getAndSet(false)) {
              LOG.info("Spans reach {} again", destination);
            }
          } else if (!failing.getAndSet(true)) {
            LOG.warn(
                "Spans for {} are being lost: {}", destination, why(result.getFailureThrowable()));
          }
        });
  }

  /** Never the collector's own words. */
  private static String why(@Nullable Throwable failure) {
    if (failure instanceof HttpExportException http && http.getResponse() != null) {
      return "HTTP status " + http.getResponse().getStatusCode();
    }
    if (failure instanceof GrpcExportException grpc && grpc.getResponse() != null) {
      return "gRPC status " + grpc.getResponse().getStatusCode();
    }
    return failure == null
        ? "the export failed"
        : Throwables.getRootCause(failure).getClass().getSimpleName();
  }

  @Override
  public CompletableResultCode flush() {
    return exporter.flush();
  }

  @Override
  public CompletableResultCode shutdown() {
    return exporter.shutdown();
  }
}
