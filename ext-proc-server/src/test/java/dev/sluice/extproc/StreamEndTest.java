package dev.sluice.extproc;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.sluice.engine.Decision;
import dev.sluice.engine.Engine;
import dev.sluice.policy.Policies;
import dev.sluice.telemetry.Metrics;
import dev.sluice.testkit.Loopback;
import io.envoyproxy.envoy.extensions.filters.http.ext_proc.v3.ProcessingMode.BodySendMode;
import io.envoyproxy.envoy.service.ext_proc.v3.HttpBody;
import io.envoyproxy.envoy.service.ext_proc.v3.HttpHeaders;
import io.envoyproxy.envoy.service.ext_proc.v3.ProcessingRequest;
import io.envoyproxy.envoy.service.ext_proc.v3.ProtocolConfiguration;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How a stream ends when its client does what Envoy cannot be made to. */
class StreamEndTest {
  private static final ProcessingRequest HEADERS =
      ProcessingRequest.newBuilder()
          .setProtocolConfig(
              ProtocolConfiguration.newBuilder()
                  .setRequestBodyMode(BodySendMode.FULL_DUPLEX_STREAMED)
                  .setResponseBodyMode(BodySendMode.STREAMED))
          .setRequestHeaders(HttpHeaders.getDefaultInstance())
          .build();
  private static final ProcessingRequest RESPONSE =
      ProcessingRequest.newBuilder()
          .setResponseHeaders(HttpHeaders.newBuilder().setEndOfStream(true))
          .build();

  private Consumer<Decision> listener = decision -> {};

  @Test
  void endsWithOkOnlyOnceBothDirectionsAreRead() throws IOException {
    assertThat(endOf(HEADERS, body("{\"method\":\"ping\"}", true), RESPONSE))
        .isEqualTo(Status.Code.OK);
    assertThat(endOf(HEADERS, body("{\"method\":\"ping\"}", true))).isEqualTo(Status.Code.ABORTED);
    assertThat(endOf(HEADERS, body("{\"method\":", false), RESPONSE))
        .isEqualTo(Status.Code.ABORTED);
    assertThat(endOf()).isEqualTo(Status.Code.ABORTED);
  }

  @Test
  void messageOutOfOrderEndsWithAnError() throws IOException {
    assertThat(endOf(HEADERS, HEADERS)).isEqualTo(Status.Code.INTERNAL);
    assertThat(endOf(HEADERS, ProcessingRequest.getDefaultInstance()))
        .isEqualTo(Status.Code.INTERNAL);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1 << 20})
  void errorOutsideTheFiltersEndsWithAnErrorOnAnyThread(int padding) throws IOException {
    listener =
        decision -> {
          throw new IllegalStateException("broken");
        };

    assertThat(endOf(HEADERS, body("{\"method\":\"ping\"}" + " ".repeat(padding), true), RESPONSE))
        .isEqualTo(Status.Code.INTERNAL);
  }

  private static ProcessingRequest body(String text, boolean end) {
    return ProcessingRequest.newBuilder()
        .setRequestBody(
            HttpBody.newBuilder().setBody(ByteString.copyFromUtf8(text)).setEndOfStream(end))
        .build();
  }

  private Status.Code endOf(ProcessingRequest... messages) throws IOException {
    Engine engine = new Engine(() -> new Policies(List.of(), Map.of()), List.of(), listener);
    ProcessorServer server =
        new ProcessorServer(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            null,
            engine,
            new Metrics());
    ManagedChannel channel =
        Grpc.newChannelBuilderForAddress(
                Loopback.HOST, server.port(), InsecureChannelCredentials.create())
            .build();
    try {
      return WarmUp.play(channel, List.of(messages)).getCode();
    } finally {
      channel.shutdownNow();
      server.drain(Duration.ZERO, Duration.ZERO);
    }
  }
}
