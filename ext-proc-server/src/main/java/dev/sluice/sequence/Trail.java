package dev.sluice.sequence;

import dev.sluice.records.Kept;
import dev.sluice.scan.Beginning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a session has begun. It holds no text from traffic. */
public record Trail(List<Progress> sequences, List<Beginning> secrets, long expiresAt)
    implements Kept {
  static final Trail EMPTY = new Trail(List.of(), List.of(), 0);

  private static final int MOST_PROGRESS = 48;
  private static final int MOST_BEGINNINGS = 20;

  /** Those to keep come first, so that bare prefixes and strangers crowd out no real beginning. */
  private static final Comparator<Beginning> BY_WORTH =
      Comparator.comparing(Beginning::anchored)
          .thenComparing(beginning -> beginning.anchored() && beginning.isFirstPiece())
          .thenComparingLong(Beginning::at)
          .thenComparingInt(Beginning::telling)
          .reversed();

  /**
   * The latest run of a sequence that has come so many steps.
   *
   * @param since when its first step was
   * @param until when the policy that saw its latest step gives it up
   */
  public record Progress(String name, int steps, long since, long until) {}

  /** Whether all steps but the last are taken. */
  boolean awaitsLastStepOf(Sequence sequence, long now) {
    return find(sequence, sequence.steps().size() - 1, now) != null;
  }

  /** This same trail, unless one act's steps take a sequence further or begin it afresh. */
  Trail after(List<Sequence.Taken> taken, long now) {
    Trail next = this;
    for (Sequence.Taken step : taken) {
      // Asked of this trail and not of the next, so that one act is one step.
      Progress before = find(step.sequence(), step.index(), now);
      if (step.index() == 0 || before != null) {
        long since = before == null ? now : before.since();
        next = next.reaching(step.sequence(), step.index() + 1, since, now);
      }
    }
    return next;
  }

  private Trail reaching(Sequence sequence, int steps, long since, long now) {
    Progress known = find(sequence, steps, now);
    long until = since + sequence.lifeMillis();
    long slack = steps == 1 ? sequence.slackMillis() : 0;
    if (known != null && since <= known.since() + slack && until <= known.until() + slack) {
      return this;
    }
    List<Progress> next = new ArrayList<>(sequences);
    next.removeIf(
        other ->
            other.until() <= now
                || (other.name().equals(sequence.name()) && other.steps() == steps));
    long latest = known == null ? until : Math.max(until, known.until());
    next.add(new Progress(sequence.name(), steps, since, latest));
    return new Trail(
        List.copyOf(next.subList(Math.max(0, next.size() - MOST_PROGRESS), next.size())),
        secrets,
        Math.max(expiresAt, latest));
  }

  private @Nullable Progress find(Sequence sequence, int steps, long now) {
    for (Progress progress : sequences) {
      if (progress.steps() == steps
          && progress.name().equals(sequence.name())
          && now < Math.min(progress.until(), progress.since() + sequence.lifeMillis())) {
        return progress;
      }
    }
    return null;
  }

  List<Beginning> secretsWithin(long windowMillis, long now) {
    return secrets.isEmpty()
        ? secrets
        : secrets.stream().filter(secret -> now < secret.at() + windowMillis).toList();
  }

  /** This same trail, if it has as good a beginning of each shape, and a recent one. */
  Trail with(List<Beginning> grown, long windowMillis, long now) {
    List<Beginning> next = new ArrayList<>(secretsWithin(windowMillis, now));
    boolean changed = false;
    for (Beginning beginning : grown) {
      Beginning known =
          next.stream().filter(other -> isLike(other, beginning)).findAny().orElse(null);
      if (known == null || improves(beginning, known, windowMillis)) {
        next.remove(known);
        next.add(beginning);
        changed = true;
      }
    }
    next.sort(BY_WORTH);
    List<Beginning> kept = List.copyOf(next.subList(0, Math.min(next.size(), MOST_BEGINNINGS)));
    return changed && !kept.equals(secrets)
        ? new Trail(sequences, kept, Math.max(expiresAt, now + windowMillis))
        : this;
  }

  private static boolean isLike(Beginning one, Beginning other) {
    return one.rule().equals(other.rule())
        && one.shape().equals(other.shape())
        && one.anchored() == other.anchored();
  }

  private static boolean improves(Beginning next, Beginning known, long windowMillis) {
    return next.telling() > known.telling() || next.at() - known.at() > windowMillis / 10;
  }
}
