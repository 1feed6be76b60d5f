package dev.sluice.json;

/** Notices, across chunks, where the brackets of a JSON object or array first balance. */
public final class JsonEnd {
  private int depth;
  private boolean inString;
  private boolean escaped;
  private boolean reached;

  /** The offset after the closing bracket, in the one chunk that has it; otherwise -1. */
  public int find(byte[] chunk, int from) {
    for (int i = from; i < chunk.length && !reached; i++) {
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
        return i + 1;
      }
    }
    return -1;
  }
}
