package dev.sluice.mcp;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.http.Direction;

/** Content that cannot be inspected, and so must not pass. */
public final class UnreadableException extends Exception {
  private static final long serialVersionUID = 1L;

  private final transient Cause why;
  private final boolean pastLimit;

  private UnreadableException(Cause why, boolean pastLimit) {
    super(why.explanation(), null, false, false);
    this.why = why;
    this.pastLimit = pastLimit;
  }

  /** Content that is malformed, or that two parsers could read differently. */
  public static UnreadableException malformed(Direction direction, String problem) {
    return new UnreadableException(parseError(direction, "cannot be read: " + problem), false);
  }

  /** Content of a kind that cannot be read, and that the policy does not let by unread. */
  public static UnreadableException refused(Cause why) {
    return new UnreadableException(why, false);
  }

  static UnreadableException pastLimit(Direction direction, String what, String key) {
    return new UnreadableException(parseError(direction, what + " (limits." + key + ")"), true);
  }

  private static Cause parseError(Direction direction, String clause) {
    return direction == Direction.REQUEST
        ? new Cause(BlockReason.PARSE_ERROR, "the request " + clause).withStatus(400)
        : new Cause(BlockReason.PARSE_ERROR, "the server's message " + clause);
  }

  public Cause why() {
    return why;
  }

  public boolean isPastLimit() {
    return pastLimit;
  }
}
