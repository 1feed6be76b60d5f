package dev.sluice.trace;

import dev.sluice.audit.Entry;
import dev.sluice.engine.Decision;
import dev.sluice.engine.Witness;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Secrets;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Message;
import dev.sluice.trace.Operation.Kind;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.context.Context;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The spans of one exchange. Only those of the request stay open here, and there are no more of
 * them than a batch may hold. Synchronized, since an exchange can end on any thread.
 */
final class ExchangeTrace implements Witness {
  private static final int SWITCHED = 101;
  private static final int ACCEPTED = 202;
  private static final int MOST_ON_A_SOCKET = 1024;

  private final TraceGate.Means means;
  private final Exchange exchange;
  private final Headers request;
  private final Instant arrival;
  private final SpanContext transport;
  private final List<Operation> open = new ArrayList<>(1);

  /** The request's first span, which is the parent of what the server sends of its own accord. */
  private @Nullable SpanContext first;

  private long status = -1;
  private boolean ended;

  ExchangeTrace(TraceGate.Means means, Exchange exchange) {
    this.means = means;
    this.exchange = exchange;
    request = exchange.visit().request();
    arrival = now();
    transport = means.parents().in(exchange.visit());
  }

  @Override
  public synchronized void decided(Decision decision, @Nullable Message message, Secrets secrets) {
    Entry entry = Entry.of(decision, now());
    if (message == null || !message.isJsonRpc()) {
      aboutAll(decision, entry);
    } else if (message.kind() != Message.Kind.RESPONSE || !closes(message, decision, entry)) {
      Operation operation = begin(message, entry);
      if (operation.span.isRecording()) {
        Labels.describe(operation.span, message, entry, decision.exchange(), secrets);
      }
      follow(operation, message, decision, entry);
    }
    if (ended) {
      end();
    }
  }

  /** A decision about headers, or about content that names no call. */
  private void aboutAll(Decision decision, Entry entry) {
    boolean onRequest = decision.direction() == Direction.REQUEST;
    boolean alone = open.isEmpty() && first != null;
    if (alone && decision.action() == Decision.Action.ALLOW) {
      return;
    }
    if (open.isEmpty()) {
      open.add(start(Kind.HTTP, null, SpanContext.getInvalid(), entry));
    }
    open.forEach(operation -> operation.note(decision, entry));
    if (Operation.refuses(decision, entry) && (onRequest || alone)) {
      refuseAll(entry);
    } else if (alone) {
      endIf(operation -> true);
    }
  }

  /** Whether this answers a request that has a span, which it then ends. */
  private boolean closes(Message answer, Decision decision, Entry entry) {
    JsonValue id = answer.id();
    if (id == null) {
      // A server that could not read a request answers all of it without an id.
      boolean isForAll = answer.direction() == Direction.RESPONSE && !open.isEmpty();
      if (isForAll) {
        open.forEach(operation -> apply(operation, answer, decision, entry));
      }
      return isForAll;
    }
    Operation asked =
        answer.direction() == Direction.REQUEST
            ? means.serverRequests().take(exchange, id.text())
            : takeOpen(id.text());
    if (asked == null) {
      return false;
    }
    first = first == null ? asked.span.getSpanContext() : first;
    apply(asked, answer, decision, entry);
    asked.end(now());
    return true;
  }

  private @Nullable Operation takeOpen(String id) {
    for (int i = 0; i < open.size(); i++) {
      if (id.equals(open.get(i).id)) {
        return open.remove(i);
      }
    }
    return null;
  }

  private Operation begin(Message message, Entry entry) {
    Call call = message.call();
    SpanContext inMessage = means.parents().in(message);
    return call == null
        ? start(Kind.ONE_WAY, null, inMessage, entry)
        : start(
            call.isSubscription() ? Kind.SUBSCRIPTION : Kind.CALL, call.idKey(), inMessage, entry);
  }

  /** Ends the span of a new message, or leaves it to wait. */
  private void follow(Operation operation, Message message, Decision decision, Entry entry) {
    apply(operation, message, decision, entry);
    if (Operation.refuses(decision, entry)) {
      operation.end(now());
    } else if (message.direction() == Direction.REQUEST) {
      open.add(operation);
      // A socket's one-way messages get no response, and its calls may get no answer.
      endIf(each -> status == SWITCHED && (each.id == null || open.size() > MOST_ON_A_SOCKET));
    } else if (operation.id != null) {
      means.serverRequests().await(exchange, operation.id, operation);
    } else {
      operation.end(now());
    }
  }

  private static void apply(Operation operation, Message message, Decision decision, Entry entry) {
    operation.note(decision, entry);
    if (Operation.refuses(decision, entry)) {
      operation.refuse(entry);
    } else if (message.kind() == Message.Kind.RESPONSE) {
      operation.answer(message);
    }
  }

  private Operation start(Kind kind, @Nullable String id, SpanContext inMessage, Entry entry) {
    boolean ofRequest = first == null || entry.direction().equals("request");
    SpanContext ambient = first == null || ofRequest ? transport : first;
    Instant time = ofRequest && status != SWITCHED ? arrival : entry.time();
    SpanBuilder builder =
        means
            .tracer()
            .spanBuilder(Labels.nameOf(request))
            .setSpanKind(SpanKind.SERVER)
            .setStartTimestamp(time)
            .setParent(Context.root().with(Span.wrap(inMessage.isValid() ? inMessage : ambient)));
    if (inMessage.isValid() && ambient.isValid() && !ambient.equals(inMessage)) {
      builder.addLink(ambient);
    }
    Span span = builder.startSpan();
    first = first == null ? span.getSpanContext() : first;
    if (span.isRecording()) {
      Labels.describe(span, request);
      Labels.describeCaller(span, entry);
    }
    return new Operation(kind, span, id, time, means.onEnd());
  }

  /** A request that holds no message, or whose body never came, has a span all the same. */
  private void ensureSpan() {
    if (first == null) {
      Decision none =
          new Decision(
              "", "", exchange, Direction.REQUEST, "", "", Decision.Action.ALLOW, List.of());
      open.add(start(Kind.HTTP, null, SpanContext.getInvalid(), Entry.of(none, arrival)));
    }
  }

  @Override
  public synchronized void answeredAllWith(Decision block) {
    Entry entry = Entry.of(block, now());
    if (Operation.refuses(block, entry)) {
      refuseAll(entry);
    }
  }

  private void refuseAll(Entry block) {
    open.forEach(operation -> operation.refuse(block));
    endIf(operation -> true);
  }

  synchronized void responded(Headers response) {
    ensureSpan();
    status = response.number(":status");
    for (Operation operation : open) {
      operation.span.setAttribute("http.response.status_code", status);
      Labels.set(operation.span, "sluice.session", Labels.sessionIn(response));
    }
    // The body of a failure may yet say more. After a 202, answers come on another stream.
    if (status < 400) {
      endIf(operation -> operation.id == null || status == ACCEPTED);
    }
  }

  synchronized void end() {
    ended = true;
    ensureSpan();
    boolean answeredBySluice = exchange.isHook() || exchange.visit().served() != null;
    if (!answeredBySluice) {
      open.forEach(operation -> operation.leftWith(status));
    }
    endIf(operation -> true);
  }

  private void endIf(Predicate<Operation> isOver) {
    Instant now = now();
    open.stream().filter(isOver).forEach(operation -> operation.end(now));
    open.removeIf(isOver);
  }

  private Instant now() {
    return means.clock().instant();
  }
}
