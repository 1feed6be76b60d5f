package dev.sluice.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.http.Direction;
import dev.sluice.mcp.UnreadableException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A multipart body, cut at its boundaries. Its texts have a character a byte.
 *
 * @param outside what stands before the first part and after the last
 */
record Multipart(String boundary, String outside, List<String> parts) {
  static final int MOST_PARTS = 2000;

  /** The standard allows 70. */
  private static final int LONGEST_BOUNDARY = 200;

  static Multipart declared(byte[] content, Label label) throws UnreadableException {
    Set<String> boundaries = Set.copyOf(label.boundaries());
    if (boundaries.size() != 1) {
      throw broken(boundaries.isEmpty() ? "names no boundary" : "names several boundaries");
    }
    return cut(new String(content, ISO_8859_1), boundaries.iterator().next());
  }

  /** A body that is multipart without saying so, or null. */
  static @Nullable Multipart undeclared(byte[] content) {
    String start =
        new String(content, 0, Math.min(content.length, LONGEST_BOUNDARY), ISO_8859_1).strip();
    int lineEnd = start.indexOf('\n');
    if (!start.startsWith("--") || lineEnd < 0) {
      return null;
    }
    try {
      return cut(new String(content, ISO_8859_1), start.substring(2, lineEnd).strip());
    } catch (UnreadableException e) {
      // YAML, SQL and PEM begin with dashes too.
      return null;
    }
  }

  // Lax servers take a bare line feed for a line's end, so that is all that is asked for.
  private static Multipart cut(String body, String boundary) throws UnreadableException {
    if (boundary.isEmpty() || boundary.length() > LONGEST_BOUNDARY) {
      throw broken("has a boundary that is empty or too long");
    }
    String delimiter = "--" + boundary;
    List<String> pieces = new ArrayList<>();
    int pieceStart = 0;
    int line = 0;
    while (line < body.length()) {
      int lineEnd = body.indexOf('\n', line);
      int next = lineEnd < 0 ? body.length() : lineEnd + 1;
      if (body.startsWith(delimiter, line)) {
        int after = line + delimiter.length();
        boolean last = body.startsWith("--", after);
        if (body.substring(last ? after + 2 : after, next).isBlank()) {
          pieces.add(withoutLineEnd(body.substring(pieceStart, line)));
          pieceStart = next;
          if (last) {
            String outside = pieces.remove(0) + "\n" + body.substring(next);
            return new Multipart(boundary, outside, pieces);
          }
          if (pieces.size() > MOST_PARTS) {
            throw tooManyParts();
          }
        }
      }
      line = next;
    }
    throw broken(pieces.isEmpty() ? "does not hold its boundary" : "has no closing boundary");
  }

  private static String withoutLineEnd(String piece) {
    int cut = piece.endsWith("\r\n") ? 2 : piece.endsWith("\n") ? 1 : 0;
    return piece.substring(0, piece.length() - cut);
  }

  static UnreadableException tooManyParts() {
    return broken("has more than " + MOST_PARTS + " parts");
  }

  static UnreadableException broken(String problem) {
    return UnreadableException.malformed(Direction.REQUEST, "its multipart body " + problem);
  }
}
