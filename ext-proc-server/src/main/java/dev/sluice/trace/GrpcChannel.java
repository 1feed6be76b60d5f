package dev.sluice.trace;

import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.TlsChannelCredentials;
import io.opentelemetry.exporter.otlp.trace.OtlpGrpcSpanExporter;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * The SDK's gRPC exporter on a channel of our own. The one that the SDK would make for grpc-java
 * ignores the certificate variables, and never retries.
 */
final class GrpcChannel implements SpanExporter {
  private static final Map<String, ?> RETRY =
      Map.of(
          "maxAttempts",
          5.0,
          "initialBackoff",
          "1s",
          "maxBackoff",
          "5s",
          "backoffMultiplier",
          1.5,
          "retryableStatusCodes",
          List.of("UNAVAILABLE", "ABORTED"));

  private final ManagedChannel channel;
  private final SpanExporter exporter;

  @SuppressWarnings("deprecation") // There is no other way to give the exporter a channel.
  private GrpcChannel(OtlpGrpcSpanExporter configured, TraceVariables variables) {
    URI endpoint = variables.endpoint();
    boolean tls = endpoint.getScheme().equals("https");
    int port = endpoint.getPort() >= 0 ? endpoint.getPort() : tls ? 443 : 80;
    Map<String, ?> everyMethod = Map.of("name", List.of(Map.of()), "retryPolicy", RETRY);
    channel =
        Grpc.newChannelBuilderForAddress(
                endpoint.getHost(),
                port,
                tls ? credentials(variables) : InsecureChannelCredentials.create())
            .disableServiceConfigLookUp()
            .defaultServiceConfig(Map.of("methodConfig", List.of(everyMethod)))
            .build();
    exporter = configured.toBuilder().setChannel(channel).build();
    configured.shutdown();
  }

  /** An exporter of another protocol is returned as it is. */
  static SpanExporter under(SpanExporter configured, TraceVariables variables) {
    return configured instanceof OtlpGrpcSpanExporter grpc
        ? new GrpcChannel(grpc, variables)
        : configured;
  }

  private static ChannelCredentials credentials(TraceVariables variables) {
    TlsChannelCredentials.Builder tls = TlsChannelCredentials.newBuilder();
    String trusted = variables.otlp("CERTIFICATE");
    String chain = variables.otlp("CLIENT_CERTIFICATE");
    String key = variables.otlp("CLIENT_KEY");
    try {
      if (trusted != null) {
        tls.trustManager(new File(trusted));
      }
      if (chain != null && key != null) {
        tls.keyManager(new File(chain), new File(key));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return tls.build();
  }

  @Override
  public CompletableResultCode export(Collection<SpanData> spans) {
    return exporter.export(spans);
  }

  @Override
  public CompletableResultCode flush() {
    return exporter.flush();
  }

  @Override
  public CompletableResultCode shutdown() {
    return exporter.shutdown().whenComplete(channel::shutdownNow);
  }
}
