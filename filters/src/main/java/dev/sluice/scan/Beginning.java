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
 * @param steady whether each piece was long, or came in the place of the one before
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
    boolean steady,
    boolean hex) {
  /** A shorter prefix also begins ordinary names. */
  static final int TELLING_PREFIX = 4;

  /** A prefix this long is no coincidence. */
  private static final int LONG_PREFIX = 6;

  private static final int LONG_PIECE = 8;

  public boolean isFirstPiece() {
    return last == shape.length();
  }

  /** Whether a piece comes where the last one did, and is as long: the mark of even cutting. */
  boolean isInStepWith(Piece piece, int newPlace) {
    return newPlace == place && piece.length() == last;
  }

  Beginning with(Piece piece, PieceLook look, String newShape, int newPlace, long now) {
    int size = piece.body().length();
    int earned =
        switch (look) {
          case TELLING -> size;
          case PLAUSIBLE -> isInStepWith(piece, newPlace) ? size : size / 2;
          case ORDINARY -> 0;
        };
    boolean isLong = piece.length() >= LONG_PIECE && prefix >= TELLING_PREFIX;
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
        steady && (newPlace == place || (isLong && look == PieceLook.TELLING)),
        hex && piece.isHex());
  }

  /** Of a whole credential: whether enough of it looked generated to be worth a word. */
  boolean isSuspect() {
    return telling * 4 >= body;
  }

  /**
   * Of a whole credential: whether ordinary values could hardly have added up to it.
   *
   * @param overshoots whether it is longer than its format asks, so that its length proves nothing
   * @param inPlace whether its last two pieces came in one place
   */
  boolean isCertain(boolean overshoots, boolean inPlace) {
    boolean fits = !overshoots || (prefix >= LONG_PREFIX ? anchored || inPlace : anchored && inPlace);
    boolean beganAsOne = hex ? anchored && prefix >= TELLING_PREFIX : anchored || steady;
    return telling * 2 >= body && fits && beganAsOne;
  }
}
