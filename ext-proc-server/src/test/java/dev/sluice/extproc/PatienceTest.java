package dev.sluice.extproc;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.envoyproxy.envoy.service.ext_proc.v3.ProcessingResponse;
import io.grpc.Metadata;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatienceTest {
  private final List<ProcessingResponse.Builder> sent = new ArrayList<>();
  private long nanos;

  private Patience told(String maxWait) {
    Metadata metadata = new Metadata();
    metadata.put(Metadata.Key.of("x-sluice-max-wait", Metadata.ASCII_STRING_MARSHALLER), maxWait);
    Patience patience = new Patience(metadata, () -> nanos, sent::add);
    patience.messageCame();
    return patience;
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1h", "5s", "-60s", "99999999999999999999s"})
  void withoutAUsableMaximumTheWaitEndsBeforeTheShippedTimeout(String maxWait) {
    Patience patience = told(maxWait);
    nanos += ofSeconds(3).toNanos();

    assertThat(patience.grant(ofSeconds(50))).isEqualTo(ofSeconds(5));
    assertThat(sent).isEmpty();
  }

  @Test
  void envoyIsAskedOnceForEachMessageHoweverShortTheWait() {
    Patience patience = told("60s");
    assertThat(patience.grant(ofSeconds(4))).isEqualTo(ofSeconds(4));
    assertThat(sent).hasSize(1);

    assertThat(patience.grant(ofSeconds(50))).isEqualTo(ofSeconds(50));
    nanos += ofSeconds(50).toNanos();
    assertThat(patience.grant(ofSeconds(50))).isEqualTo(ofSeconds(8));

    assertThat(sent)
        .singleElement()
        .satisfies(
            reply -> assertThat(reply.getOverrideMessageTimeout().getSeconds()).isEqualTo(60));
  }
}
