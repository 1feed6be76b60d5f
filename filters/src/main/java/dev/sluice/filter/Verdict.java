package dev.sluice.filter;

import dev.sluice.block.Cause;
import dev.sluice.json.Edit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A filter's answer about one message. Its causes come most important first. */
public sealed interface Verdict {
  Verdict ALLOW = new Allow();

  List<Cause> causes();

  static List<Edit> editsOf(Verdict verdict) {
    if (verdict instanceof Rewrite rewrite) {
      return rewrite.edits();
    }
    if (verdict instanceof Ask ask) {
      return ask.edits();
    }
    return verdict instanceof Amend amend ? amend.edits() : List.of();
  }

  /** The message goes on as it is. */
  record Allow() implements Verdict {
    @Override
    public List<Cause> causes() {
      return List.of();
    }
  }

  /** The message goes on as it is, and the operator hears of it. */
  record Warn(List<Cause> causes) implements Verdict {}

  /** The message goes on with edits that withhold nothing. Its causes, if any, are warnings. */
  record Amend(List<Cause> causes, List<Edit> edits) implements Verdict {}

  /** The message goes on with parts of it removed or replaced. */
  record Rewrite(List<Cause> causes, List<Edit> edits) implements Verdict {}

  /** A request goes on, with its edits, only if a person approves. Any other message is denied. */
  record Ask(List<Cause> causes, List<Edit> edits) implements Verdict {
    public Ask(Cause cause) {
      this(List.of(cause), List.of());
    }

    /** What is left once a person has agreed, with this note as its first cause. */
    public Verdict approved(Cause note) {
      List<Cause> all = new ArrayList<>(List.of(note));
      all.addAll(causes);
      return edits.isEmpty() ? new Warn(all) : new Rewrite(all, edits);
    }
  }

  /** The message does not go on. */
  record Deny(List<Cause> causes) implements Verdict {
    public Deny(Cause cause) {
      this(List.of(cause));
    }
  }

  /** The same as {@link #strictest} for two. */
  static Verdict stricter(Verdict first, Verdict second) {
    return second instanceof Allow ? first : strictest(List.of(first, second));
  }

  /** The verdict that satisfies all of these. Between equals, the earlier gives the first cause. */
  static Verdict strictest(List<Verdict> verdicts) {
    if (verdicts.size() <= 1) {
      return verdicts.isEmpty() ? ALLOW : verdicts.get(0);
    }
    List<Verdict> ordered = new ArrayList<>(verdicts);
    ordered.sort(Comparator.comparingInt(Verdict::strictness).reversed());
    List<Cause> causes = new ArrayList<>();
    List<Edit> edits = new ArrayList<>();
    for (Verdict verdict : ordered) {
      causes.addAll(verdict.causes());
      edits.addAll(editsOf(verdict));
    }
    Verdict first = ordered.get(0);
    if (first instanceof Deny) {
      return new Deny(causes);
    }
    if (first instanceof Ask) {
      return new Ask(causes, edits);
    }
    if (first instanceof Rewrite) {
      return new Rewrite(causes, edits);
    }
    if (!edits.isEmpty()) {
      return new Amend(causes, edits);
    }
    return causes.isEmpty() ? ALLOW : new Warn(causes);
  }

  private static int strictness(Verdict verdict) {
    if (verdict instanceof Deny || verdict instanceof Ask) {
      return verdict instanceof Deny ? 4 : 3;
    }
    return verdict instanceof Rewrite ? 2 : verdict instanceof Warn ? 1 : 0;
  }
}
