package dev.sluice.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import com.google.common.base.Splitter;
import com.google.common.base.Throwables;
import dev.sluice.engine.Ledger;
import dev.sluice.testkit.Certificates;
import dev.sluice.testkit.Checkout;
import io.grpc.ServerCredentials;
import io.grpc.TlsServerCredentials;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

/** The standard variables, with the real SDK and a collector. */
class ExportTest {
  private static final String OTLP = "OTEL_EXPORTER_OTLP_";
  private static final String KEY = "heron4417";

  private final Collector collector = new Collector();
  private final MeterRegistry meters = new SimpleMeterRegistry();
  private final Map<String, String> environment = new HashMap<>();

  @AfterEach
  void stop() {
    collector.close();
  }

  @ParameterizedTest
  @CsvSource({"grpc, grpc", "http/protobuf, /v1/traces"})
  void spansAloneGoWhereTheVariablesSayAndAreFlushedAtTheEnd(String protocol, String path) {
    environment.put("OTEL_SERVICE_NAME", "edge");
    environment.put("OTEL_RESOURCE_ATTRIBUTES", "region=north");
    environment.put("OTEL_METRICS_EXPORTER", "otlp");
    environment.put("OTEL_LOGS_EXPORTER", "otlp");
    environment.put("OTEL_PROPAGATORS", "b3multi");
    environment.put("OTEL_TRACES_SAMPLER", "parentbased_always_off");
    try (Tracing tracing = start(protocol)) {
      request(tracing);
      request(
          tracing,
          "x-b3-traceid",
          "a".repeat(32),
          "x-b3-spanid",
          "b".repeat(16),
          "x-b3-sampled",
          "1");
    }

    await().pollDelay(Duration.ZERO).until(() -> count("exported") == 1);
    assertThat(count("ended")).isOne();
    assertThat(collector.spans("edge"))
        .extracting(span -> Collector.hex(span.getTraceId()))
        .containsExactly("a".repeat(32));
    assertThat(collector.resources().get(0)).containsEntry("region", "north");
    assertThat(collector.calls).containsExactly(path + " Bearer " + KEY);
  }

  @Test
  void grpcUsesTheCertificateVariables(@TempDir Path folder) throws IOException {
    Certificates authority = Certificates.in(folder);
    Certificates.Issued server = authority.issue("collector", "127.0.0.1");
    Certificates.Issued client = authority.issue("sluice");
    ServerCredentials mutual =
        TlsServerCredentials.newBuilder()
            .keyManager(server.certFile().toFile(), server.keyFile().toFile())
            .trustManager(authority.caFile().toFile())
            .clientAuth(TlsServerCredentials.ClientAuth.REQUIRE)
            .build();
    try (Collector secure = new Collector(mutual)) {
      environment.put(OTLP + "TRACES_ENDPOINT", secure.url("grpc").replace("http:", "https:"));
      environment.put(OTLP + "CERTIFICATE", authority.caFile().toString());
      environment.put(OTLP + "CLIENT_CERTIFICATE", client.certFile().toString());
      environment.put(OTLP + "CLIENT_KEY", client.keyFile().toString());
      environment.put(OTLP + "COMPRESSION", "gzip");
      environment.put("OTEL_RESOURCE_ATTRIBUTES", "service.name=edge");
      try (Tracing tracing = start("grpc")) {
        request(tracing);
      }

      assertThat(secure.awaitSpans("edge", 1, span -> true)).hasSize(1);
    }
  }

  @ParameterizedTest
  @CsvSource({"grpc, gRPC status UNAUTHENTICATED", "http/protobuf, HTTP status 307"})
  void refusalIsLoggedByItsStatusAloneAndNoRedirectIsFollowed(String protocol, String why) {
    List<String> log = new CopyOnWriteArrayList<>();
    AppenderBase<ILoggingEvent> appender =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            log.add(event.getFormattedMessage());
          }
        };
    appender.start();
    Logger logger = (Logger) LoggerFactory.getLogger(Export.class);
    logger.addAppender(appender);
    collector.mood = Collector.Mood.REFUSING;
    try (Tracing tracing = start(protocol)) {
      request(tracing);
    }

    String line =
        "Spans for %s by %s are being lost: %s".formatted(collector.url(protocol), protocol, why);
    await().pollDelay(Duration.ZERO).until(() -> log.contains(line));
    logger.detachAppender(appender);
    assertThat(collector.calls).hasSize(1);
    assertThat(count("exported")).isZero();
  }

  @Test
  void silentCollectorHoldsUpNeitherTrafficNorShutdown() {
    collector.mood = Collector.Mood.SILENT;
    environment.put(OTLP + "TIMEOUT", "3600000");
    environment.put("OTEL_BSP_EXPORT_TIMEOUT", "3600000");
    environment.put("OTEL_BSP_MAX_QUEUE_SIZE", "4");
    environment.put("OTEL_BSP_MAX_EXPORT_BATCH_SIZE", "1");
    try (Tracing tracing = start("grpc")) {
      request(tracing);
      await().pollDelay(Duration.ZERO).until(() -> !collector.calls.isEmpty());
      for (int i = 0; i < 20; i++) {
        request(tracing);
      }
    }

    assertThat(count("ended")).isEqualTo(21);
    assertThat(count("exported")).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        OTLP + "HEADERS=Bearer " + KEY,
        OTLP + "HEADERS=Authorization: Basic " + KEY + "==",
        OTLP + "HEADERS=key=%zz" + KEY,
        OTLP + "TRACES_HEADERS=key=%0a" + KEY,
        OTLP + "HEADERS=host=" + KEY,
        OTLP + "ENDPOINT=127.0.0.1:1",
        OTLP + "ENDPOINT=http://kim:" + KEY + "@127.0.0.1:1",
        OTLP + "TRACES_ENDPOINT=http://127.0.0.1:1?key=" + KEY,
        OTLP + "TRACES_ENDPOINT=http://127.0.0.1:1/" + KEY,
        OTLP + "PROTOCOL=http/json",
        OTLP + "COMPRESSION=zip",
        OTLP + "TIMEOUT=soon",
        OTLP + "CLIENT_KEY=" + KEY,
        "OTEL_TRACES_EXPORTER=zipkin",
        "OTEL_TRACES_SAMPLER=often",
        "OTEL_TRACES_SAMPLER_ARG=10",
        "OTEL_PROPAGATORS=smoke",
        "OTEL_RESOURCE_ATTRIBUTES=north",
        "OTEL_BSP_MAX_QUEUE_SIZE=0",
        "OTEL_CONFIG_FILE=otel.yaml"
      })
  void wrongVariableIsNamedAndNoKeyIsShown(String assignment) {
    List<String> parts = Splitter.on('=').limit(2).splitToList(assignment);
    environment.put("OTEL_TRACES_SAMPLER", "traceidratio");
    environment.put(parts.get(0), parts.get(1));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> start("grpc"))
        .withMessageContaining(parts.get(0))
        .satisfies(
            error -> assertThat(Throwables.getStackTraceAsString(error)).doesNotContain(KEY));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tracing.check(new TraceVariables(environment)))
        .withMessageContaining(parts.get(0));
  }

  @ParameterizedTest
  @CsvSource({
    "OTEL_SERVICE_NAME=a, false",
    "OTEL_EXPORTER_OTLP_ENDPOINT=, false",
    "OTEL_EXPORTER_OTLP_METRICS_ENDPOINT=a, false",
    "OTEL_EXPORTER_OTLP_ENDPOINT=a OTEL_SDK_DISABLED=TRUE, false",
    "OTEL_EXPORTER_OTLP_ENDPOINT=a OTEL_TRACES_EXPORTER=none, false",
    "OTEL_EXPORTER_OTLP_ENDPOINT=a OTEL_SDK_DISABLED=false, true",
    "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT=a, true",
    "OTEL_TRACES_EXPORTER=otlp, true"
  })
  void onlyAnEndpointOrAnExporterSwitchesSpansOn(String assignments, boolean on) {
    Map<String, String> given = Splitter.on(' ').withKeyValueSeparator('=').split(assignments);

    assertThat(new TraceVariables(given).askForSpans()).isEqualTo(on);
  }

  @Test
  void manualsExampleIsAccepted() throws IOException {
    Pattern.compile("(?m)^export (\\w+)=(\\S+)")
        .matcher(Files.readString(Checkout.root().resolve("docs/traces.md")))
        .results()
        .forEach(line -> environment.put(line.group(1), line.group(2)));
    assertThat(environment.remove(OTLP + "ENDPOINT")).startsWith("http://127.0.0.1:");

    start(environment.get(OTLP + "PROTOCOL")).close();
    assertThat(collector.calls).as("connections with no span to send").isEmpty();
  }

  private Tracing start(String protocol) {
    environment.putIfAbsent(OTLP + "ENDPOINT", collector.url(protocol));
    environment.putIfAbsent(OTLP + "PROTOCOL", protocol);
    environment.putIfAbsent(OTLP + "HEADERS", "Authorization=Bearer%20" + KEY);
    return Tracing.start(new TraceVariables(environment), meters);
  }

  private static void request(Tracing tracing, String... headers) {
    new Passage(List.of(tracing.gate()), Ledger.NONE, "default", "GET", headers).close();
  }

  private double count(String stage) {
    return meters.get("sluice.spans").tag("stage", stage).counter().count();
  }
}
