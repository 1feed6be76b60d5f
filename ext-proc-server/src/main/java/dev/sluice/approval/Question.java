package dev.sluice.approval;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Verdict;
import dev.sluice.json.Splicer;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.Policy;
import dev.sluice.telemetry.TrafficText;
import dev.sluice.web.Upload;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A request, made ready to be put to a person. That may take long for an event loop. */
record Question(String fingerprint, Summary summary, List<Cause> causes) {
  private static final int ROOM_FOR_ARGUMENTS = 4000;
  private static final int ROOM_FOR_THE_REST = 1000;
  private static final int MOST_REASONS = 8;

  static Question of(
      Message message, Exchange exchange, Verdict.Ask ask, List<String> approvers, int rounds) {
    Policy policy = exchange.policy();
    Coverage covered = Coverage.of(message, exchange);
    Coverage shown =
        ask.edits().isEmpty() ? covered : Coverage.of(edited(message, policy, ask), exchange);
    Masks masks = new Masks(exchange, shown);
    Upload upload = exchange.visit().noted(Upload.SLOT);
    Excerpt url = Excerpt.of(shown.url(), masks, ROOM_FOR_THE_REST);
    Excerpt headers = Excerpt.of(shown.headers(), masks, ROOM_FOR_THE_REST);
    Excerpt arguments = Excerpt.of(shown.arguments(), masks, ROOM_FOR_ARGUMENTS);
    Excerpt rest =
        Excerpt.of(
            shown.message(),
            masks,
            shown.arguments().isEmpty() ? ROOM_FOR_ARGUMENTS : ROOM_FOR_THE_REST);
    Summary summary =
        new Summary(
            exchange.agent(),
            policy.name(),
            exchange.origin().server(),
            name(policy, exchange.visit().request().text(":method")),
            url.text(),
            headers.text(),
            name(policy, requireNonNullElse(message.method(), "")),
            name(policy, requireNonNullElse(message.tool(), "")),
            arguments.text(),
            Set.of("[\"\"]", "[]").contains(rest.text()) ? "" : rest.text(),
            ask.causes().stream()
                .limit(MOST_REASONS)
                .map(cause -> reason(policy, cause))
                .distinct()
                .toList(),
            Stream.of(url, headers, arguments, rest).mapToLong(Excerpt::hiddenBytes).sum()
                + (upload == null ? 0 : upload.binaryBytes()));
    String fingerprint = Fingerprint.of(covered, exchange, ask.causes(), approvers);
    boolean showsAll = masks.isEmpty() && summary.hiddenBytes() == 0 && ask.edits().isEmpty();
    return new Question(
        showsAll ? fingerprint : Fingerprint.slowed(fingerprint, summary, rounds),
        summary,
        ask.causes());
  }

  /** The message as the server would get it. What the policy redacts is not stored either. */
  private static Message edited(Message message, Policy policy, Verdict.Ask ask) {
    byte[] bytes = Splicer.apply(message.json().document(), ask.edits());
    try {
      Payload payload =
          message.isJsonRpc()
              ? Payload.read(bytes, message.direction(), policy.limits())
              : Payload.document(bytes, message.direction(), policy.limits());
      return payload.messages().get(message.batch().indexOf(message));
    } catch (UnreadableException e) {
      throw new IllegalStateException("an edit leaves a message readable", e);
    }
  }

  private static String reason(Policy policy, Cause cause) {
    Evidence evidence = cause.evidence();
    String source =
        evidence == null
            ? cause.rule()
            : evidence.rules().isEmpty()
                ? "at " + name(policy, evidence.path())
                : String.join(", ", evidence.rules()) + " at " + name(policy, evidence.path());
    return cause.explanation() + (source.isEmpty() ? "" : " (" + source + ")");
  }

  private static String name(Policy policy, String text) {
    return TrafficText.printable(TrafficText.masked(policy, text));
  }
}
