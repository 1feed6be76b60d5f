package dev.sluice.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Parses one JSON value into byte ranges. Strings and numbers are checked, but not decoded. */
public final class JsonReader {
  private static final int OUTLINE_DEPTH = 3;
  private static final int LONGEST_SHARED_KEY = 256;

  /** Jackson keeps thousands of keys for reuse. It is replaced so as not to keep long ones. */
  private static volatile JsonFactory factory = newFactory();

  private final Tape tape;
  private final int offset;
  private final int maxDepth;
  private final boolean outline;
  private int[] open = new int[16];
  private int depth;
  private boolean sawLongKey;

  /**
   * The key or scalar whose end is not known yet. Jackson finds it on its way to the next token.
   */
  private int unfinished = -1;

  private JsonReader(byte[] bytes, int maxDepth, boolean outline) {
    this.tape = new Tape(bytes);
    this.offset = Utf8.bomLength(bytes);
    this.maxDepth = maxDepth;
    this.outline = outline;
  }

  private static JsonFactory newFactory() {
    return JsonFactory.builder()
        // Guessing UTF-16 would read bytes differently from the server behind us.
        .disable(JsonFactory.Feature.CHARSET_DETECTION)
        .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(10_000)
                .maxNameLength(Integer.MAX_VALUE)
                .maxNumberLength(Integer.MAX_VALUE)
                .maxStringLength(Integer.MAX_VALUE)
                .build())
        .build();
  }

  /** Reads strict JSON in UTF-8, with no repeated key and nothing after it. */
  public static JsonValue read(byte[] bytes, int maxDepth) throws JsonException {
    int invalid = Utf8.firstInvalid(bytes);
    if (invalid >= 0) {
      throw new JsonException("invalid UTF-8 at byte " + invalid, false);
    }
    return new JsonReader(bytes, maxDepth, false).parse();
  }

  /**
   * Reads just the top levels of what {@link #read} refused, so that the refusal can carry the
   * right id. Keys may repeat, numbers may be NaN, and deeper containers look empty. Null if even
   * that fails.
   */
  public static @Nullable JsonValue outline(byte[] bytes) {
    try {
      return new JsonReader(bytes, OUTLINE_DEPTH, true).parse();
    } catch (JsonException e) {
      return null;
    }
  }

  private JsonValue parse() throws JsonException {
    try (JsonParser parser = factory.createParser(tape.bytes, offset, tape.bytes.length - offset)) {
      parser.configure(JsonParser.Feature.STRICT_DUPLICATE_DETECTION, !outline);
      parser.configure(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS.mappedFeature(), outline);
      try {
        do {
          accept(parser, parser.nextToken());
        } while (depth > 0);
        if (parser.nextToken() != null) {
          throw malformed(parser);
        }
      } catch (IOException e) {
        // The key that failed was kept too, however long.
        sawLongKey |= tape.bytes.length > LONGEST_SHARED_KEY;
        throw String.valueOf(e.getMessage()).startsWith("Duplicate field")
            ? new JsonException("a key is repeated near byte " + position(parser), false)
            : malformed(parser);
      } finally {
        if (sawLongKey) {
          factory = newFactory();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    finishBefore(tape.bytes.length);
    return new JsonValue(tape, 0);
  }

  private void accept(JsonParser parser, @Nullable JsonToken token)
      throws IOException, JsonException {
    if (token == null) {
      throw malformed(parser);
    }
    String key = token == JsonToken.FIELD_NAME ? parser.currentName() : null;
    sawLongKey |= key != null && key.length() > LONGEST_SHARED_KEY;
    int start = tokenStart(parser);
    finishBefore(start);
    if (token.isStructEnd()) {
      close(open[--depth], start);
    } else if (!token.isStructStart()) {
      unfinished = tape.add(start, key);
    } else if (depth < maxDepth) {
      if (depth == open.length) {
        open = Arrays.copyOf(open, depth * 2);
      }
      open[depth++] = tape.add(start, null);
    } else if (outline) {
      close(tape.add(start, null), tokenStart(parser.skipChildren()));
    } else {
      throw new JsonException("nested deeper than " + maxDepth, true);
    }
  }

  private void close(int container, int bracket) {
    tape.ends[container] = bracket + 1;
    tape.nexts[container] = tape.size;
  }

  private void finishBefore(int nextToken) {
    if (unfinished >= 0) {
      int end = nextToken;
      while (isSeparator(tape.bytes[end - 1])) {
        end--;
      }
      tape.ends[unfinished] = end;
      unfinished = -1;
    }
  }

  private static boolean isSeparator(byte b) {
    return b == ',' || b == ':' || isSpace(b);
  }

  /** Whether a byte is white space between JSON tokens. */
  public static boolean isSpace(byte b) {
    return b == ' ' || b == '\n' || b == '\r' || b == '\t';
  }

  private int tokenStart(JsonParser parser) {
    return offset + (int) parser.currentTokenLocation().getByteOffset();
  }

  private long position(JsonParser parser) {
    return offset + parser.currentLocation().getByteOffset();
  }

  private JsonException malformed(JsonParser parser) {
    return new JsonException("malformed JSON near byte " + position(parser), false);
  }
}
