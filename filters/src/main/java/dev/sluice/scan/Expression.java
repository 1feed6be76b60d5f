package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;

/**
 * Parses the regular expressions of rules, as expressions over UTF-8 bytes. The syntax is the part
 * of RE2's that needs no captures or anchors; docs/detection.md lists it.
 */
final class Expression {
  private static final int MAX_DEPTH = 100;
  private static final int MAX_REPEAT = 10_000;

  /** What {@link #escape} returns for an escape that stands for several bytes. */
  private static final int SEVERAL = -1;

  private static final Syntax ANY = parse("[\\x00-\\xff]", false);

  /** ASCII and Unicode white space, and the backslash forms that it takes in nested JSON. */
  private static final Syntax GAP =
      parse(
          "(\\s|\\\\[nrt]|\\xc2[\\x85\\xa0]|\\xe2(\\x80[\\x80-\\x8a\\xa8\\xa9\\xaf]|\\x81\\x9f)"
              + "|\\xe3\\x80\\x80)+",
          false);

  private final String source;
  private final boolean phrase;
  private int at;

  private Expression(String source, boolean phrase) {
    this.source = source;
    this.phrase = phrase;
  }

  /**
   * In a phrase, case is ignored and a space stands for any run of white space. Its ASCII letters
   * come out in lower case, so whoever runs it must fold those of the text.
   */
  static Syntax parse(String source, boolean phrase) {
    Expression parser = new Expression(source, phrase);
    Syntax syntax = parser.choice(0);
    if (parser.at < source.length()) {
      throw new IllegalArgumentException("a ')' closes no group");
    }
    return syntax;
  }

  private Syntax choice(int depth) {
    List<Syntax> options = new ArrayList<>();
    do {
      List<Syntax> parts = new ArrayList<>();
      while (at < source.length() && !sees('|') && !sees(')')) {
        parts.add(repeated(atom(depth)));
      }
      options.add(parts.size() == 1 ? parts.get(0) : new Syntax.Sequence(parts));
    } while (skips('|'));
    return options.size() == 1 ? options.get(0) : new Syntax.Choice(options);
  }

  private Syntax repeated(Syntax atom) {
    Syntax once = repeat(atom);
    Syntax twice = repeat(once);
    if (sees('?') || sees('*') || sees('+') || sees('{')) {
      throw new IllegalArgumentException("too many repeats follow each other");
    }
    return twice;
  }

  private Syntax repeat(Syntax body) {
    if (skips('?')) {
      return new Syntax.Repeat(body, 0, 1);
    } else if (skips('*')) {
      return new Syntax.Repeat(body, 0, Syntax.Repeat.ENDLESS);
    } else if (skips('+')) {
      return new Syntax.Repeat(body, 1, Syntax.Repeat.ENDLESS);
    } else if (!skips('{')) {
      return body;
    }
    int least = count();
    int most = !skips(',') ? least : sees('}') ? Syntax.Repeat.ENDLESS : count();
    expect('}');
    if (most < least) {
      throw new IllegalArgumentException("a repeat runs from " + least + " down to " + most);
    }
    return new Syntax.Repeat(body, least, most);
  }

  private int count() {
    int first = at;
    int count = 0;
    while (at < source.length() && source.charAt(at) >= '0' && source.charAt(at) <= '9') {
      count = count * 10 + source.charAt(at++) - '0';
      if (count > MAX_REPEAT) {
        throw new IllegalArgumentException("a repeat counts to more than " + MAX_REPEAT);
      }
    }
    if (at == first) {
      throw new IllegalArgumentException("expected a number in { }; write \\{ for the brace");
    }
    return count;
  }

  private Syntax atom(int depth) {
    int next = take();
    return switch (next) {
      case '(' -> group(depth + 1);
      case '[' -> byteClass();
      case '.' -> ANY;
      case ' ' -> phrase ? GAP : ByteSet.of(' ');
      case '^', '$' ->
          throw new IllegalArgumentException("anchors are not supported: " + (char) next);
      case '?', '*', '+' ->
          throw new IllegalArgumentException("there is nothing to repeat before " + (char) next);
      case '\\' -> {
        BitSet members = new BitSet();
        int value = escape(members);
        yield value == SEVERAL ? new ByteSet(members) : single(value);
      }
      default -> next < 0x80 ? single(next) : character(next);
    };
  }

  private Syntax group(int depth) {
    if (sees('?')) {
      throw new IllegalArgumentException("groups that begin with (? are not supported");
    }
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException("groups are nested more than " + MAX_DEPTH + " deep");
    }
    Syntax inner = choice(depth);
    expect(')');
    return inner;
  }

  private ByteSet byteClass() {
    boolean negated = skips('^');
    BitSet members = new BitSet();
    do {
      int first = member(members);
      int last = first;
      if (first != SEVERAL && !source.startsWith("-]", at) && skips('-')) {
        last = member(members);
        if (last < first) {
          throw new IllegalArgumentException("a range in a class must run upwards");
        }
      }
      if (first != SEVERAL) {
        members.set(first, last + 1);
      }
    } while (!skips(']'));
    for (int letter = 'A'; phrase && letter <= 'Z'; letter++) {
      if (members.get(letter) || members.get(Text.lowerCase(letter))) {
        members.set(letter);
        members.set(Text.lowerCase(letter));
      }
    }
    if (negated) {
      members.flip(0, 256);
    }
    return new ByteSet(members);
  }

  private int member(BitSet members) {
    if (at == source.length()) {
      throw new IllegalArgumentException("expected ']'");
    }
    int next = take();
    if (next >= 0x80) {
      throw new IllegalArgumentException(
          "a class holds single bytes; write (a|b) for " + Character.toString(next));
    }
    return next == '\\' ? escape(members) : next;
  }

  /** Returns the byte that an escape stands for, or adds several to {@code members}. */
  private int escape(BitSet members) {
    int next = take();
    return switch (next) {
      case 's' -> addRanges("\t\r  ", members);
      case 'd' -> addRanges("09", members);
      case 'w' -> addRanges("09AZaz__", members);
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'x' -> HexFormat.fromHexDigit(take()) * 16 + HexFormat.fromHexDigit(take());
      default -> {
        if (next >= 0x80 || Character.isLetterOrDigit(next)) {
          throw new IllegalArgumentException("unknown escape \\" + Character.toString(next));
        }
        yield next;
      }
    };
  }

  private static int addRanges(String pairs, BitSet members) {
    for (int i = 0; i < pairs.length(); i += 2) {
      members.set(pairs.charAt(i), pairs.charAt(i + 1) + 1);
    }
    return SEVERAL;
  }

  private Syntax single(int value) {
    return ByteSet.of(phrase ? Text.lowerCase(value) : value);
  }

  private Syntax character(int codePoint) {
    if (!phrase) {
      return utf8(codePoint);
    }
    int upper = Character.toUpperCase(codePoint);
    int lower = Character.toLowerCase(upper);
    // Case mapping does not lead back to the final sigma, nor to the capital sharp s.
    int third = lower == 'σ' ? 'ς' : lower == 'ß' ? 'ẞ' : lower;
    int[] forms = {codePoint, upper, lower, third};
    List<Syntax> options = new ArrayList<>();
    for (int i = 0; i < forms.length; i++) {
      if (i == 0 || (forms[i] != codePoint && forms[i] != forms[i - 1])) {
        options.add(forms[i] < 0x80 ? single(forms[i]) : utf8(forms[i]));
      }
    }
    return options.size() == 1 ? options.get(0) : new Syntax.Choice(options);
  }

  private static Syntax utf8(int codePoint) {
    return Syntax.literal(Character.toString(codePoint).getBytes(UTF_8));
  }

  private boolean sees(char wanted) {
    return at < source.length() && source.charAt(at) == wanted;
  }

  private boolean skips(char wanted) {
    boolean seen = sees(wanted);
    at += seen ? 1 : 0;
    return seen;
  }

  private void expect(char wanted) {
    if (!skips(wanted)) {
      throw new IllegalArgumentException("expected '" + wanted + "'");
    }
  }

  private int take() {
    if (at == source.length()) {
      throw new IllegalArgumentException("the expression ends inside an escape");
    }
    int codePoint = source.codePointAt(at);
    at += Character.charCount(codePoint);
    return codePoint;
  }
}
