package dev.sluice.shadow;

import dev.sluice.json.JsonValue;
import dev.sluice.pin.Review.Drift;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells how far a definition has come from a pinned one. It goes sentence by sentence, since one
 * more sentence hardly moves the vector of a long text, and the model reads only so far.
 */
final class Meanings {
  static final double SAME_FROM = 0.90;
  static final double MOVED_BELOW = 0.65;

  /** Past this, a change is not measured, and counts as moved. */
  private static final int MOST_SENTENCES = 200;

  private final MiniLm model;

  Meanings(MiniLm model) {
    this.model = model;
  }

  Drift between(JsonValue pinned, JsonValue changed) {
    Wording wording = Wording.between(pinned, changed);
    List<Sentence> before = new ArrayList<>();
    List<Sentence> after = new ArrayList<>();
    boolean reworded = wording.isAll();
    boolean moved = false;
    for (Wording.Pair text : wording.texts()) {
      List<Sentence> old = Sentence.in(text.before());
      List<Sentence> now = Sentence.in(text.after());
      before.addAll(old);
      after.addAll(now);
      if (Math.max(before.size(), after.size()) > MOST_SENTENCES) {
        return Drift.MOVED;
      }
      reworded = reworded && isRewording(old, now);
      moved = moved || saysSomethingNew(old, now);
    }
    return moved ? Drift.MOVED : reworded ? Drift.REWORDING : Drift.EDITED;
  }

  private boolean isRewording(List<Sentence> before, List<Sentence> after) {
    return before.size() == after.size()
        && IntStream.range(0, before.size())
            .allMatch(i -> saysTheSame(before.get(i), after.get(i)));
  }

  private boolean saysTheSame(Sentence before, Sentence after) {
    return before.equals(after)
        || (after.keepsTheFactsOf(before)
            && model.readsAtOnce(before.text())
            && model.readsAtOnce(after.text())
            && model.similarity(before.text(), after.text()) >= SAME_FROM);
  }

  private boolean saysSomethingNew(List<Sentence> before, List<Sentence> after) {
    return after.stream()
        .filter(sentence -> !before.contains(sentence))
        .anyMatch(
            sentence ->
                !model.readsAtOnce(sentence.text())
                    || before.stream()
                        .noneMatch(
                            old -> model.similarity(old.text(), sentence.text()) >= MOVED_BELOW));
  }
}
