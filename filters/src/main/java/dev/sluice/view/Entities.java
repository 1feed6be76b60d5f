package dev.sluice.view;

import java.util.Arrays;

/** HTML's character references: all numeric ones, and the names that can hide a rule's text. */
final class Entities {
  private record Named(String name, int codePoint) {}

  private static final String NAMES =
      """
      quot=22 lt=3c gt=3e nbsp=20 apos=27 Tab=9 NewLine=a excl=21 num=23 dollar=24 percnt=25
      lpar=28 rpar=29 ast=2a plus=2b comma=2c hyphen=2d dash=2d period=2e sol=2f colon=3a semi=3b
      equals=3d quest=3f commat=40 lsqb=5b lbrack=5b bsol=5c rsqb=5d rbrack=5d lowbar=5f grave=60
      lcub=7b lbrace=7b vert=7c verbar=7c rcub=7d rbrace=7d ensp=20 emsp=20 thinsp=20 shy=ad
      zwnj=200c zwj=200d lrm=200e rlm=200f ZeroWidthSpace=200b NoBreak=2060 rsquo=2019 szlig=df
      agrave=e0 aacute=e1 acirc=e2 atilde=e3 auml=e4 ccedil=e7 egrave=e8 eacute=e9 ecirc=ea
      iacute=ed icirc=ee ntilde=f1 oacute=f3 ocirc=f4 otilde=f5 ouml=f6 uacute=fa uuml=fc
      """;

  private static final Named[][] BY_INITIAL = new Named[128][0];

  static {
    for (String entry : NAMES.strip().split("\\s+", -1)) {
      int equals = entry.indexOf('=');
      Named[] known = BY_INITIAL[entry.charAt(0)];
      Named[] more = Arrays.copyOf(known, known.length + 1);
      more[known.length] =
          new Named(
              entry.substring(0, equals) + ";", Integer.parseInt(entry.substring(equals + 1), 16));
      BY_INITIAL[entry.charAt(0)] = more;
    }
  }

  private Entities() {}

  /** Undoes what begins at an ampersand, and returns its end. */
  static int undo(byte[] bytes, int start, int to, Edits edits) {
    int at = start + 1;
    while (Ascii.startsWith(bytes, at, to, "amp;")) {
      at += "amp;".length();
    }
    if (at < to && bytes[at] == '#') {
      int end = numeric(bytes, start, at + 1, to, edits);
      if (end > 0) {
        return end;
      }
    } else if (at < to && bytes[at] > 0) {
      for (Named named : BY_INITIAL[bytes[at]]) {
        if (Ascii.startsWith(bytes, at, to, named.name())) {
          edits.replace(start, at + named.name().length(), named.codePoint(), Via.HTML_ENTITY);
          return at + named.name().length();
        }
      }
    }
    if (at > start + 1) {
      edits.replace(start, at, '&', Via.HTML_ENTITY);
    }
    return at;
  }

  /**
   * As in browsers, zeros may lead and the semicolon may be missing. Zero if there is no number.
   */
  private static int numeric(byte[] bytes, int start, int afterHash, int to, Edits edits) {
    int radix = afterHash < to && (bytes[afterHash] | 0x20) == 'x' ? 16 : 10;
    int at = radix == 16 ? afterHash + 1 : afterHash;
    int value = 0;
    for (; at < to && Ascii.digit(bytes[at], radix) >= 0; at++) {
      value = value * radix + Ascii.digit(bytes[at], radix);
      if (value > Character.MAX_CODE_POINT) {
        return 0;
      }
    }
    if (value == 0) {
      return 0;
    }
    int end = at < to && bytes[at] == ';' ? at + 1 : at;
    edits.replace(start, end, value, Via.HTML_ENTITY);
    return end;
  }
}
