package dev.sluice.trace;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Throwables;
import dev.sluice.filter.Gate;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdkBuilder;
import io.opentelemetry.sdk.autoconfigure.internal.AutoConfigureUtil;
import io.opentelemetry.sdk.autoconfigure.spi.ConfigurationException;
import io.opentelemetry.sdk.autoconfigure.spi.internal.DefaultConfigProperties;
import java.time.InstantSource;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running OpenTelemetry SDK, and the gate that feeds it. */
public final class Tracing implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Tracing.class);

  /** Kept here, or its level would be collected with it. */
  private static final java.util.logging.Logger SDK_LOG =
      java.util.logging.Logger.getLogger("io.opentelemetry");

  private static final Pattern PROPERTY = Pattern.compile("\\botel(\\.[a-z]+)+");
  private static final int FLUSH_SECONDS = 2;

  private final OpenTelemetrySdk sdk;
  private final TraceGate gate;

  private Tracing(OpenTelemetrySdk sdk, MeterRegistry meters) {
    this.sdk = sdk;
    gate = new TraceGate(sdk, InstantSource.system(), Export.counter(meters, "ended")::increment);
  }

  /**
   * Starts the SDK, which connects when it has spans to send.
   *
   * @throws IllegalArgumentException if a variable is wrong
   */
  public static Tracing start(TraceVariables variables, MeterRegistry meters) {
    Tracing tracing = new Tracing(sdkFor(variables, meters), meters);
    LOG.info("Sending spans to {}", variables.destination());
    return tracing;
  }

  /** Throws what {@link #start} would, and connects to nothing. */
  public static void check(TraceVariables variables) {
    sdkFor(variables, new SimpleMeterRegistry()).close();
  }

  private static OpenTelemetrySdk sdkFor(TraceVariables variables, MeterRegistry meters) {
    variables.check();
    // The SDK quotes a collector's answer, which may quote our key. Export reports in its place.
    SDK_LOG.setLevel(Level.OFF);
    AutoConfiguredOpenTelemetrySdkBuilder builder =
        AutoConfiguredOpenTelemetrySdk.builder()
            .disableShutdownHook()
            .addSpanExporterCustomizer(
                (exporter, config) ->
                    new Export(
                        GrpcChannel.under(exporter, variables), variables.destination(), meters));
    // Only what was checked counts, and no system property.
    AutoConfigureUtil.setConfigPropertiesCustomizer(
        builder, found -> DefaultConfigProperties.createFromMap(variables.properties()));
    try {
      return builder.build().getOpenTelemetrySdk();
    } catch (ConfigurationException e) {
      throw new IllegalArgumentException("an OTEL_ variable is wrong: " + explain(e), e);
    }
  }

  private static String explain(ConfigurationException failure) {
    String message =
        Throwables.getCausalChain(failure).stream()
            .map(cause -> requireNonNullElse(cause.getMessage(), ""))
            .filter(text -> !text.isEmpty() && !text.startsWith("Unexpected configuration"))
            .findFirst()
            .orElse("the SDK does not say which");
    return PROPERTY
        .matcher(message)
        .replaceAll(name -> name.group().toUpperCase(Locale.ROOT).replace('.', '_'));
  }

  /** To run before every other gate. */
  public Gate gate() {
    return gate;
  }

  public void tick() {
    gate.serverRequests().expire();
  }

  /** Sends what is queued, if the collector takes it soon. */
  @Override
  public void close() {
    gate.serverRequests().giveUp();
    if (!sdk.shutdown().join(FLUSH_SECONDS, TimeUnit.SECONDS).isDone()) {
      LOG.warn("The last spans may be lost: the collector took more than {} s", FLUSH_SECONDS);
    }
  }
}
