package dev.sluice.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.json.JsonStrings;
import dev.sluice.json.JsonValue;
import dev.sluice.scan.Passage;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A key or a string of a message, decoded for scanning. */
public final class Text implements Passage {
  /** What a text is for, by its position. */
  public enum Use {
    PROSE,
    /** Prose in the body of a web request, which may hold a piece of a secret. */
    FIELD,
    /** In a result's structured content. */
    DATA,
    /** What a server is asked to act on: a tool's argument, or a resource's address. */
    ARGUMENT,
    /** Arguments that were read already, put together as the command line that they make. */
    COMMAND,
    /** A cursor or the like: often signed, so like a credential, and never to change. */
    OPAQUE
  }

  private final JsonValue source;
  private final byte[] bytes;
  private final int from;
  private final int to;
  private final boolean isKey;
  private final boolean editable;
  private final Use use;
  private boolean keyless;

  private Text(JsonValue source, byte[] bytes, int from, int to, boolean editable, Use use) {
    this.source = source;
    this.bytes = bytes;
    this.from = from;
    this.to = to;
    this.isKey = source.isKey();
    this.editable = editable;
    this.use = use;
  }

  static Text of(JsonValue string, boolean editable, Use use) {
    byte[] document = string.document();
    int from = string.start() + 1;
    int to = string.end() - 1;
    if (!JsonStrings.hasEscapes(document, from, to)) {
      return new Text(string, document, from, to, editable, use);
    }
    byte[] unescaped = JsonStrings.unescape(document, from, to);
    return new Text(string, unescaped, 0, unescaped.length, editable, use);
  }

  /**
   * Reads a token that is meant for the peer. That it is called a token, or is a JWT, is then no
   * finding; another service's key in its place still is.
   */
  static void ofOwnToken(JsonValue string, Consumer<Text> reader) {
    reader.accept(of(string, false, Use.OPAQUE));
    String token = string.text();
    for (String scheme : List.of("Bearer ", "Basic ")) {
      if (token.regionMatches(true, 0, scheme, 0, scheme.length())) {
        token = token.substring(scheme.length());
      }
    }
    boolean jwt =
        token.startsWith("eyJ")
            && token.chars().allMatch(c -> Character.isLetterOrDigit(c) || "-_.".indexOf(c) >= 0);
    if (!jwt) {
      Text bare = decodedFrom(string, token.getBytes(UTF_8));
      bare.keyless = true;
      reader.accept(bare);
    }
  }

  static Text commandLine(JsonValue words, String line) {
    byte[] bytes = line.getBytes(UTF_8);
    return new Text(words, bytes, 0, bytes.length, false, Use.COMMAND);
  }

  static Text decodedFrom(JsonValue blob, byte[] content) {
    return new Text(blob, content, 0, content.length, false, Use.PROSE);
  }

  @Override
  public boolean isKey() {
    return isKey;
  }

  @Override
  public @Nullable String key() {
    return keyless ? null : source.key();
  }

  @Override
  public boolean isData() {
    return use != Use.PROSE && use != Use.FIELD && use != Use.OPAQUE;
  }

  @Override
  public boolean isArgument() {
    return use == Use.ARGUMENT || use == Use.FIELD;
  }

  public Use use() {
    return use;
  }

  /** The offset of the string's opening quote. */
  public int startInMessage() {
    return source.start();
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

  /** Turns ascending offsets in {@link #bytes} into offsets in the message, in place. */
  public void mapToMessage(int[] offsets) {
    if (bytes != source.document()) {
      JsonStrings.mapBack(source.document(), source.start() + 1, source.end() - 1, offsets);
    }
  }
}
