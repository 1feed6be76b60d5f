package dev.sluice.mcp;

import dev.sluice.json.JsonStrings;
import dev.sluice.json.JsonValue;
import dev.sluice.scan.Passage;

/** A key or a string of a message, decoded for scanning. */
public final class Text implements Passage {
  private final JsonValue source;
  private final byte[] bytes;
  private final int from;
  private final int to;
  private final boolean editable;
  private final boolean opaque;

  private Text(JsonValue source, byte[] bytes, int from, int to, boolean editable, boolean opaque) {
    this.source = source;
    this.bytes = bytes;
    this.from = from;
    this.to = to;
    this.editable = editable;
    this.opaque = opaque;
  }

  static Text of(JsonValue string, boolean editable, boolean opaque) {
    byte[] document = string.document();
    int from = string.start() + 1;
    int to = string.end() - 1;
    if (!JsonStrings.hasEscapes(document, from, to)) {
      return new Text(string, document, from, to, editable, opaque);
    }
    byte[] unescaped = JsonStrings.unescape(document, from, to);
    return new Text(string, unescaped, 0, unescaped.length, editable, opaque);
  }

  static Text decodedFrom(JsonValue blob, byte[] content) {
    return new Text(blob, content, 0, content.length, false, false);
  }

  @Override
  public byte[] bytes() {
    return bytes;
  }

  @Override
  public int from() {
    return from;
  }

  @Override
  public int to() {
    return to;
  }

  public String path() {
    return source.path();
  }

  /** Whether a part of it can be replaced without changing what the message is. */
  public boolean isEditable() {
    return editable;
  }

  /**
   * Whether it is a cursor or the like: often signed, so like a credential, and never to change.
   */
  public boolean isOpaque() {
    return opaque;
  }

  /** Turns ascending offsets in {@link #bytes} into offsets in the message, in place. */
  public void mapToMessage(int[] offsets) {
    if (bytes != source.document()) {
      JsonStrings.mapBack(source.document(), source.start() + 1, source.end() - 1, offsets);
    }
  }
}
