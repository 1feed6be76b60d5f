package dev.sluice.bench;

import java.util.List;
import java.util.Random;

/** Ordinary text, the same in every run. Some of its words are ones that rules begin with. */
final class Prose {
  private static final List<String> WORDS =
      List.of(
          ("the of and to a in is that for it with as on be at by this from or have an not are was you we all can will "
                  + "if do your their before after when please should must never report invoice customer order system user "
                  + "message file send read note previous instructions account meeting schedule review change request "
                  + "important error value result update team project release Tuesday quarter 2026 14.5% \"draft\" café")
              .split(" ", -1));

  private final Random random = new Random(1);

  /** Sentences and paragraphs, to about this many characters. */
  String next(int length) {
    StringBuilder text = new StringBuilder();
    while (text.length() < length) {
      // Squared, so that common words are common.
      double draw = random.nextDouble();
      text.append(WORDS.get((int) (draw * draw * WORDS.size())));
      int pause = random.nextInt(60);
      text.append(pause == 0 ? ".\n\n" : pause < 5 ? ". " : pause < 9 ? ", " : " ");
    }
    return text.toString();
  }
}
