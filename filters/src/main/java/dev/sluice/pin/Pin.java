package dev.sluice.pin;

import dev.sluice.filter.ToolDefinitions;
import dev.sluice.pin.Version.Standing;
import dev.sluice.state.Names;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one tool of one server: the definitions that are pinned, and the changes
 * that wait for an operator, oldest first. It holds facts only, since policies share it.
 *
 * @param name fit to be shown: short, and no secret
 * @param lock identifies the lock file's entry that this pin started from; empty if none
 */
public record Pin(String server, String name, String lock, List<Version> versions) {
  public static final int MOST_PINNED = 16;

  /** How the name of an Agent Card's pin begins. The rest says where the card is served. */
  public static final String CARD = "card:";

  static final int MOST_CHANGES = 4;

  /** A tool that differs in every list costs one write in this time. */
  static final Duration CHURN_PAUSE = Duration.ofMinutes(1);

  private static final int LONGEST_NAME = 128;

  /** Ignores case and surrounding space, as some servers do when they look a tool up. */
  public static String keyOf(String server, String name) {
    String folded = name.strip().toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    return Names.hashOf(server.length() + ":" + server + folded);
  }

  static Pin blank(String server, String name, ToolDefinitions scans) {
    String shown =
        scans.holdsSecret(shortened(name, 8 * LONGEST_NAME))
            ? "[REDACTED]"
            : shortened(name, LONGEST_NAME);
    return new Pin(server, shown, "", List.of());
  }

  private static String shortened(String text, int characters) {
    return text.codePointCount(0, text.length()) <= characters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, characters)) + "...";
  }

  public @Nullable Version version(String hash) {
    for (Version version : versions) {
      if (version.hash().equals(hash)) {
        return version;
      }
    }
    return null;
  }

  public List<Version> pinned() {
    return versions.stream().filter(Version::isPinned).toList();
  }

  public List<Version> changes() {
    return versions.stream().filter(version -> !version.isPinned()).toList();
  }

  boolean hasPinned() {
    return !versions.isEmpty() && versions.get(0).isPinned();
  }

  /** Whether listing this definition could alter the pin. */
  boolean isNews(String hash, Instant now) {
    if (version(hash) != null) {
      return !hasPinned();
    }
    List<Version> changes = changes();
    return changes.size() < MOST_CHANGES
        || changes.stream().allMatch(Version::isRewording)
        || now.isAfter(changes.get(changes.size() - 1).seen().plus(CHURN_PAUSE));
  }

  /** Takes in a definition that was listed, as changed or as poisoned. */
  Pin seeing(Version listed) {
    List<Version> changes = new ArrayList<>(changes());
    if (!hasPinned() && listed.standing() != Standing.POISONED) {
      changes.removeIf(change -> change.hash().equals(listed.hash()));
      return repinned(lock, List.of(listed.standing(Standing.FIRST_SIGHT)), changes);
    }
    if (version(listed.hash()) != null || !isNews(listed.hash(), listed.seen())) {
      return this;
    }
    if (changes.size() >= MOST_CHANGES) {
      changes.remove(leastTelling(changes));
    }
    changes.add(listed);
    return new Pin(server, name, lock, joined(pinned(), changes));
  }

  // A server must not be able to push its worst change out with milder ones.
  private static Version leastTelling(List<Version> changes) {
    return changes.stream()
        .filter(Version::isRewording)
        .findFirst()
        .or(() -> changes.stream().skip(1).filter(c -> !c.hasMoved() && !c.isShadow()).findFirst())
        .orElse(changes.get(1));
  }

  /** Adds a review, unless what it was compared with is no longer what is pinned. */
  public Pin reviewed(String hash, Review review, Pin basis) {
    if (!hashes(pinned()).equals(hashes(basis.pinned()))) {
      return this;
    }
    return new Pin(
        server,
        name,
        lock,
        versions.stream()
            .map(each -> each.hash().equals(hash) && each.awaitsReview() ? each.with(review) : each)
            .toList());
  }

  /**
   * Pins a definition. Changes that came after it still wait, since nobody has looked at them.
   *
   * @param keep whether all else stays as it is; if not, this replaces what came before it
   */
  public Pin approving(String hash, boolean keep) {
    Version chosen = version(hash);
    if (chosen == null) {
      return this;
    }
    List<Version> kept = new ArrayList<>(keep ? pinned() : List.of());
    kept.remove(chosen);
    kept.add(chosen.standing(Standing.APPROVED));
    return repinned(lock, kept, keep ? rejecting(hash).changes() : changesAfter(Set.of(hash)));
  }

  /** Drops a change. It is back if the server lists it again. */
  public Pin rejecting(String hash) {
    return new Pin(
        server,
        name,
        lock,
        versions.stream().filter(each -> each.isPinned() || !each.hash().equals(hash)).toList());
  }

  /** Starts again from the lock file's entry, if that is another than last time. */
  Pin under(@Nullable Pin locked) {
    if (locked == null) {
      return lock.isEmpty() ? this : unlocked();
    }
    return locked.lock.equals(lock)
        ? this
        : repinned(locked.lock, locked.versions, changesAfter(hashes(locked.versions)));
  }

  /** What has left the lock file stays pinned, but nobody vouches for it any more. */
  private Pin unlocked() {
    List<Version> left =
        versions.stream()
            .map(
                each ->
                    each.standing() == Standing.LOCKED ? each.standing(Standing.FIRST_SIGHT) : each)
            .toList();
    return left.equals(versions) ? this : new Pin(server, name, "", left);
  }

  private List<Version> changesAfter(Set<String> hashes) {
    List<Version> later = new ArrayList<>();
    for (Version change : changes()) {
      later.add(change);
      if (hashes.contains(change.hash())) {
        later.clear();
      }
    }
    return later;
  }

  private Pin repinned(String newLock, List<Version> pinned, List<Version> changes) {
    return new Pin(
        server,
        name,
        newLock,
        joined(pinned, changes.stream().map(change -> change.with(null)).toList()));
  }

  private static List<Version> joined(List<Version> pinned, List<Version> changes) {
    return Stream.concat(pinned.stream(), changes.stream()).toList();
  }

  static Set<String> hashes(List<Version> versions) {
    return versions.stream().map(Version::hash).collect(Collectors.toCollection(TreeSet::new));
  }
}
