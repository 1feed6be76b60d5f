package dev.sluice.trace;

import com.google.common.collect.Comparators;
import dev.sluice.audit.Entry;
import dev.sluice.engine.Decision;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.telemetry.TrafficText;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.StatusCode;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One open span, and what has befallen it so far. It has one owner at a time. */
final class Operation {
  /** What ends it, if all goes well. */
  enum Kind {
    /** Its answer. */
    CALL,
    /** The end of its stream. */
    SUBSCRIPTION,
    /** The response's headers: it is a message that gets no answer. */
    ONE_WAY,
    /** The same, for a request that holds no message. */
    HTTP
  }

  /** To the conventions, these are the caller's mistakes, and no failure of the server. */
  private static final Set<String> CALLERS_FAULTS =
      Set.of("-32700", "-32600", "-32601", "-32602", "-32002");

  final Kind kind;
  final Span span;

  /** The id that its answer will have, if it gets one. */
  final @Nullable String id;

  private final Instant start;
  private final Runnable onEnd;
  private Decision.Action strictest = Decision.Action.ALLOW;
  private @Nullable Entry outcome;
  private @Nullable String error;
  private String description = "";
  private boolean answered;

  Operation(Kind kind, Span span, @Nullable String id, Instant start, Runnable onEnd) {
    this.kind = kind;
    this.span = span;
    this.id = id;
    this.start = start;
    this.onEnd = onEnd;
  }

  static boolean refuses(Decision decision, Entry entry) {
    return decision.action().compareTo(Decision.Action.ASK) >= 0 && !entry.monitored();
  }

  /** The span shows the first of the strictest decisions. */
  void note(Decision decision, Entry entry) {
    if (outcome == null || decision.action().compareTo(strictest) > 0) {
      strictest = decision.action();
      outcome = entry;
    }
  }

  void refuse(Entry block) {
    error = block.reason();
    description = TrafficText.printable(block.findings().get(0).detail());
  }

  /** Takes the codes of an answer. An error's message is payload, and stays out. */
  void answer(Message answer) {
    answered = true;
    Labels.describeAnswer(span, answer);
    JsonValue failure = answer.json().get("error");
    JsonValue result = answer.json().get("result");
    JsonValue flag = result == null ? null : result.get("isError");
    if (failure != null && !failure.isNull()) {
      String code = Labels.codeOf(failure);
      if (code == null) {
        fail("_OTHER");
        return;
      }
      // The conventions are moving from the first name to the second.
      span.setAttribute("rpc.response.status_code", code);
      span.setAttribute("rpc.status_code", code);
      if (!CALLERS_FAULTS.contains(code)) {
        fail(code);
      }
    } else if (flag != null && flag.raw().equals("true")) {
      fail("tool_error");
    }
  }

  /**
   * Says that its exchange is over.
   *
   * @param status of the response, or negative if none came
   */
  void leftWith(long status) {
    if (answered) {
      return;
    }
    if (outcome != null && strictest.compareTo(Decision.Action.ASK) >= 0) {
      // Monitor mode stops reading where enforcing would have, so nothing more is known.
      if (!outcome.monitored()) {
        refuse(outcome);
      }
    } else if (status >= (kind == Kind.HTTP ? 500 : 400)) {
      fail(Long.toString(status));
    } else if (status < 0 || kind == Kind.CALL) {
      fail("unanswered");
    }
  }

  private void fail(String type) {
    if (error == null) {
      error = type;
    }
  }

  void end(Instant now) {
    if (!span.isRecording()) {
      return;
    }
    if (outcome != null) {
      Labels.describeDecision(span, outcome);
    }
    if (error != null) {
      span.setAttribute("error.type", error);
      span.setStatus(StatusCode.ERROR, description);
    }
    onEnd.run();
    span.end(Comparators.max(start, now));
  }

  /** Ends it with no duration, since its answer was not seen. */
  void endWhereItBegan() {
    end(start);
  }
}
