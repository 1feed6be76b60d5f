package dev.sluice.signature;

import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a header that is a structured dictionary (RFC 8941). */
final class Dictionary {
  private static final int LONGEST = 8192;
  private static final String TRUE = "?1";

  /**
   * An item, or an inner list.
   *
   * @param text an item as it is written; empty for a list
   */
  record Member(String text, List<Member> items, Map<String, String> parameters) {
    /** In canonical form, which is what gets signed. */
    String serialized() {
      StringBuilder all =
          new StringBuilder(
              text.isEmpty()
                  ? items.stream()
                      .map(Member::serialized)
                      .collect(Collectors.joining(" ", "(", ")"))
                  : text);
      parameters.forEach(
          (name, value) ->
              all.append(';').append(name).append(value.equals(TRUE) ? "" : "=" + value));
      return all.toString();
    }

    byte @Nullable [] bytes() {
      try {
        return text.startsWith(":")
            ? Base64.getDecoder().decode(text.substring(1, text.length() - 1))
            : null;
      } catch (IllegalArgumentException notBase64) {
        return null;
      }
    }
  }

  private final String header;
  private final String text;
  private int at;

  private Dictionary(String header, String text) {
    this.header = header;
    this.text = text.strip();
  }

  static Map<String, Member> parse(String header, String value) throws BadSignatureException {
    return new Dictionary(header, value).members();
  }

  private Map<String, Member> members() throws BadSignatureException {
    require(text.length() <= LONGEST);
    Map<String, Member> members = new LinkedHashMap<>();
    while (at < text.length()) {
      require(members.isEmpty() || take(','));
      run(Dictionary::isSpace);
      String key = key();
      Member member =
          !take('=') ? new Member(TRUE, List.of(), parameters()) : take('(') ? list() : item();
      require(members.put(key, member) == null);
      run(Dictionary::isSpace);
    }
    return members;
  }

  private Member list() throws BadSignatureException {
    List<Member> items = new ArrayList<>();
    while (true) {
      boolean apart = !run(Dictionary::isSpace).isEmpty() || items.isEmpty();
      if (take(')')) {
        return new Member("", items, parameters());
      }
      require(apart);
      items.add(item());
    }
  }

  private Member item() throws BadSignatureException {
    return new Member(bareItem(), List.of(), parameters());
  }

  private Map<String, String> parameters() throws BadSignatureException {
    Map<String, String> parameters = new LinkedHashMap<>();
    while (take(';')) {
      run(Dictionary::isSpace);
      require(parameters.put(key(), take('=') ? bareItem() : TRUE) == null);
    }
    return parameters;
  }

  private String bareItem() throws BadSignatureException {
    int start = at;
    if (take('"')) {
      while (!take('"')) {
        require(
            take('\\')
                ? take('"') || take('\\')
                : !run(c -> c >= ' ' && c <= '~' && c != '"' && c != '\\').isEmpty());
      }
    } else if (take(':')) {
      run(c -> isLetterOrDigit(c) || "+/=".indexOf(c) >= 0);
      require(take(':'));
    } else {
      require(!run(c -> isLetterOrDigit(c) || "?!#$%&'*+-.^_`|~:/".indexOf(c) >= 0).isEmpty());
    }
    return text.substring(start, at);
  }

  private String key() throws BadSignatureException {
    String key =
        run(c -> (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || "_-.*".indexOf(c) >= 0);
    require(!key.isEmpty());
    return key;
  }

  private String run(IntPredicate belongs) {
    int start = at;
    while (at < text.length() && belongs.test(text.charAt(at))) {
      at++;
    }
    return text.substring(start, at);
  }

  private boolean take(char wanted) {
    boolean found = at < text.length() && text.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private void require(boolean holds) throws BadSignatureException {
    if (!holds) {
      throw new BadSignatureException("the " + header + " header is malformed");
    }
  }

  private static boolean isSpace(int c) {
    return c == ' ' || c == '\t';
  }

  private static boolean isLetterOrDigit(int c) {
    return c < 0x80 && Character.isLetterOrDigit(c);
  }
}
