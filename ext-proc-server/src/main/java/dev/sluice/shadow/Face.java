package dev.sluice.shadow;

import dev.sluice.pin.Canonical;
import dev.sluice.pin.Pin;
import dev.sluice.pin.Review.Likeness;
import dev.sluice.pin.Version;
import dev.sluice.view.Appearance;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one definition shows to a model that chooses between tools. Not thread-safe. */
final class Face {
  static final double COPIED_FROM = 0.80;

  /** Many tools say no more than "Run a query" by chance. */
  private static final int FEWEST_WORDS = 6;

  /** Among shorter names, one letter is an honest difference. */
  private static final int SHORTEST_MISSPELT = 8;

  final Pin pin;
  final Version version;
  private final MiniLm model;
  private final String skeleton;
  private final String description;
  private final Set<Sentence> sentences;
  private @Nullable List<float[]> windows;

  Face(Pin pin, Version version, MiniLm model) {
    this.pin = pin;
    this.version = version;
    this.model = model;
    // Every agent has its card in the same place.
    this.skeleton = pin.name().startsWith(Pin.CARD) ? "" : Appearance.skeletonOf(pin.name());
    String definition = version.definition();
    String text = definition == null ? null : Canonical.parse(definition).getString("description");
    this.description = text == null || new Sentence(text).words() < FEWEST_WORDS ? "" : text;
    this.sentences = new HashSet<>(Sentence.in(description));
  }

  @Nullable Likeness likenessTo(Face original) {
    if (looksLike(skeleton, original.skeleton)) {
      return Likeness.NAME;
    }
    return !description.isEmpty()
            && !original.description.isEmpty()
            && (repeats(original) || MiniLm.closest(windows(), original.windows()) >= COPIED_FROM)
        ? Likeness.DESCRIPTION
        : null;
  }

  // A copy among other sentences has another vector.
  private boolean repeats(Face original) {
    return sentences.containsAll(original.sentences);
  }

  private List<float[]> windows() {
    if (windows == null) {
      windows = model.windows(description);
    }
    return windows;
  }

  /** The same, or but for one letter that is added, dropped, changed or swapped with the next. */
  static boolean looksLike(String one, String other) {
    int shorter = Math.min(one.length(), other.length());
    if (shorter < SHORTEST_MISSPELT) {
      return shorter > 0 && one.equals(other);
    }
    int head = 0;
    while (head < shorter && one.charAt(head) == other.charAt(head)) {
      head++;
    }
    int tail = 0;
    while (head + tail < shorter
        && one.charAt(one.length() - 1 - tail) == other.charAt(other.length() - 1 - tail)) {
      tail++;
    }
    int differing = Math.max(one.length(), other.length()) - head - tail;
    boolean swapped =
        differing == 2
            && one.length() == other.length()
            && one.charAt(head) == other.charAt(head + 1)
            && one.charAt(head + 1) == other.charAt(head);
    // The first letter tells get from set.
    return head > 0 && (differing <= 1 || swapped);
  }
}
