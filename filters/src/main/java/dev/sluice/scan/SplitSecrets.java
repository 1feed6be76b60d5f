package dev.sluice.scan;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Finds a credential that was cut into pieces, each in a value of its own. Only a value that ends
 * in the unfinished beginning of one is tried with its neighbours. Not thread-safe.
 */
final class SplitSecrets<P extends Passage> {
  private static final int SECRETS = Scan.bit(Category.SECRETS);
  private static final int LONGEST = 512;

  /** How many values away, in either direction, a piece may be. */
  private static final int REACH = 16;

  /** A shorter prefix, such as a country code, means little before a hash. */
  private static final int TELLING_PREFIX = 4;

  /** Bounds the time and memory that a message full of beginnings takes. */
  private static final int MOST_HEADS = 4096;

  private static final int UUID_LENGTH = 36;
  private static final Set<Integer> HASH_LENGTHS = Set.of(32, 40, 56, 64, 96, 128);
  private static final int LONGEST_MARKER = 64;

  private static final boolean[] IN_TOKEN = new boolean[256];

  static {
    for (int value = 0; value < 128; value++) {
      IN_TOKEN[value] = Character.isLetterOrDigit(value) || "-_./+".indexOf(value) >= 0;
    }
  }

  /** The value at an index ends, from an offset on, in what took a rule to a state. */
  private record Head(int index, int start, CompiledRule rule, int state) {}

  private final Clues clues;
  private final Readings<P> readings;
  private final List<P> values = new ArrayList<>();
  private final List<Head> heads = new ArrayList<>();

  SplitSecrets(Clues clues, Readings<P> readings) {
    this.clues = clues;
    this.readings = readings;
  }

  void add(P value) {
    if (heads.size() < MOST_HEADS) {
      findHeads(value);
    }
    values.add(value);
    int needed = heads.isEmpty() ? 0 : heads.get(heads.size() - 1).index() + REACH + 1;
    if (values.size() > needed + 16 * REACH) {
      values.subList(needed, values.size() - REACH).clear();
    }
  }

  private void findHeads(P value) {
    byte[] bytes = value.bytes();
    int to = value.to();
    if (isOpeningMarker(value) && addHead(bytes, value.from(), to)) {
      return;
    }
    int start = to;
    int lastSlash = 0;
    int floor = Math.max(value.from(), to - LONGEST);
    for (; start > floor && isInToken(bytes[start - 1]); start--) {
      lastSlash = Math.max(lastSlash, bytes[start - 1] == '/' ? start : 0);
    }
    if (!addHead(bytes, start, to) && lastSlash > start) {
      addHead(bytes, lastSlash, to);
    }
  }

  /** The first line of a key that is given as a list of lines. */
  private static boolean isOpeningMarker(Passage value) {
    int length = value.to() - value.from();
    return length > 2
        && length < LONGEST_MARKER
        && value.bytes()[value.from()] == '-'
        && value.bytes()[value.from() + 1] == '-';
  }

  private boolean addHead(byte[] bytes, int start, int to) {
    if (to - start < 2 || TokenFormats.isOrdinaryWord(bytes, start, to)) {
      return false;
    }
    int before = heads.size();
    for (CompiledRule rule : clues.credentialsBeginningWith(bytes[start], bytes[start + 1])) {
      int state = run(rule, TableDfa.INITIAL, bytes, start, to);
      if (TableDfa.accepts(state)) {
        heads.subList(before, heads.size()).clear();
        return true;
      }
      if (state != TableDfa.DEAD
          && (to - start >= TELLING_PREFIX
              || bytes[to - 1] == '_'
              || bytes[to - 1] == '-'
              || rule.dfa().next(state, (byte) '7') == TableDfa.DEAD)) {
        heads.add(new Head(values.size(), start, rule, state));
      }
    }
    return heads.size() > before;
  }

  /** One hit for each credential, on its first piece. */
  List<Hit<P>> hits() {
    if (heads.isEmpty()) {
      return List.of();
    }
    List<Hit<P>> hits = new ArrayList<>();
    int found = -1;
    for (Head head : heads) {
      if (head.index() != found && (isCompleted(head, 1) || isCompleted(head, -1))) {
        found = head.index();
        P value = values.get(found);
        Rule rule = head.rule().rule();
        hits.add(
            new Hit<>(rule, value, head.start(), value.to(), 0, false, List.of("split"), false));
      }
    }
    return hits;
  }

  /** Tries each neighbour as the only other piece, and then all that fit, one after another. */
  private boolean isCompleted(Head head, int direction) {
    List<Plain> pieces = new ArrayList<>();
    int state = head.state();
    int length = 0;
    int index = head.index() + direction;
    for (int n = 0; n < REACH && index >= 0 && index < values.size(); n++, index += direction) {
      P value = values.get(index);
      int end = pieceEnd(value);
      if (end == value.from() || (isHashOrUuid(value, end) && !continuesInHex(head))) {
        continue;
      }
      Plain piece = new Plain(value.bytes(), value.from(), end);
      if (!pieces.isEmpty()
          && TableDfa.accepts(run(head.rule(), head.state(), piece.bytes(), piece.from(), end))
          && isCredential(head, List.of(piece))) {
        return true;
      }
      int next = run(head.rule(), state, piece.bytes(), piece.from(), end);
      boolean isLast = TableDfa.accepts(next);
      if (next != TableDfa.DEAD && length < LONGEST && (isLast || end == value.to())) {
        pieces.add(piece);
        length += end - piece.from();
        state = next;
        if (isLast) {
          return isCredential(head, pieces);
        }
      }
    }
    return false;
  }

  /** The end of the token with which a value begins. A word is no piece. */
  private static int pieceEnd(Passage value) {
    byte[] bytes = value.bytes();
    int from = value.from();
    int end = from;
    boolean isWord = true;
    for (; end < value.to() && end - from < LONGEST && isInToken(bytes[end]); end++) {
      isWord &=
          Character.isLowerCase(bytes[end]) || (end == from && Character.isLetter(bytes[end]));
    }
    return isWord && end - from >= TELLING_PREFIX ? from : end;
  }

  /** Whether a value begins with one, even as the first part of a path or a range. */
  private static boolean isHashOrUuid(Passage value, int end) {
    byte[] bytes = value.bytes();
    int from = value.from();
    int at = from;
    while (at < end && Alphabet.HEX.has(bytes[at])) {
      at++;
    }
    return (HASH_LENGTHS.contains(at - from) && (at == end || !Alphabet.LETTERS.has(bytes[at])))
        || (end - from == UUID_LENGTH && bytes[from + 8] == '-' && bytes[from + 13] == '-');
  }

  private static boolean continuesInHex(Head head) {
    TableDfa dfa = head.rule().dfa();
    return dfa.next(head.state(), (byte) 'z') == TableDfa.DEAD
        && dfa.next(head.state(), (byte) 'Z') == TableDfa.DEAD;
  }

  private boolean isCredential(Head head, List<Plain> pieces) {
    P first = values.get(head.index());
    ByteArrayOutputStream glued = new ByteArrayOutputStream();
    glued.write(first.bytes(), head.start(), first.to() - head.start());
    pieces.forEach(piece -> glued.write(piece.bytes(), piece.from(), piece.to() - piece.from()));
    byte[] bytes = glued.toByteArray();
    String id = head.rule().rule().id();
    return looksRandom(bytes)
        && readings.matchesIn(new Plain(bytes, 0, bytes.length), SECRETS).stream()
            .anyMatch(match -> match.start() == 0 && match.rule().id().equals(id));
  }

  /** Names and numbers run on in one class of characters; a credential keeps changing. */
  private static boolean looksRandom(byte[] bytes) {
    int changes = 0;
    for (int at = 1; at < bytes.length; at++) {
      boolean areAlphanumeric =
          Character.isLetterOrDigit(bytes[at - 1]) && Character.isLetterOrDigit(bytes[at]);
      boolean differ = Character.getType(bytes[at - 1]) != Character.getType(bytes[at]);
      changes += areAlphanumeric && differ ? 1 : 0;
    }
    return changes >= Math.max(2, bytes.length / 8);
  }

  private static int run(CompiledRule rule, int initial, byte[] bytes, int from, int to) {
    int state = initial;
    for (int at = from; at < to && state != TableDfa.DEAD; at++) {
      state = rule.dfa().next(state, bytes[at]);
    }
    return state;
  }

  private static boolean isInToken(byte value) {
    return IN_TOKEN[value & 0xff];
  }
}
