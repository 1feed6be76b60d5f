package dev.sluice.view;

import java.util.Collection;

/** All that can be undone, for one set of rules. Immutable and safe to share between threads. */
public final class Disguises {
  private final Disguise[] byStep;

  /**
   * Some disguises look like ordinary text, such as a digit in a word, and are undone only where
   * that gives a word that matters.
   *
   * @param wording texts that hold the words that matter
   */
  public Disguises(Collection<String> wording) {
    Vocabulary vocabulary = new Vocabulary(wording);
    byStep = Step.ALL.stream().map(step -> undoing(step, vocabulary)).toArray(Disguise[]::new);
  }

  private static Disguise undoing(Step step, Vocabulary vocabulary) {
    return switch (step) {
      case ESCAPES -> new Escapes();
      case SEPARATORS -> new Separators();
      case CHARACTERS -> new Characters();
      case LOOKALIKES -> new Lookalikes(vocabulary);
      case SPACING -> new Spacing(vocabulary);
      case WRAPPING -> new Wrapping(vocabulary);
      case RADIX -> new RadixRuns();
      case LEET -> new Leet(vocabulary);
    };
  }

  Disguise of(int step) {
    return byStep[step];
  }
}
