package dev.sluice.filter;

import static java.util.Objects.requireNonNull;

import dev.sluice.block.Cause;
import dev.sluice.http.HeaderEdits;
import dev.sluice.http.Headers;
import dev.sluice.policy.DetectionAction;
import dev.sluice.policy.Protocol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What gates and filters learn about one exchange, and ask of the engine for it. The engine runs
 * them one at a time, so only {@link #onEnd} and {@link #end} need be safe to call from any thread.
 */
public final class Visit {
  /** The key to a note that a check keeps for itself. Each is a constant. */
  @SuppressWarnings("UnusedTypeParameter") // It is the type of the note.
  public static final class Slot<T> {}

  /** Judges a request's body, as it was on the wire. Null means that nothing is wrong. */
  public interface BodyCheck {
    @Nullable Cause problemWith(byte[] wire);
  }

  /** Judges a response by its headers. Null means that nothing is wrong. */
  public interface ResponseCheck {
    @Nullable Cause problemWith(Headers response);
  }

  private final HeaderEdits requestEdits = new HeaderEdits();
  private final HeaderEdits consumed = new HeaderEdits();
  private final Map<Slot<?>, Object> notes = new HashMap<>();
  private final List<BiConsumer<Headers, HeaderEdits>> responseWatchers = new ArrayList<>(0);
  private final List<BodyCheck> bodyChecks = new ArrayList<>(0);
  private final List<ResponseCheck> responseChecks = new ArrayList<>(0);
  private final List<Runnable> atEnd = new ArrayList<>(0);
  private final Line line;
  private final @Nullable Visit socket;
  private Headers request = new Headers();
  private Protocol protocol = Protocol.MCP;
  private @Nullable Identity identity;
  private @Nullable String document;
  private DetectionAction insteadOfRedacting = DetectionAction.REDACT;
  private boolean onSufferance;
  private boolean ended;

  public Visit() {
    line = new Line();
    socket = null;
  }

  private Visit(Visit whole) {
    line = whole.line;
    socket = whole.whole();
    request = whole.request;
    protocol = whole.protocol;
    identity = whole.identity;
    onSufferance = whole.onSufferance;
    notes.putAll(whole.notes);
  }

  /** A visit for one message on a socket. It starts with what is known so far, and ends alone. */
  public Visit part() {
    return new Visit(this);
  }

  /** The visit of the whole exchange: this one, unless it is a {@link #part}. */
  Visit whole() {
    return socket == null ? this : socket;
  }

  public Line line() {
    return line;
  }

  public void begin(Headers requestHeaders) {
    request = requestHeaders;
  }

  /** The request's headers, as they came. */
  public Headers request() {
    return request;
  }

  public void speak(Protocol found) {
    protocol = found;
  }

  public Protocol protocol() {
    return protocol;
  }

  /** Says what becomes of a value in the response that the policy would have redacted. */
  public void insteadOfRedacting(DetectionAction action) {
    insteadOfRedacting = action;
  }

  DetectionAction insteadOfRedacting() {
    return insteadOfRedacting;
  }

  public void identify(Identity caller) {
    identity = caller;
  }

  @Nullable Identity identity() {
    return identity;
  }

  /** Notes that the policy refuses this caller, who is let by only because the path is open. */
  public void admitOnSufferance() {
    onSufferance = true;
  }

  public boolean isOnSufferance() {
    return onSufferance;
  }

  /** For a gate to add to. They apply only if every gate lets the request by. */
  public HeaderEdits requestEdits() {
    return requestEdits;
  }

  /** Removes a request header that was meant for Sluice alone, whatever becomes of the request. */
  public void consume(String header) {
    consumed.remove(header);
  }

  public HeaderEdits consumedHeaders() {
    return consumed;
  }

  /** Has Sluice answer with a JSON document of its own. No later gate runs. */
  public void serve(String json) {
    document = json;
  }

  public @Nullable String served() {
    return document;
  }

  public void checkBody(BodyCheck check) {
    bodyChecks.add(check);
  }

  public @Nullable Cause problemWithBody(byte[] wire) {
    for (BodyCheck check : bodyChecks) {
      Cause problem = check.problemWith(wire);
      if (problem != null) {
        return problem;
      }
    }
    return null;
  }

  /** The watcher sees the response's headers when they come, and may add edits for them. */
  public void watchResponse(BiConsumer<Headers, HeaderEdits> watcher) {
    responseWatchers.add(watcher);
  }

  public HeaderEdits editsFor(Headers response) {
    HeaderEdits edits = new HeaderEdits();
    responseWatchers.forEach(watcher -> watcher.accept(response, edits));
    return edits;
  }

  /** A problem takes the place of the whole response, with its status and its challenge. */
  public void checkResponse(ResponseCheck check) {
    responseChecks.add(check);
  }

  public @Nullable Cause problemWithResponse(Headers response) {
    for (ResponseCheck check : responseChecks) {
      Cause problem = check.problemWith(response);
      if (problem != null) {
        return problem;
      }
    }
    return null;
  }

  public <T> void note(Slot<T> slot, T value) {
    notes.put(slot, requireNonNull(value));
  }

  @SuppressWarnings("unchecked") // Only note puts a value under a slot.
  public <T> @Nullable T noted(Slot<T> slot) {
    return (T) notes.get(slot);
  }

  /** Runs a task, which must not block, when the exchange ends in any way; or now, if it has. */
  public synchronized void onEnd(Runnable task) {
    atEnd.add(task);
    if (ended) {
      end();
    }
  }

  public synchronized void end() {
    ended = true;
    if (socket == null) {
      line.hangUp();
    }
    atEnd.forEach(Runnable::run);
    atEnd.clear();
  }
}
