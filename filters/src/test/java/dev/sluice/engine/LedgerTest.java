package dev.sluice.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.filter.Origin;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LedgerTest {
  private static final byte[] CALL =
      "{\"jsonrpc\":\"2.0\",\"id\":7,\"method\":\"tools/call\",\"params\":{\"name\":\"read\"}}"
          .getBytes(UTF_8);

  private final List<Decision> recorded = new ArrayList<>();
  private final List<Decision> reported = new ArrayList<>();
  private final CompletableFuture<Boolean> safe = new CompletableFuture<>();

  private Inspection open(Mode mode, String method) {
    Ledger ledger =
        new Ledger() {
          @Override
          public boolean keepsAllows() {
            return true;
          }

          @Override
          public CompletableFuture<Boolean> record(Decision decision) {
            recorded.add(decision);
            return safe;
          }
        };
    Policies policies = new Policies(List.of(Policy.named("default").mode(mode).build()), Map.of());
    return new Engine(() -> policies, new Checks(List.of(), List.of()), reported::add, ledger)
        .open(
            new Origin("", "", "", "", ""),
            new Headers().add(":method", method),
            Delivery.WHOLE,
            Delivery.WHOLE);
  }

  private CompletableFuture<Step> call(Mode mode) {
    Inspection inspection = open(mode, "POST");
    assertThat(inspection.requestHeaders(false)).isDone();
    return inspection.body(Direction.REQUEST, CALL, true);
  }

  @Test
  void callWaitsUntilItsRecordIsSafe() {
    var step = call(Mode.ENFORCE);
    assertThat(step).isNotDone();

    safe.complete(true);

    assertThat(((Step.Forward) step.join()).body()).isEqualTo(CALL);
    assertThat(recorded)
        .singleElement()
        .satisfies(allow -> assertThat(allow.receipt()).hasSize(36));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void callWhoseRecordIsLostIsAnsweredWithABlock(boolean byException) {
    var step = call(Mode.ENFORCE);

    assertThat(byException ? safe.completeExceptionally(new IOException()) : safe.complete(false))
        .isTrue();

    assertThat(new String(((Step.Reply) step.join()).body(), UTF_8))
        .contains("\"id\":7", "receipt_emission_failed");
    assertThat(reported.get(1).direction()).isEqualTo(Direction.REQUEST);
  }

  @Test
  void monitorModeReportsALostRecordAndPassesTheCall() {
    safe.complete(false);

    assertThat(((Step.Forward) call(Mode.MONITOR).join()).body()).isEqualTo(CALL);
    assertThat(reported.get(1).reason()).isEqualTo("receipt_emission_failed");
  }

  @Test
  void requestWithoutAMessageIsRecordedButIsNoMessageToCount() {
    var step = open(Mode.ENFORCE, "DELETE").requestHeaders(true);
    assertThat(step).isNotDone();
    assertThat(recorded).extracting(Decision::method).containsExactly("DELETE");
    assertThat(reported).isEmpty();

    safe.complete(false);

    assertThat(((Step.Reply) step.join()).status()).isEqualTo(503);
  }
}
