package dev.sluice.a2a;

import dev.sluice.address.Percent;
import dev.sluice.http.Headers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * What a request's path asks of an agent, under any prefix, and as the laxest server would read it.
 *
 * @param path decoded, in lower case, and without dot segments, empty ones or parameters
 */
record RestPath(String path, Operation operation) {
  private static final int MOST_DECODINGS = 3;
  private static final List<String> CARDS =
      List.of("/.well-known/agent-card.json", "/.well-known/agent.json");

  enum Operation {
    NONE,
    /** Reads a task, or 0.3's extended card; but other APIs have the same paths. */
    PERHAPS,
    MESSAGE,
    TASK,
    PUSH_CONFIG,
    PUBLIC_CARD,
    EXTENDED_CARD,
    GRPC;

    boolean isCertain() {
      return this != NONE && this != PERHAPS;
    }
  }

  static RestPath of(Headers request) {
    String path = upTo(upTo(request.text(":path"), '?'), '#');
    for (int i = 0; i < MOST_DECODINGS; i++) {
      path = Percent.decode(path);
    }
    List<String> segments = new ArrayList<>();
    for (String written : path.toLowerCase(Locale.ROOT).replace('\\', '/').split("/", -1)) {
      String segment = upTo(upTo(written, ';'), '\0').strip();
      if (segment.equals("..") && !segments.isEmpty()) {
        segments.remove(segments.size() - 1);
      } else if (!segment.isEmpty() && !segment.equals(".") && !segment.equals("..")) {
        segments.add(segment);
      }
    }
    String usual = "/" + String.join("/", segments);
    return new RestPath(usual, operationOf(usual, segments));
  }

  private static Operation operationOf(String path, List<String> segments) {
    String last = fromEnd(segments, 1);
    String parent = fromEnd(segments, 2);
    if (parent.endsWith("a2a.v1.a2aservice")) {
      return Operation.GRPC;
    }
    if (last.equals("message:send") || last.equals("message:stream")) {
      return Operation.MESSAGE;
    }
    if (last.equals("pushnotificationconfigs") || parent.equals("pushnotificationconfigs")) {
      return Operation.PUSH_CONFIG;
    }
    if (parent.equals("tasks") && (last.endsWith(":subscribe") || last.endsWith(":cancel"))) {
      return Operation.TASK;
    }
    if (last.equals("extendedagentcard") || last.equals("authenticatedextendedcard")) {
      return Operation.EXTENDED_CARD;
    }
    if (CARDS.stream().anyMatch(path::endsWith)) {
      return Operation.PUBLIC_CARD;
    }
    return last.equals("tasks") || parent.equals("tasks") || path.endsWith("/v1/card")
        ? Operation.PERHAPS
        : Operation.NONE;
  }

  /** Where a card at this path belongs. The old and the new well-known name are one place. */
  String placeOfCard() {
    return operation == Operation.PUBLIC_CARD
        ? path.substring(0, path.lastIndexOf("/.well-known/") + 1)
        : path;
  }

  private static String fromEnd(List<String> segments, int count) {
    return segments.size() < count ? "" : segments.get(segments.size() - count);
  }

  private static String upTo(String text, char delimiter) {
    int end = text.indexOf(delimiter);
    return end < 0 ? text : text.substring(0, end);
  }
}
