package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import java.util.HexFormat;

/**
 * Compiles the regular expressions of rules to automata over UTF-8 bytes. The syntax is the part of
 * RE2's that needs no captures or anchors; docs/detection.md lists it.
 */
final class Expression {
  private static final String ASCII_SPACE = "\t-\r ";

  /** ASCII and Unicode white space, and the backslash forms that it takes in nested JSON. */
  private static final String GAP =
      "([\t-\r ]|\\\\[nrt]|\u00c2[\u0085\u00a0]|\u00e2\u0080[\u0080-\u008a\u00a8\u00a9\u00af]"
          + "|\u00e2\u0081\u009f|\u00e3\u0080\u0080)+";

  private final String source;
  private final boolean phrase;
  private final StringBuilder brics = new StringBuilder();
  private int at;
  private boolean inClass;

  private Expression(String source, boolean phrase) {
    this.source = source;
    this.phrase = phrase;
  }

  /** In a phrase, case is ignored and a space stands for any run of white space. */
  static TableDfa compile(String source, boolean phrase) {
    Automaton automaton =
        new RegExp(new Expression(source, phrase).translate(), RegExp.NONE).toAutomaton(false);
    return TableBuilder.build(automaton, phrase);
  }

  private String translate() {
    while (at < source.length()) {
      int next = take();
      if (next == '\\') {
        escape();
      } else if (next >= 0x80) {
        nonAscii(next);
      } else if (inClass) {
        inClass = next != ']';
        brics.append((char) cased(next));
      } else {
        outsideClass((char) next);
      }
    }
    return brics.toString();
  }

  private void outsideClass(char next) {
    inClass = next == '[';
    switch (next) {
      case '^', '$' -> throw new IllegalArgumentException("anchors are not supported: " + next);
      case ' ' -> brics.append(phrase ? "(" + GAP + ")" : " ");
      case '"' -> literal(next);
      case '(' -> {
        if (source.startsWith("?", at)) {
          throw new IllegalArgumentException("groups that begin with (? are not supported");
        }
        brics.append(next);
      }
      default -> brics.append((char) cased(next));
    }
  }

  private void escape() {
    int next = take();
    switch (next) {
      case 's' -> members(ASCII_SPACE);
      case 'd' -> members("0-9");
      case 'w' -> members("0-9A-Za-z_");
      case 'n' -> literal('\n');
      case 'r' -> literal('\r');
      case 't' -> literal('\t');
      case 'x' ->
          literal(
              cased(
                  HexFormat.fromHexDigits(
                      Character.toString(take()) + Character.toString(take()))));
      default -> {
        if (next >= 0x80 || Character.isLetterOrDigit(next)) {
          throw new IllegalArgumentException("unknown escape \\" + Character.toString(next));
        }
        literal(next);
      }
    }
  }

  private void nonAscii(int codePoint) {
    if (inClass) {
      throw new IllegalArgumentException(
          "a class holds single bytes; write (a|b) for " + Character.toString(codePoint));
    }
    brics.append('(');
    utf8(codePoint);
    int otherCase =
        Character.isLowerCase(codePoint)
            ? Character.toUpperCase(codePoint)
            : Character.toLowerCase(codePoint);
    if (phrase && otherCase != codePoint) {
      brics.append('|');
      utf8(cased(otherCase));
    }
    brics.append(')');
  }

  private void utf8(int codePoint) {
    for (byte value : Character.toString(codePoint).getBytes(UTF_8)) {
      literal(value & 0xff);
    }
  }

  private void members(String ranges) {
    brics.append(inClass ? ranges : "[" + ranges + "]");
  }

  private void literal(int value) {
    brics.append('\\').append((char) value);
  }

  private int cased(int value) {
    return phrase ? Text.lowerCase(value) : value;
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
