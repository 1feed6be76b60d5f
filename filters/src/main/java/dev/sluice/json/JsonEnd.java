package dev.sluice.json;

/** Notices, across chunks, where the brackets of a JSON object or array first balance. */
public final class JsonEnd {
  private int depth;
  private boolean inString;
  private boolean escaped;
  private boolean reached;

  /** True for the one chunk in which they do. */
  public boolean isIn(byte[] chunk) {
    for (int i = 0; i < chunk.length && !reached; i++) {
      byte b = chunk[i];
      if (inString) {
        inString = escaped || b != '"';
        escaped = !escaped && b == '\\';
      } else if (b == '"') {
        inString = true;
      } else if (b == '{' || b == '[') {
        depth++;
      } else if ((b == '}' || b == ']') && --depth == 0) {
        reached = true;
        return true;
      }
    }
    return false;
  }
}
