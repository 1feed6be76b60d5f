package dev.sluice.approval;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;

/**
 * A part of a request, written for a person. Padding must not push anything out of sight unnoticed:
 * the longest values give way first, each keeps both its ends, and all that is left out is counted.
 */
record Excerpt(String text, long hiddenBytes) {
  private static final int SHORTEST_VALUE = 64;
  private static final int LONGEST_GAP = 16;

  /** Letters and marks that print as nothing, as pairs of first and last. */
  private static final int[] BLANKS = {
    0x034F, 0x034F, 0x115F, 0x1160, 0x17B4, 0x17B5, 0x180B, 0x180F, 0x2800, 0x2800, 0x3164, 0x3164,
    0xFE00, 0xFE0F, 0xFFA0, 0xFFA0, 0xE0100, 0xE01EF
  };

  /** Writes about {@code room} characters at most. */
  static Excerpt of(List<Token> tokens, Masks masks, int room) {
    // Each token takes a character at least, so no later one could be shown.
    List<Masks.Masked> texts = tokens.stream().limit(room).map(masks::apply).toList();
    int longest = room;
    while (true) {
      StringBuilder out = new StringBuilder();
      long hidden = 0;
      int shown = 0;
      for (; shown < texts.size(); shown++) {
        int before = out.length();
        long cut = write(tokens.get(shown).kind(), texts.get(shown).text(), longest, out);
        if (out.length() > room) {
          out.setLength(before);
          break;
        }
        hidden += cut + texts.get(shown).hiddenBytes();
      }
      if (shown == tokens.size()) {
        return new Excerpt(out.toString(), hidden);
      }
      if (longest <= SHORTEST_VALUE) {
        long rest = tokens.stream().skip(shown).mapToLong(token -> Math.max(1, token.to())).sum();
        return new Excerpt(out + notShown(rest), hidden + rest);
      }
      longest = longest * 4 / 5;
    }
  }

  /** Returns how many bytes it left out. */
  private static long write(Token.Kind kind, String text, int longest, StringBuilder out) {
    String quote = kind == Token.Kind.PUNCTUATION || kind == Token.Kind.BARE ? "" : "\"";
    out.append(quote);
    long cut = 0;
    if (text.length() <= longest) {
      escape(text, out);
    } else {
      int headEnd = boundary(text, longest / 2);
      int tailStart = boundary(text, text.length() - longest / 2);
      cut = text.substring(headEnd, tailStart).getBytes(UTF_8).length;
      escape(text.substring(0, headEnd), out);
      out.append(notShown(cut));
      escape(text.substring(tailStart), out);
    }
    out.append(quote);
    return cut;
  }

  private static int boundary(String text, int at) {
    return Character.isLowSurrogate(text.charAt(at)) ? at - 1 : at;
  }

  private static String notShown(long bytes) {
    return "[" + bytes + " BYTES NOT SHOWN]";
  }

  private static void escape(String text, StringBuilder out) {
    for (int at = 0; at < text.length(); ) {
      int gap = 0;
      while (text.startsWith(" ", at + gap)) {
        gap++;
      }
      if (gap > 0) {
        out.append(gap > LONGEST_GAP ? "[" + gap + " SPACES]" : " ".repeat(gap));
        at += gap;
        continue;
      }
      int point = text.codePointAt(at);
      at += Character.charCount(point);
      int shortForm = "\"\\\n\r\t".indexOf(point);
      if (shortForm >= 0) {
        out.append('\\').append("\"\\nrt".charAt(shortForm));
      } else if (isVisible(point)) {
        out.appendCodePoint(point);
      } else {
        for (char unit : Character.toChars(point)) {
          out.append("\\u").append(HexFormat.of().toHexDigits(unit));
        }
      }
    }
  }

  private static boolean isVisible(int point) {
    for (int i = 0; i < BLANKS.length; i += 2) {
      if (point >= BLANKS[i] && point <= BLANKS[i + 1]) {
        return false;
      }
    }
    int type = Character.getType(point);
    return !Character.isSpaceChar(point)
        && type != Character.CONTROL
        && type != Character.FORMAT
        && type != Character.PRIVATE_USE
        && type != Character.SURROGATE
        && type != Character.UNASSIGNED;
  }
}
