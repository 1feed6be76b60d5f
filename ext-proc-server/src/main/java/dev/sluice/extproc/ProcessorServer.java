package dev.sluice.extproc;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.sluice.config.Config;
import dev.sluice.engine.Engine;
import dev.sluice.policy.MessageLimits;
import dev.sluice.telemetry.Metrics;
import dev.sluice.thread.Daemons;
import dev.sluice.tls.TlsFiles;
import io.envoyproxy.envoy.service.ext_proc.v3.ExternalProcessorGrpc;
import io.grpc.InsecureServerCredentials;
import io.grpc.Server;
import io.grpc.ServerCredentials;
import io.grpc.ServerServiceDefinition;
import io.grpc.TlsServerCredentials;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;

/** The gRPC server that Envoy calls: ext_proc and health. */
public final class ProcessorServer {
  private static final int ENVELOPE_BYTES = 1 << 20;
  private static final int METADATA_BYTES = 64 << 10;
  private static final int STREAM_WINDOW_BYTES = 1 << 20;

  private final HealthStatusManager health = new HealthStatusManager();
  private final ExecutorService workers =
      Executors.newFixedThreadPool(
          Runtime.getRuntime().availableProcessors(), Daemons.named("sluice-worker-%d"));
  private final ScheduledThreadPoolExecutor timers =
      new ScheduledThreadPoolExecutor(1, Daemons.named("sluice-timer"));
  private final @Nullable TlsFiles tlsFiles;
  private final Server server;

  /** Starts serving. */
  public ProcessorServer(
      InetSocketAddress address, Config.@Nullable Tls tls, Engine engine, Metrics metrics)
      throws IOException {
    Services services = new Services(engine, metrics, new EnvoySettings(), workers, timers);
    timers.setRemoveOnCancelPolicy(true);
    health.setStatus(ExternalProcessorGrpc.SERVICE_NAME, ServingStatus.SERVING);
    tlsFiles = tls == null ? null : TlsFiles.watch(tls, "server.tls");
    server =
        NettyServerBuilder.forAddress(address, credentials(tlsFiles))
            .addService(
                ServerServiceDefinition.builder(ExternalProcessorGrpc.getServiceDescriptor())
                    .addMethod(
                        ExternalProcessorGrpc.getProcessMethod(),
                        (call, metadata) -> new ProcessorStream(services, call, metadata))
                    .build())
            .addService(health.getHealthService())
            .directExecutor()
            // The engine refuses a large body with a reason; gRPC would just fail the stream.
            .maxInboundMessageSize(MessageLimits.BYTES_CEILING + ENVELOPE_BYTES)
            .maxInboundMetadataSize(METADATA_BYTES)
            .flowControlWindow(STREAM_WINDOW_BYTES)
            // By default, gRPC hangs up on a client that pings as often as Envoy should.
            .permitKeepAliveTime(1, TimeUnit.SECONDS)
            .permitKeepAliveWithoutCalls(true)
            .build()
            .start();
  }

  private static ServerCredentials credentials(@Nullable TlsFiles tls) {
    if (tls == null) {
      return InsecureServerCredentials.create();
    }
    TlsServerCredentials.Builder credentials =
        TlsServerCredentials.newBuilder().keyManager(tls.keyManager());
    TrustManager clients = tls.trustManager();
    if (clients != null) {
      credentials.trustManager(clients).clientAuth(TlsServerCredentials.ClientAuth.REQUIRE);
    }
    return credentials.build();
  }

  public int port() {
    return server.getPort();
  }

  /**
   * Reports "not serving", serves on for {@code delay} while Envoy notices, then takes no new
   * streams. Those still open after {@code timeout} end with an error.
   */
  public void drain(Duration delay, Duration timeout) {
    health.enterTerminalState();
    Uninterruptibles.sleepUninterruptibly(delay);
    try {
      server.shutdown().awaitTermination(timeout.toMillis(), TimeUnit.MILLISECONDS);
      server.shutdownNow().awaitTermination(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      server.shutdownNow();
      Thread.currentThread().interrupt();
    }
    workers.shutdownNow();
    timers.shutdownNow();
    if (tlsFiles != null) {
      tlsFiles.close();
    }
  }
}
