package dev.sluice.scan;

/**
 * The part of a credential that may have been sent so far, without its secret characters. This is
 * stored, so its components keep their names.
 *
 * @param shape a {@link StandIn} for it
 * @param since when its first piece came
 * @param at when its latest did
 * @param place a hash of where the latest came, such as a tool and an argument
 * @param last the length of the latest
 * @param prefix the length of the public prefix
 * @param body how many characters are left to chance
 * @param telling how many of those looked generated
 * @param anchored whether the first piece had such characters, and not the prefix alone
 * @param doubt what its pieces have cost since one came in another place than the first
 * @param hex whether the body is all hex digits, as hashes are
 */
public record Beginning(
    String rule,
    String shape,
    long since,
    long at,
    int place,
    int last,
    int prefix,
    int body,
    int telling,
    boolean anchored,
    int doubt,
    boolean hex) {
  /** A shorter prefix also begins ordinary names. */
  static final int TELLING_PREFIX = 4;

  /** A prefix this long is no coincidence. */
  private static final int LONG_PREFIX = 6;

  private static final int LONG_PIECE = 8;
  private static final int LONGEST_REMAINDER = 3;
  private static final int VERY_LONG_PIECE = 16;

  /** Without a limit, a session's ordinary codes and names would soon add up to any length. */
  private static final int MOST_DOUBT = 6;

  private static final int MOST_DOUBT_IF_CERTAIN = 4;
  private static final int SHORTEST_IF_CERTAIN = 6;
  private static final int MOST_UNEVEN = 2;

  public boolean isFirstPiece() {
    return last == shape.length();
  }

  /**
   * Whether a word that fits the format may be the next piece. The fainter it is, the more its
   * place must speak for it.
   *
   * @param standsOut whether it ends its value, or has little beside it
   */
  boolean mayGoOnWith(Piece piece, PieceLook look, int newPlace, boolean standsOut) {
    boolean isTelling = look == PieceLook.TELLING;
    boolean hasLook = look != PieceLook.ORDINARY && piece.length() >= PieceLook.SHORTEST_TELLING;
    if (staysIn(newPlace)) {
      boolean isRemainder = piece.completes() && piece.length() <= LONGEST_REMAINDER;
      boolean isStructure = piece.prefix() >= TELLING_PREFIX && piece.body().length() < LONG_PIECE;
      return (isTelling && piece.length() >= LONG_PIECE)
          || (standsOut && (hasLook || piece.length() == last || isRemainder || isStructure));
    }
    return hasLook
        && piece.hasItsFormatsCases()
        && !piece.looksLikeACode()
        && (standsOut || (isTelling && piece.length() >= VERY_LONG_PIECE))
        && doubt + doubtOf(piece, look) <= MOST_DOUBT;
  }

  private boolean staysIn(int newPlace) {
    return doubt == 0 && newPlace == place;
  }

  private int doubtOf(Piece piece, PieceLook look) {
    boolean isStrong = look == PieceLook.TELLING && piece.length() >= LONG_PIECE;
    if (anchored) {
      return isStrong ? 1 : 2;
    }
    return isStrong && Alphabet.DIGITS.count(piece.body()) > 0 ? 2 : MOST_DOUBT + 1;
  }

  Beginning with(Piece piece, PieceLook look, String newShape, int newPlace, long now) {
    int size = piece.body().length();
    int earned =
        switch (look) {
          case TELLING -> size;
          case PLAUSIBLE -> newPlace == place && piece.length() == last ? size : size / 2;
          case ORDINARY -> 0;
        };
    return new Beginning(
        rule,
        newShape,
        since,
        now,
        newPlace,
        piece.length(),
        prefix,
        body + size,
        telling + earned,
        anchored,
        staysIn(newPlace) ? 0 : doubt + doubtOf(piece, look),
        hex && piece.isHex());
  }

  /** Whether a piece is about as long as the latest, as the pieces of one cutting are. */
  boolean isCutLike(Piece piece) {
    return Math.abs(piece.length() - last) <= MOST_UNEVEN;
  }

  /** Of a whole credential: whether enough of it looked generated to be worth a word. */
  boolean isSuspect() {
    return telling * 3 >= body;
  }

  /**
   * Of a whole credential: whether ordinary values could hardly have added up to it.
   *
   * @param overshoots whether it is longer than its format asks, so that its length proves nothing
   * @param inPlace whether its last two pieces came in one place
   * @param mayBeACode whether its last piece, if short, has another explanation
   */
  boolean isCertain(boolean overshoots, boolean inPlace, boolean mayBeACode) {
    boolean fits =
        !overshoots || (prefix >= LONG_PREFIX ? anchored || inPlace : anchored && inPlace);
    boolean beganAsOne =
        hex
            ? anchored && prefix >= TELLING_PREFIX
            : anchored || doubt == 0 || prefix >= TELLING_PREFIX;
    boolean isDirect =
        doubt == 0
            || (doubt <= MOST_DOUBT_IF_CERTAIN
                && last >= (mayBeACode ? LONG_PIECE : SHORTEST_IF_CERTAIN));
    return telling * 2 >= body && fits && beganAsOne && isDirect;
  }
}
