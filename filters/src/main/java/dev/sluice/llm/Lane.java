package dev.sluice.llm;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.json.Edit;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * One text of a stream, such as a choice's answer or a call's arguments, and those of its pieces
 * that have not gone on yet.
 *
 * <p>A match at the end of an unfinished text proves little: it may grow into a placeholder, or
 * into a longer secret. So it only raises a doubt, which a review of all that is kept settles
 * later.
 */
public final class Lane {
  /** A secret has ended once so many characters follow it. */
  private static final int SETTLED_AFTER = 64;

  /** The text grows by at least this fraction between reviews, which keeps their work linear. */
  private static final int GROWTH_BETWEEN_REVIEWS = 16;

  /** Nearly every match is shorter than this, and a token costs as much as is read with it. */
  private static final int NEAR = 256;

  private static final int WIDE_READ_EVERY = 64;
  private static final long NEVER = Long.MAX_VALUE;

  /** What became of the redactions that a review asked for. */
  public enum Redacted {
    ALL,
    /** A secret may go on in pieces that are still to come. */
    NOT_YET,
    /** A part of a secret has gone on, or cannot be edited. */
    TOO_LATE
  }

  /** A piece that waits. Its redactions are added to the edits of its event. */
  public final class Piece {
    private final long start = tail.end();
    private final long end;
    private final long charactersAtEnd;
    private final int startInEvent;
    private final boolean editable;
    private final List<Edit> edits;

    private Piece(Deltas.Delta delta, List<Edit> edits) {
      tail.append(delta.string());
      this.end = tail.end();
      this.charactersAtEnd = tail.characters();
      this.startInEvent = delta.string().start() + 1;
      this.editable = delta.editable();
      this.edits = edits;
    }

    public boolean mayGoOn(int holdBack) {
      return !holding
          && (charactersAtEnd <= endedAt || tail.characters() - charactersAtEnd >= holdBack);
    }

    public void goOn() {
      waiting.remove(start);
    }

    private int inEvent(long offset) {
      return startInEvent + (int) (Math.max(start, Math.min(end, offset)) - start);
    }
  }

  private final Tail tail;
  private final NavigableMap<Long, Piece> waiting = new TreeMap<>();
  private long readUpTo;
  private long readWideUpTo;
  private long reviewAt = NEVER;
  private long endedAt;
  private boolean holding;

  public Lane(Deltas.Kind kind) {
    tail = new Tail(kind);
  }

  public Piece add(Deltas.Delta delta, List<Edit> editsOfEvent) {
    Piece piece = new Piece(delta, editsOfEvent);
    waiting.put(piece.start, piece);
    return piece;
  }

  /** What is new, with the text near it; or now and then, and at an end, with the whole window. */
  public Tail.Excerpt news() {
    long now = tail.characters();
    boolean wide = now - readWideUpTo >= WIDE_READ_EVERY || now == endedAt;
    Tail.Excerpt excerpt = tail.since(wide ? readWideUpTo - Tail.WINDOW : readUpTo - NEAR);
    readUpTo = now;
    readWideUpTo = wide ? now : readWideUpTo;
    return excerpt;
  }

  /** Whether some of the text has yet to be read with the whole window. */
  public boolean awaitsWideRead() {
    return tail.characters() > Math.max(readWideUpTo, NEAR);
  }

  /** All that is kept, for a review. That ends the doubt, unless it is raised again. */
  public Tail.Excerpt all() {
    readUpTo = tail.characters();
    readWideUpTo = readUpTo;
    reviewAt = NEVER;
    holding = false;
    return tail.since(0);
  }

  /** Asks for a review once more has come, and keeps the pieces back till then if so told. */
  public void doubt(boolean hold) {
    long kept = tail.keptCharacters();
    if (hold) {
      holding = true;
      reviewAt = tail.characters() + Math.max(2 * SETTLED_AFTER, kept / GROWTH_BETWEEN_REVIEWS);
    } else if (reviewAt == NEVER) {
      // Only what is held counts towards a limit, so a long text is not kept for a mere warning.
      reviewAt = tail.characters() + (kept > 4 * Tail.WINDOW ? 0 : SETTLED_AFTER);
    }
  }

  public boolean isInDoubt() {
    return reviewAt != NEVER;
  }

  public boolean isHolding() {
    return holding;
  }

  public boolean isDueForReview() {
    return tail.characters() >= reviewAt;
  }

  /** Forgets what no scan will need. */
  public void slide() {
    if (!isInDoubt()) {
      tail.slide();
    }
  }

  /** Lets the pieces so far go on with nothing behind them. Any that follow still join them. */
  public void end() {
    endedAt = tail.characters();
  }

  /**
   * Carries edits of an excerpt over to the events that its text came in.
   *
   * @param complete whether the text has ended
   */
  public Redacted redact(Tail.Excerpt excerpt, List<Edit> edits, boolean complete) {
    long settled = complete ? tail.end() : tail.offsetNear(tail.characters() - SETTLED_AFTER);
    Redacted outcome = Redacted.ALL;
    for (Edit edit : edits) {
      if (!(edit instanceof Edit.Replace replace)) {
        return Redacted.TOO_LATE;
      }
      long from = excerpt.origin() + replace.start();
      long to = excerpt.origin() + replace.end();
      long first = requireNonNullElse(waiting.floorKey(from), -1L);
      if (first < 0 || !waiting.subMap(first, to).values().stream().allMatch(p -> p.editable)) {
        return Redacted.TOO_LATE;
      }
      outcome = to > settled ? Redacted.NOT_YET : outcome;
    }
    if (outcome == Redacted.ALL) {
      edits.forEach(edit -> replace(excerpt.origin(), (Edit.Replace) edit));
    }
    return outcome;
  }

  private void replace(long origin, Edit.Replace edit) {
    long from = origin + edit.start();
    long to = origin + edit.end();
    String placeholder = edit.source();
    for (Piece piece : waiting.subMap(waiting.floorKey(from), to).values()) {
      piece.edits.add(new Edit.Replace(piece.inEvent(from), piece.inEvent(to), placeholder));
      placeholder = "";
    }
    tail.mask(from, to);
  }
}
