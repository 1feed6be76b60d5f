package dev.sluice.engine;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.filter.Secrets;
import dev.sluice.filter.Verdict;
import dev.sluice.http.HeaderEdits;
import dev.sluice.http.Headers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the gateway's {@link Secrets} out of headers, and out of what is said of a message. */
final class Censor {
  static final Cause ECHO =
      new Cause(BlockReason.DLP_MATCH, "the server's response holds a credential of the gateway's")
          .withRule("credentials");

  /** It has no edits, since the bytes were changed before they were parsed. */
  static final Verdict REDACTED = new Verdict.Rewrite(List.of(ECHO), List.of());

  private Censor() {}

  static HeaderEdits editsFor(Headers headers, Secrets secrets) {
    HeaderEdits edits = new HeaderEdits();
    for (String name : headers.names()) {
      String value = secrets.redacted(headers.text(name));
      // Several cookies have been joined by now, and cannot be set as one header.
      if (secrets.redacted(name) != null || (value != null && name.equals("set-cookie"))) {
        edits.remove(name);
      } else if (value != null) {
        edits.set(name, value);
      }
    }
    return edits;
  }

  static String masked(@Nullable String text, Secrets secrets) {
    return text == null ? "" : requireNonNullElse(secrets.redacted(text), text);
  }

  static List<Cause> masked(List<Cause> causes, Secrets secrets) {
    return causes.isEmpty()
        ? causes
        : causes.stream().map(cause -> withMaskedPath(cause, secrets)).toList();
  }

  private static Cause withMaskedPath(Cause cause, Secrets secrets) {
    Evidence found = cause.evidence();
    String path = found == null ? null : secrets.redacted(found.path());
    return found == null || path == null
        ? cause
        : cause.withEvidence(
            new Evidence(
                found.rules(),
                found.score(),
                found.via(),
                path,
                found.stringStart(),
                found.offset()));
  }
}
