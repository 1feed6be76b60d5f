package dev.sluice.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.block.Block;
import dev.sluice.block.BlockStyle;
import dev.sluice.block.Cause;
import dev.sluice.filter.Approver;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Secrets;
import dev.sluice.filter.Verdict;
import dev.sluice.filter.Visit;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Answers;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Dialect;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.Text;
import dev.sluice.mcp.Texts;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Protocol;
import dev.sluice.scan.Category;
import dev.sluice.scan.Scan;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gets verdicts for the messages of one exchange, and reports each as a decision. */
final class Judge {
  private Exchange exchange;
  private final Speech speech;
  private final Checks checks;
  private final Consumer<Decision> listener;
  private final Ledger ledger;
  private final Supplier<String> ids;
  private @Nullable CompletableFuture<Boolean> unsafeRecords;
  private @Nullable String requestId;
  private @Nullable Decision outcome;
  private boolean bound;

  Judge(
      Exchange exchange,
      Checks checks,
      Consumer<Decision> listener,
      Ledger ledger,
      Supplier<String> ids) {
    this.ledger = ledger;
    this.exchange = exchange;
    this.speech = new Speech(exchange, exchange.visit().request());
    this.checks = checks;
    this.listener = listener;
    this.ids = ids;
  }

  Exchange exchange() {
    return exchange;
  }

  Speech speech() {
    return speech;
  }

  Policy policy() {
    return exchange.policy();
  }

  Secrets secrets() {
    return checks.secretsOn(exchange.policy(), exchange.origin());
  }

  /** Reports that a secret of the gateway's was taken out of the response. */
  Block reportEcho(OpenCalls openCalls) {
    return decide(Direction.RESPONSE, openCalls.only(), Censor.REDACTED).block();
  }

  void adopt(Policy policy) {
    exchange = exchange.under(policy);
  }

  /** On a socket, each message has a visit of its own. */
  void turnTo(Visit visit, List<Call> calls) {
    exchange = new Exchange(policy(), exchange.origin(), exchange.agentLabel(), calls, visit);
  }

  void noteCalls(List<Call> calls) {
    exchange = exchange.withCalls(calls);
  }

  @Nullable Decision outcome() {
    return outcome;
  }

  /** Reports a denial that takes the place of whatever was decided of the request. */
  Decision overrule(@Nullable Call call, Verdict denial) {
    outcome = null;
    return decide(Direction.REQUEST, call, denial);
  }

  /** Whether a block has been decided that monitor mode must carry out too. */
  boolean isBound() {
    return bound;
  }

  /**
   * Whether a blocked message's id may travel on to the other side. It could be the very secret.
   */
  boolean mayPassOnIdOf(Message message) {
    JsonValue id = message.id();
    if (id == null || id.isNumber()) {
      return id != null;
    }
    Scan<Text> scan =
        policy().detection().scanner().begin(EnumSet.of(Category.SECRETS, Category.INJECTION));
    Texts.ofValue(id, scan::read);
    return scan.findings().stream()
        .allMatch(finding -> finding.score() < policy().detection().warnScore());
  }

  /** Runs the gates, and reports nothing yet. */
  CompletableFuture<Verdict> admit(Headers request, Verdict sofar) {
    return checks.admit(exchange, request, sofar);
  }

  /** Runs the filters on what a server sent, and reports nothing yet. */
  CompletableFuture<List<Verdict>> verdicts(Payload payload) {
    return FilterRun.start(checks.filters(), payload.messages(), exchange, false)
        .thenApply(this::closed);
  }

  /** Runs the filters on text from a request's headers. An ask stays open, for its body. */
  CompletableFuture<Verdict> verdictOnHeaders(Payload text) {
    return FilterRun.start(checks.filters(), text.messages(), exchange, true)
        .thenApply(verdicts -> verdicts.get(0));
  }

  /** Only scans text that is no message, and reports nothing yet. */
  CompletableFuture<Verdict> verdictOnContent(Payload text) {
    return FilterRun.start(Filter.detecting(), text.messages(), exchange, true)
        .thenApply(verdicts -> closed(verdicts).get(0));
  }

  /** Runs the filters on a request, which may wait for a person, and reports nothing yet. */
  CompletableFuture<List<Verdict>> verdictsOnRequest(
      Payload payload, boolean allOrNothing, Verdict onHeaders) {
    return FilterRun.settling(
            checks.filters(), payload.messages(), exchange, allOrNothing, onHeaders)
        .thenApply(this::closed);
  }

  /** Settles an ask about a request that holds no message. The approver sees its body as text. */
  CompletableFuture<Verdict> settle(Verdict.Ask ask, byte[] body) {
    List<Filter> approvers = checks.filters().stream().filter(Approver.class::isInstance).toList();
    List<Message> text = Payload.ofText(body, "ISO-8859-1", Direction.REQUEST).messages();
    return FilterRun.settling(approvers, text, exchange, true, ask)
        .thenApply(verdicts -> closed(verdicts).get(0));
  }

  /** Nothing goes on in an exchange that was cut while its message was judged. */
  private List<Verdict> closed(List<Verdict> verdicts) {
    Cause cut = exchange.visit().line().cutFor();
    verdicts.replaceAll(cut == null ? FilterRun::closed : verdict -> new Verdict.Deny(cut));
    return verdicts;
  }

  /** Reports a verdict on a message, which may be the answer to a call. */
  Decision decide(Message message, @Nullable Call answered, Verdict verdict) {
    return answered == null
        ? report(message.direction(), message, message.method(), message.tool(), verdict)
        : report(message.direction(), message, answered.method(), answered.tool(), verdict);
  }

  /** Reports a verdict on content that is no readable message, but may be about a call. */
  Decision decide(Direction direction, @Nullable Call call, Verdict verdict) {
    return report(
        direction,
        null,
        call == null ? null : call.method(),
        call == null ? null : call.tool(),
        verdict);
  }

  /** Reports a denial of the server's content which becomes the answer to every open call. */
  Decision decideForAll(OpenCalls openCalls, Verdict denial) {
    Decision decision = decide(Direction.RESPONSE, openCalls.only(), denial);
    witness().answeredAllWith(decision);
    return decision;
  }

  private Witness witness() {
    return requireNonNullElse(exchange.visit().noted(Witness.SLOT), Witness.NONE);
  }

  private Decision report(
      Direction direction,
      @Nullable Message message,
      @Nullable String method,
      @Nullable String tool,
      Verdict verdict) {
    Decision.Action action = Decision.Action.of(verdict);
    boolean plain = action == Decision.Action.ALLOW && !ledger.keepsAllows();
    Secrets secrets = secrets();
    Decision decision =
        new Decision(
            plain ? "" : ids.get(),
            plain ? "" : requestId(),
            exchange,
            direction,
            Censor.masked(method == null ? httpMethod() : method, secrets),
            Censor.masked(tool, secrets),
            action,
            Censor.masked(verdict.causes(), secrets));
    if (outcome == null || action.compareTo(outcome.action()) > 0) {
      outcome = decision;
    }
    bound |= decision.isBinding();
    record(decision);
    witness().decided(decision, message, secrets);
    listener.accept(decision);
    return decision;
  }

  private @Nullable String httpMethod() {
    return exchange.protocol() == Protocol.MCP ? null : exchange.visit().request().text(":method");
  }

  /** Records a request that goes on with no message in it, and so with no decision to report. */
  void recordPassage(String httpMethod) {
    if (ledger.keepsAllows()) {
      Decision passage =
          new Decision(
              ids.get(),
              requestId(),
              exchange,
              Direction.REQUEST,
              httpMethod,
              "",
              Decision.Action.ALLOW,
              List.of());
      record(passage);
      witness().decided(passage, null, secrets());
    }
  }

  private void record(Decision decision) {
    CompletableFuture<Boolean> written = ledger.record(decision);
    if (written != null) {
      CompletableFuture<Boolean> safe = written.exceptionally(failure -> false);
      unsafeRecords =
          unsafeRecords == null ? safe : unsafeRecords.thenCombine(safe, Boolean::logicalAnd);
    }
  }

  /** Whether the records since the last call are safe, or null if none is to be waited for. */
  @Nullable CompletableFuture<Boolean> takeUnsafeRecords() {
    CompletableFuture<Boolean> taken = unsafeRecords;
    unsafeRecords = null;
    return taken;
  }

  private String requestId() {
    if (requestId == null) {
      requestId = "req-" + ids.get();
    }
    return requestId;
  }

  /** A whole HTTP response for a block. */
  Step.Reply reply(Block block, @Nullable String answers) {
    Dialect dialect = answers == null ? Speech.dialectOf(exchange.protocol()) : null;
    if (dialect == null) {
      return reply(block, answers, policy().blockStyle());
    }
    String refusal = dialect.refusal(block, exchange.visit().request());
    Step.Reply reply = reply(block, refusal, BlockStyle.HTTP_STATUS);
    reply.headers().putAll(dialect.headers(block));
    return reply;
  }

  /** What stands in a stream for a blocked message that has no id to answer. */
  String notice(Block block) {
    Dialect dialect = Speech.dialectOf(exchange.protocol());
    return dialect == null
        ? Answers.notice(block)
        : dialect.notice(block, exchange.visit().request());
  }

  static Step.Reply reply(Block block, @Nullable String answers, BlockStyle style) {
    Map<String, String> headers = block.headers();
    headers.put("content-type", "application/json");
    // A 403 or a 429 ends some clients' whole session, so whatever can be answered gets a 200.
    boolean inBand =
        answers != null && style != BlockStyle.HTTP_STATUS && !block.cause().isForTheTransport();
    String body = answers == null ? Answers.withoutId(block, style) : answers;
    return new Step.Reply(inBand ? 200 : block.cause().status(), headers, body.getBytes(UTF_8));
  }
}
