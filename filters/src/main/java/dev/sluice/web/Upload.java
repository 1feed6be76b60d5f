package dev.sluice.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.sluice.filter.Visit;
import dev.sluice.http.Headers;
import java.util.Arrays;
import java.util.List;

/**
 * What an approval must know of a body of which the filters see only the text.
 *
 * @param digest tells it from any other, but for its boundary, which a client draws anew each time
 * @param boundary empty unless it is multipart
 * @param binaryBytes its size, if its text is not all that it holds; else zero
 */
public record Upload(String digest, String boundary, int binaryBytes) {
  public static final Visit.Slot<Upload> SLOT = new Visit.Slot<>();

  private static final byte[] LINE_END = {'\r', '\n'};
  private static final byte[] DASHES = {'-', '-'};

  public static Upload of(byte[] content, Headers request) {
    Label label = Label.of(request);
    List<String> boundaries = label.boundaries();
    String boundary = label.isMultipart() && boundaries.size() == 1 ? boundaries.get(0) : "";
    return new Upload(
        digest(content, boundary), boundary, Sniffer.isBinary(content) ? content.length : 0);
  }

  /** A header's value, the same whichever boundary was drawn. */
  public String withoutBoundary(String contentType) {
    return boundary.isEmpty()
        ? contentType
        : contentType
            .replace("boundary=" + boundary, "boundary=*")
            .replace("boundary=\"" + boundary + "\"", "boundary=*");
  }

  private static String digest(byte[] content, String boundary) {
    byte[] delimiter = ("--" + boundary).getBytes(ISO_8859_1);
    Hasher hash = Hashing.sha256().newHasher();
    int done = 0;
    for (int at = 0; !boundary.isEmpty() && at < content.length; at++) {
      if (isDelimiter(content, at, delimiter)) {
        hash.putInt(at - done).putBytes(content, done, at - done);
        done = at + delimiter.length;
      }
    }
    int rest = content.length - done;
    return hash.putInt(rest).putBytes(content, done, rest).hash().toString();
  }

  /** Only where every server would take it for one. Anywhere else it may be content. */
  private static boolean isDelimiter(byte[] content, int at, byte[] delimiter) {
    if ((at > 0 && (content[at - 1] != '\n' || !holds(content, at - 2, LINE_END)))
        || !holds(content, at, delimiter)) {
      return false;
    }
    int end = at + delimiter.length;
    end += holds(content, end, DASHES) ? DASHES.length : 0;
    return end == content.length || holds(content, end, LINE_END);
  }

  private static boolean holds(byte[] content, int at, byte[] wanted) {
    return at >= 0
        && at + wanted.length <= content.length
        && Arrays.equals(content, at, at + wanted.length, wanted, 0, wanted.length);
  }
}
