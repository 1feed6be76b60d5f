package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads one call's values for pieces of a credential that is sent over several calls. {@link
 * SplitSecrets} does so within one. Not thread-safe.
 *
 * <p>The earlier pieces are gone, so a rule's checks cannot be run on the whole. Each piece is
 * judged by its look as it comes. Any word might be a stranger between two pieces, so a {@link
 * Beginning} stays open beside what it grows into.
 */
public final class Pieces<P extends Passage> {
  /** The score of a match that ordinary values may have added up to. */
  public static final int WEAK = 50;

  /** A value up to twice this long is read whole, and a longer one this far from each end. */
  public static final int REACH = 256;

  private static final int MOST_BYTES = 16 * 1024;
  private static final int MOST_WORDS = 256;
  private static final int MOST_GROWN = 64;
  private static final int FEW_BRANCHES = 4;
  private static final int LONGEST_SHAPE = 200;
  private static final int LONGEST_SHORT_VALUE = 100;
  private static final int LONGEST_CLOSING = 4;

  /** A checksum is optional in these, and the look of the pieces stands in for the rest. */
  private static final Set<ValueCheck> CHECKS_OF_LOOK =
      EnumSet.of(
          ValueCheck.NOT_PLACEHOLDER,
          ValueCheck.NOT_WORDS,
          ValueCheck.RANDOM,
          ValueCheck.AWS_KEY_ID,
          ValueCheck.NOT_AWS_EXAMPLE,
          ValueCheck.CRC32_OR_NOT_PLACEHOLDER,
          ValueCheck.PEM_KEY);

  /** What the caller knows about the call. It is asked only once a word could be a piece. */
  public interface Context<P> {
    int placeOf(P value);

    /** Whether a value is where an id or a code belongs, by its name. */
    boolean isForAnId(P value);

    boolean exempts(String rule, P value);

    /** Whether an earlier call added this very word to what began at that time. */
    boolean wasCounted(String word, long since);
  }

  /** A word that was added to what began at a time. It must never be stored. */
  public record Counted(String word, long since) {}

  private record Open(Beginning beginning, CompiledRule rule, int state, boolean isFromBefore) {}

  private final Clues clues;
  private final Context<P> context;
  private final long now;
  private final List<Open> open = new ArrayList<>(0);
  private final List<Beginning> grown = new ArrayList<>(0);
  private final List<Counted> counted = new ArrayList<>(0);
  private final List<Finding<P>> findings = new ArrayList<>(0);
  private int bytesLeft = MOST_BYTES;
  private int wordsLeft = MOST_WORDS;

  public Pieces(Scanner scanner, List<Beginning> earlier, Context<P> context, long now) {
    this.clues = scanner.clues();
    this.context = context;
    this.now = now;
    earlier.forEach(beginning -> follow(beginning, true));
  }

  /** Whether there is any point in further values. */
  public boolean wantsMore() {
    return bytesLeft > 0;
  }

  public void read(P value) {
    int from = value.from();
    int to = value.to();
    bytesLeft -= Math.min(to - from, 2 * REACH) + 1;
    int reached = read(value, from, Math.min(to, from + REACH));
    read(value, Math.max(reached, to - REACH), to);
  }

  /** Reads the words that start in a range, and returns where it stopped. */
  private int read(P value, int first, int limit) {
    byte[] bytes = value.bytes();
    int from = value.from();
    int at = first;
    while (at < limit) {
      byte here = bytes[at];
      boolean isAlphanumeric = Alphabet.ALPHANUMERIC.has(here);
      if ((isAlphanumeric || at == from || here == '-' || here == '_')
          && Text.isBoundary(bytes, from, value.to(), at)) {
        boolean isInsideName =
            at > from && Piece.WORD.has(bytes[at - 1]) && !isEscape(value, at - 2);
        if (!begins(value, at) && !isInsideName && !open.isEmpty()) {
          continues(value, at);
        }
      }
      at =
          isAlphanumeric
              ? Alphabet.ALPHANUMERIC.endOfRun(bytes, at, limit)
              : at + (isEscape(value, at) ? 2 : 1);
    }
    return at;
  }

  private static boolean isEscape(Passage value, int at) {
    return at >= value.from()
        && value.bytes()[at] == '\\'
        && at + 1 < value.to()
        && "nrt".indexOf(value.bytes()[at + 1]) >= 0;
  }

  /** True if the word begins a credential or is one, and so continues no other. */
  private boolean begins(P value, int start) {
    if (wordsLeft <= 0 || !FirstPieces.mayBeAt(clues, value.bytes(), start, value.to())) {
      return false;
    }
    wordsLeft--;
    List<Beginning> begun = FirstPieces.at(clues, value, start, context.placeOf(value), now);
    if (begun == null) {
      return true;
    }
    for (Beginning beginning : begun) {
      if (!context.exempts(beginning.rule(), value)) {
        grow(beginning, false);
      }
    }
    return !begun.isEmpty();
  }

  private void continues(P value, int start) {
    byte[] bytes = value.bytes();
    int end = Piece.WORD.endOfRun(bytes, start, Math.min(value.to(), start + Piece.LONGEST));
    boolean isPlainWord = end > start && Alphabet.LOWER.endOfRun(bytes, start + 1, end) == end;
    if ((isPlainWord && end < value.to() - LONGEST_CLOSING) || wordsLeft-- <= 0) {
      return;
    }
    boolean isHash = end > start && PieceLook.isHashOrUuid(bytes, start, end);
    int countedBefore = counted.size();
    Finding<P> best = null;
    for (Open each : List.copyOf(open)) {
      Piece piece = Piece.read(each.rule().dfa(), each.state(), bytes, start, value.to());
      if (piece != null && (!isHash || mayEndInHash(each.beginning(), piece))) {
        Finding<P> found = add(each, piece, value, countedBefore);
        best = found != null && (best == null || found.score() > best.score()) ? found : best;
      }
    }
    if (best != null) {
      findings.add(best);
    }
  }

  private static boolean mayEndInHash(Beginning before, Piece piece) {
    return before.anchored() && before.hex() && piece.completes() && !piece.overshoots();
  }

  private @Nullable Finding<P> add(Open to, Piece piece, P value, int countedBefore) {
    Beginning before = to.beginning();
    int place = context.placeOf(value);
    boolean staysHex = before.hex() && before.anchored() && piece.isHex();
    PieceLook look =
        place == before.place() && PieceLook.isCountedOff(piece.body())
            ? PieceLook.TELLING
            : PieceLook.of(piece.body(), piece.isMixed() && !staysHex);
    boolean standsOut = endsWith(value, piece) || (look == PieceLook.TELLING && isShort(value));
    if (!before.mayGoOnWith(piece, look, place, standsOut)) {
      return null;
    }
    Counted word =
        new Counted(
            new String(value.bytes(), piece.start(), piece.length(), ISO_8859_1), before.since());
    if (context.exempts(before.rule(), value)
        || context.wasCounted(word.word(), word.since())
        || counted.subList(0, countedBefore).contains(word)) {
      return null;
    }
    if (piece.completes()) {
      Beginning whole = before.with(piece, look, "", place, now);
      boolean mayBeACode =
          !before.isCutLike(piece)
              || !isShort(value)
              || context.isForAnId(value)
              || isCrowded(before);
      boolean isCertain = whole.isCertain(piece.overshoots(), place == before.place(), mayBeACode);
      return to.isFromBefore() && whole.isSuspect() ? finding(to, piece, value, isCertain) : null;
    }
    if (before.shape().length() + piece.length() <= LONGEST_SHAPE && grown.size() < MOST_GROWN) {
      String shape =
          StandIn.of(to.rule().dfa(), before.shape(), value.bytes(), piece.start(), piece.end());
      grow(before.with(piece, look, shape, place, now), to.isFromBefore());
      if (!counted.contains(word)) {
        counted.add(word);
      }
    }
    return null;
  }

  /** Whether the session has sent other words that could have been its pieces. */
  private boolean isCrowded(Beginning one) {
    return open.stream()
            .map(Open::beginning)
            .filter(other -> other.since() == one.since() && other.rule().equals(one.rule()))
            .count()
        > FEW_BRANCHES;
  }

  /** No more than a sentence. */
  static boolean isShort(Passage value) {
    return value.to() - value.from() <= LONGEST_SHORT_VALUE;
  }

  /** Whether no more than closing punctuation follows a piece in its value. */
  static boolean endsWith(Passage value, Piece piece) {
    return value.to() - piece.end() <= LONGEST_CLOSING
        && Alphabet.ALPHANUMERIC.nextRun(value.bytes(), piece.end(), value.to(), 1) < 0;
  }

  private Finding<P> finding(Open of, Piece piece, P value, boolean isCertain) {
    Rule rule = of.rule().rule();
    boolean needsWhole =
        rule.condition() instanceof Rule.Pattern pattern
            && !CHECKS_OF_LOOK.containsAll(pattern.checks());
    return new Finding<>(
        Category.SECRETS,
        isCertain && !needsWhole ? rule.score() : WEAK,
        List.of(rule.id()),
        value,
        piece.start(),
        piece.end(),
        List.of("split"),
        true);
  }

  private void grow(Beginning beginning, boolean isFromBefore) {
    if (grown.size() < MOST_GROWN && beginning.shape().length() <= LONGEST_SHAPE) {
      grown.add(beginning);
      follow(beginning, isFromBefore);
    }
  }

  /** A beginning that another policy's rules made, or that a reload has outdated, is left alone. */
  private void follow(Beginning beginning, boolean isFromBefore) {
    byte[] shape = beginning.shape().getBytes(ISO_8859_1);
    if (shape.length < 2 || (shape[0] | shape[1]) < 0) {
      return;
    }
    for (CompiledRule rule : clues.credentialsBeginningWith(shape[0], shape[1])) {
      if (rule.rule().id().equals(beginning.rule())) {
        int state = StandIn.stateAfter(rule.dfa(), beginning.shape());
        if (state != TableDfa.DEAD) {
          open.add(new Open(beginning, rule, state, isFromBefore));
        }
      }
    }
  }

  /** The pieces that complete what an earlier call began. */
  public List<Finding<P>> findings() {
    return findings;
  }

  /** What this call begins or adds to. */
  public List<Beginning> grown() {
    return grown;
  }

  public List<Counted> counted() {
    return counted;
  }
}
