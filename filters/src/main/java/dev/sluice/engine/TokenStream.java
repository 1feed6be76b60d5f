package dev.sluice.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.filter.Verdict;
import dev.sluice.json.Edit;
import dev.sluice.json.Splicer;
import dev.sluice.llm.Deltas;
import dev.sluice.llm.Shape;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Payload;
import dev.sluice.policy.Protocol;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Judges a server's messages where there may be one for each token, whatever frames them. Their
 * text is joined in a {@link RollingWindow}, a finding is reported once, and bytes are charged in
 * bulk.
 *
 * <p>Make one call at a time. Messages go to their consumers in order, perhaps during a later call.
 * Once {@code onCut} has had the error that ends the stream, make no more calls.
 */
final class TokenStream {
  private final Judge judge;
  private final OpenCalls openCalls;
  private final Consumer<Ruling> onCut;
  private final Findings findings;
  private final RollingWindow window;
  private final Meter meter;
  private @Nullable Shape shape;

  TokenStream(Judge judge, OpenCalls openCalls, Consumer<Ruling> onCut) {
    this.judge = judge;
    this.openCalls = openCalls;
    this.onCut = onCut;
    this.findings = new Findings(judge);
    this.window = new RollingWindow(judge, findings);
    this.meter = new Meter(judge);
  }

  /** Judges a message that took {@code size} bytes with its framing. */
  CompletableFuture<@Nullable Void> take(Payload payload, int size, Consumer<Ruling> out) {
    Deltas deltas = Deltas.in(payload.json());
    shape = deltas.shape() == null ? shape : deltas.shape();
    int billed = payload.messages().stream().mapToInt(Message::size).sum();
    return cutIfDenied(
        meter
            .count(billed)
            .thenCompose(
                bill ->
                    bill instanceof Verdict.Deny
                        ? completedFuture(bill)
                        : judge
                            .verdicts(payload.sized(0))
                            .thenCompose(verdicts -> add(payload, verdicts, deltas, size, out))));
  }

  /** Keeps the place of what needs no verdict, or has had one. */
  CompletableFuture<@Nullable Void> pass(int size, Runnable out) {
    return cutIfDenied(window.add(size, out));
  }

  /** Judges and releases what is held, when no more text is to come. */
  CompletableFuture<@Nullable Void> finish() {
    return cutIfDenied(window.finish());
  }

  /**
   * Whether a model's client reads this, for which an error is the end, and a gap a wrong answer.
   */
  boolean isFromModel() {
    return shape != null || judge.exchange().protocol() == Protocol.LLM;
  }

  /** Reports a denial, and ends the stream with it. */
  void cut(Verdict denial) {
    Ruling ruling = Ruling.unaddressed(denial, judge, openCalls);
    onCut.accept(
        shape == null || ruling.answersCall()
            ? ruling
            : new Ruling(
                shape.streamError(requireNonNull(ruling.block())).getBytes(UTF_8),
                ruling.block(),
                /* denied= */ true,
                /* answersCall= */ false));
  }

  int heldBytes() {
    return window.heldBytes();
  }

  private CompletableFuture<Verdict> add(
      Payload payload, List<Verdict> verdicts, Deltas deltas, int size, Consumer<Ruling> out) {
    Verdict verdict = verdicts.get(0);
    boolean denied = verdict instanceof Verdict.Deny;
    if (denied
        && (isFromModel()
            || judge.exchange().protocol() == Protocol.A2A
            || !deltas.pieces().isEmpty())) {
      return completedFuture(verdict);
    }
    if (denied || payload.isBatch()) {
      Ruling ruling = Ruling.on(payload, verdicts, judge, openCalls);
      return window.add(size + ruling.bytes().length, () -> out.accept(ruling));
    }
    Message message = payload.messages().get(0);
    Call answered = openCalls.closeBy(message);
    // JSON-RPC that is not A2A may be MCP under another name, where each message is on record.
    boolean mayBeMcp = message.isJsonRpc() && judge.exchange().protocol() != Protocol.A2A;
    if (mayBeMcp || findings.isNew(verdict)) {
      findings.report(message, answered, verdict);
    }
    return window.add(
        deltas,
        size,
        Verdict.editsOf(verdict),
        edits -> out.accept(edited(payload, edits, answered != null)));
  }

  private Ruling edited(Payload payload, List<Edit> edits, boolean answersCall) {
    return edits.isEmpty()
        ? Ruling.UNTOUCHED
        : new Ruling(
            Splicer.apply(payload.json().document(), edits),
            findings.rewrite(),
            /* denied= */ false,
            answersCall);
  }

  private CompletableFuture<@Nullable Void> cutIfDenied(CompletableFuture<Verdict> outcome) {
    return outcome.thenAccept(
        verdict -> {
          if (verdict instanceof Verdict.Deny) {
            cut(verdict);
          }
        });
  }
}
