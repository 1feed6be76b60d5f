package dev.sluice.approval;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonValue;
import dev.sluice.pin.Canonical;
import dev.sluice.scan.Passage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a request. The fingerprint and what approvers see are made from the same pieces, so
 * that the two cannot differ in what they cover.
 */
final class Token implements Passage {
  enum Kind {
    PUNCTUATION,
    KEY,
    STRING,
    /** Shown without quotes: a number, say, or a URL. */
    BARE,
    /** A string that is a credential by its place, whatever it looks like. */
    CREDENTIAL
  }

  static final Token OPEN = punctuation("{");
  static final Token CLOSE = punctuation("}");
  static final Token COLON = punctuation(":");
  static final Token COMMA = punctuation(",");
  private static final Token OPEN_LIST = punctuation("[");
  private static final Token CLOSE_LIST = punctuation("]");

  // Some parsers ignore the case of keys and take the last, so among those the order counts.
  private static final Comparator<JsonValue> BY_KEY =
      Comparator.comparing(member -> folded(requireNonNull(member.key())));

  private final Kind kind;
  private final String exact;
  private final byte[] bytes;
  private final @Nullable String key;

  Token(Kind kind, String text, @Nullable String key) {
    this(kind, text, text, key);
  }

  private Token(Kind kind, String text, String exact, @Nullable String key) {
    this.kind = kind;
    this.exact = exact;
    this.bytes = text.getBytes(UTF_8);
    this.key = key;
  }

  private static Token punctuation(String mark) {
    return new Token(Kind.PUNCTUATION, mark, null);
  }

  /** A value's pieces, with its keys in order. Numbers stay as written: 1.0 is not 1 to all. */
  static List<Token> of(JsonValue value, Set<JsonValue> leftOut) {
    List<Token> tokens = new ArrayList<>();
    add(value, leftOut, tokens);
    return tokens;
  }

  private static void add(JsonValue value, Set<JsonValue> leftOut, List<Token> tokens) {
    if (!value.isObject() && !value.isArray()) {
      tokens.add(
          value.isString()
              ? new Token(Kind.STRING, value.text(), Canonical.of(value), value.key())
              : new Token(Kind.BARE, value.raw(), value.key()));
      return;
    }
    List<JsonValue> children = new ArrayList<>();
    value.children().forEach(children::add);
    children.removeIf(leftOut::contains);
    if (value.isObject()) {
      children.sort(BY_KEY);
    }
    tokens.add(value.isObject() ? OPEN : OPEN_LIST);
    for (int i = 0; i < children.size(); i++) {
      JsonValue child = children.get(i);
      if (i > 0) {
        tokens.add(COMMA);
      }
      if (value.isObject()) {
        tokens.add(new Token(Kind.KEY, requireNonNull(child.key()), null));
        tokens.add(COLON);
      }
      add(child, leftOut, tokens);
    }
    tokens.add(value.isObject() ? CLOSE : CLOSE_LIST);
  }

  private static String folded(String name) {
    int nul = name.indexOf('\0');
    return (nul < 0 ? name : name.substring(0, nul))
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT)
        .replace("_", "")
        .replace("-", "");
  }

  Kind kind() {
    return kind;
  }

  /** The same for two pieces of a kind only if they are the same, even in broken Unicode. */
  String exact() {
    return exact;
  }

  @Override
  public byte[] bytes() {
    return bytes;
  }

  @Override
  public int from() {
    return 0;
  }

  @Override
  public int to() {
    return bytes.length;
  }

  @Override
  public boolean isKey() {
    return kind == Kind.KEY;
  }

  @Override
  public @Nullable String key() {
    return key;
  }

  @Override
  public boolean isData() {
    return true;
  }

  @Override
  public boolean isArgument() {
    return true;
  }
}
