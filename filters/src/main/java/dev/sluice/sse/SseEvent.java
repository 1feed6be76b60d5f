package dev.sluice.sse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.Bytes;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One event, with the bytes that it came in. */
public final class SseEvent {
  private static final byte[] LF = {'\n'};
  private static final byte[] CRLF = {'\r', '\n'};
  private static final byte[] DATA_PREFIX = "data: ".getBytes(US_ASCII);
  private static final int LONGEST_NAME = 32;

  private enum Field {
    DATA,
    EVENT,
    ID,
    RETRY,
    BLANK,
    /** Not data by the standard, but near enough that a lax client might take it so. */
    ALMOST_DATA,
    /** A comment, or a field that the standard ignores. */
    REMARK
  }

  private record Line(Field field, int start, int value, int end, int next) {}

  private final byte[] bytes;
  private final byte[] data;
  private final byte[] remarks;
  private String type = "";
  private boolean ambiguous;

  /** Takes the lines of one event. */
  public SseEvent(byte[] bytes) {
    this.bytes = bytes;
    Bytes allData = new Bytes();
    Bytes allRemarks = new Bytes();
    boolean firstData = true;
    for (Line line = lineAt(0); line != null; line = lineAt(line.next)) {
      switch (line.field) {
        case DATA -> {
          allData.add(LF, 0, firstData ? 0 : 1).add(bytes, line.value, line.end);
          firstData = false;
        }
        case EVENT -> type = new String(bytes, line.value, line.end - line.value, UTF_8);
        case ID, RETRY, BLANK, REMARK, ALMOST_DATA -> {}
      }
      ambiguous |= mayHideMessage(line);
      if (isRemark(line)) {
        allRemarks.add(bytes, line.start, line.next);
      }
    }
    data = allData.take();
    remarks = allRemarks.take();
  }

  /** An event that has nothing yet, to be given data. */
  public static SseEvent empty() {
    return new SseEvent(LF);
  }

  public byte[] bytes() {
    return bytes;
  }

  /** The data lines, joined by LF. */
  public byte[] data() {
    return data;
  }

  /** Comments, unknown fields, and ids or types that are more than one plain token. */
  public byte[] remarks() {
    return remarks;
  }

  public boolean isMessage() {
    return type.isBlank() || type.strip().equals("message");
  }

  /** Whether this is the event by which a 2024 server says where to POST. */
  public boolean isEndpoint() {
    return type.equals("endpoint");
  }

  /** Whether clients could disagree on what its data is. */
  public boolean isAmbiguous() {
    return ambiguous;
  }

  /** This event with other data. Its id, type, retry time and remarks stay. */
  public SseEvent withData(byte[] newData) {
    Bytes out = new Bytes();
    boolean written = false;
    for (Line line = lineAt(0); line != null; line = lineAt(line.next)) {
      boolean isData = line.field == Field.DATA || mayHideMessage(line);
      if (!written && (isData || line.field == Field.BLANK)) {
        writeData(out, line, newData);
        written = true;
      }
      if (!isData) {
        copy(line, out);
      }
    }
    return new SseEvent(out.take());
  }

  public SseEvent withoutRemarks() {
    Bytes out = new Bytes();
    for (Line line = lineAt(0); line != null; line = lineAt(line.next)) {
      if (!isRemark(line)) {
        copy(line, out);
      }
    }
    return new SseEvent(out.take());
  }

  SseEvent stub() {
    Bytes out = new Bytes();
    for (Line line = lineAt(0); line != null; line = lineAt(line.next)) {
      if (line.field == Field.ID && line.next > line.end && !isRemark(line)) {
        out.clear();
        out.add(bytes, line.start, line.end).add(LF);
      }
    }
    return new SseEvent(out.add(LF).take());
  }

  // A client may take the body for JSON, or break lines at more than CR and LF.
  private boolean mayHideMessage(Line line) {
    if (!isRemark(line)) {
      return line.field == Field.ALMOST_DATA;
    }
    String text = new String(bytes, line.start, line.end - line.start, ISO_8859_1);
    return text.contains("{") && (!text.startsWith(":") || text.contains("data:"));
  }

  private boolean isRemark(Line line) {
    return switch (line.field) {
      case REMARK -> true;
      case ID, EVENT, RETRY ->
          IntStream.range(line.value, line.end)
              .anyMatch(at -> bytes[at] <= ' ' || bytes[at] == '"');
      case DATA, ALMOST_DATA, BLANK -> false;
    };
  }

  private void writeData(Bytes out, Line model, byte[] newData) {
    boolean tight = model.field == Field.DATA && model.value - model.start < DATA_PREFIX.length;
    int start = 0;
    for (int end = 0; end <= newData.length; end++) {
      if (end == newData.length || newData[end] == '\n') {
        boolean needsSpace = !tight || (start < end && newData[start] == ' ');
        out.add(DATA_PREFIX, 0, DATA_PREFIX.length - (needsSpace ? 0 : 1));
        out.add(newData, start, end).add(lineEnd(model));
        start = end + 1;
      }
    }
  }

  private void copy(Line line, Bytes out) {
    if (line.field == Field.BLANK || line.next == line.end) {
      out.add(bytes, line.start, line.next);
    } else {
      out.add(bytes, line.start, line.end).add(lineEnd(line));
    }
  }

  // Never a bare CR: with lines dropped, it could pair up with the LF of the blank line.
  private byte[] lineEnd(Line line) {
    return line.end < line.next && bytes[line.end] == '\r' ? CRLF : LF;
  }

  private @Nullable Line lineAt(int start) {
    if (start == bytes.length) {
      return null;
    }
    int colon = start;
    while (colon < bytes.length && bytes[colon] != ':' && !SseFramer.isLineEnd(bytes[colon])) {
      colon++;
    }
    int end = colon;
    while (end < bytes.length && !SseFramer.isLineEnd(bytes[end])) {
      end++;
    }
    int value = Math.min(colon + 1, end);
    if (value < end && bytes[value] == ' ') {
      value++;
    }
    boolean crLf = end + 1 < bytes.length && bytes[end] == '\r' && bytes[end + 1] == '\n';
    int next = Math.min(end + (crLf ? 2 : 1), bytes.length);
    return new Line(end == start ? Field.BLANK : field(start, colon), start, value, end, next);
  }

  private Field field(int start, int end) {
    return switch (end - start > LONGEST_NAME
        ? ""
        : new String(bytes, start, end - start, ISO_8859_1)) {
      case "data" -> Field.DATA;
      case "event" -> Field.EVENT;
      case "id" -> Field.ID;
      case "retry" -> Field.RETRY;
      default ->
          visibleAscii(start, end).equalsIgnoreCase("data") ? Field.ALMOST_DATA : Field.REMARK;
    };
  }

  private String visibleAscii(int start, int end) {
    StringBuilder visible = new StringBuilder();
    for (int at = start; at < end && visible.length() <= LONGEST_NAME; at++) {
      if (bytes[at] > ' ') {
        visible.append((char) bytes[at]);
      }
    }
    return visible.toString();
  }
}
