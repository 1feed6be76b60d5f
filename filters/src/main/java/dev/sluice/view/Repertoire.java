package dev.sluice.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** What is known of each character, worked out a page at a time when first needed. */
final class Repertoire {
  /** Pairs of a character and the ASCII one that it passes for. */
  private static final String TWINS =
      // Cyrillic
      "аaеeоoрpсcуyхxіiјjѕsԁdһhӏlԛqԝwѵvүyкkмmтtвbнhпnгrьbԍgѡw"
          + "АAВBЕEКKМMНHОOРPСCТTУYХXІIЈJЅSԚQԜWӀIҮYԌGѴVҺH"
          // Greek
          + "αaβbγyεeηnιiκkνvοoρpτtυuχxωwϲcϳjσoμu"
          + "ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXϹCϜFͿJ"
          // Armenian
          + "օoոnսuհhցgզqաwՕOՍUՏSԼL"
          // Cherokee
          + "ᎪAᏴBᏟCᎠDᎬEᏀGᎻHᎫJᏦKᏞLᎷMᏢPᏚSᎢTᏙVᎳWᏃZᏒR"
          // Small capitals, and Latin letters that Unicode does not decompose
          + "ᴀaʙbᴄcᴅdᴇeꜰfɢgʜhɪiᴊjᴋkʟlᴍmɴnᴏoᴘpʀrꜱsᴛtᴜuᴠvᴡwʏyᴢz"
          + "ıiȷjɑaɡgɩiǀløoØOłlŁLđdĐDħhŧtƒfɛeʋu";

  private static final int PAGE = 128;
  private static final int PLANES = 2;
  private static final AtomicReferenceArray<Page> PAGES =
      new AtomicReferenceArray<>(PLANES * 0x10000 / PAGE);

  private static final class Page {
    final long[] compatible = new long[PAGE];
    final byte[] twins = new byte[PAGE];
    final boolean[] accented = new boolean[PAGE];

    Page(int first) {
      for (int i = 0; i < PAGE; i++) {
        String character = Character.toString(first + i);
        String plain = Normalizer.normalize(character, Normalizer.Form.NFKC);
        compatible[i] = plain.equals(character) ? enclosed(first + i) : pack(plain);
        int base = Normalizer.normalize(character, Normalizer.Form.NFD).codePointAt(0);
        accented[i] = Ascii.isLetter(base) && base != first + i;
        int pair = base < 0x80 ? -1 : TWINS.indexOf(base);
        twins[i] =
            (byte) (Ascii.isAlphanumeric(base) ? base : pair < 0 ? 0 : TWINS.charAt(pair + 1));
      }
    }

    /** Letters in dark circles and squares, and hyphens, all of which NFKC leaves alone. */
    private static long enclosed(int codePoint) {
      if (codePoint >= 0x1f150 && codePoint < 0x1f18a && (codePoint - 0x1f150) % 32 < 26) {
        return 'A' + (codePoint - 0x1f150) % 32L;
      }
      return codePoint == 0x2010 || codePoint == 0x2212 ? '-' : 0;
    }

    /** A form that is much longer than its character would let a view outgrow its text. */
    private static long pack(String plain) {
      byte[] bytes = plain.replace('\u2010', '-').getBytes(UTF_8);
      long packed = 0;
      for (int i = bytes.length - 1; i >= 0 && bytes.length <= 4; i--) {
        packed = packed << 8 | (bytes[i] & 0xff);
      }
      return packed;
    }
  }

  private Repertoire() {}

  /** The bytes of its NFKC form, the first in the lowest bits, or zero if it has no other. */
  static long compatibleForm(int codePoint) {
    return codePoint < PLANES << 16 ? page(codePoint).compatible[codePoint % PAGE] : 0;
  }

  /** The ASCII letter or digit that it is or looks like, accents aside, or zero. */
  static int twin(int codePoint) {
    return codePoint < PLANES << 16 ? page(codePoint).twins[codePoint % PAGE] : 0;
  }

  /** Whether a character with a twin is that twin with an accent. */
  static boolean isAccented(int codePoint) {
    return page(codePoint).accented[codePoint % PAGE];
  }

  static boolean isInvisible(int codePoint) {
    if (codePoint < 0xa0) {
      return codePoint != CodePoints.NONE
          && Character.isISOControl(codePoint)
          && !Ascii.isSpace(codePoint)
          && codePoint != 0x85;
    }
    return switch (codePoint) {
      case 0x34f, 0x115f, 0x1160, 0x17b4, 0x17b5, 0x180b, 0x180c, 0x180d, 0x2800, 0x3164, 0xffa0 ->
          true;
      default -> selectorValue(codePoint) >= 0 || Character.getType(codePoint) == Character.FORMAT;
    };
  }

  /** The marks that go on any letter. Those of Indic and Semitic scripts spell, and are left. */
  static boolean isMark(int codePoint) {
    return (codePoint >= 0x300 && codePoint <= 0x36f)
        || (codePoint >= 0x483 && codePoint <= 0x489)
        || (codePoint >= 0x1ab0 && codePoint <= 0x1aff)
        || (codePoint >= 0x1dc0 && codePoint <= 0x1dff)
        || (codePoint >= 0x20d0 && codePoint <= 0x20ff)
        || (codePoint >= 0xfe20 && codePoint <= 0xfe2f);
  }

  /** The ASCII character that a tag character mirrors, or -1. */
  static int tagValue(int codePoint) {
    return codePoint > 0xe0000 && codePoint < 0xe007f ? codePoint - 0xe0000 : -1;
  }

  /** Which of the 256 variation selectors it is, or -1. */
  static int selectorValue(int codePoint) {
    if (codePoint >= 0xfe00 && codePoint <= 0xfe0f) {
      return codePoint - 0xfe00;
    }
    return codePoint >= 0xe0100 && codePoint <= 0xe01ef ? codePoint - 0xe0100 + 16 : -1;
  }

  private static Page page(int codePoint) {
    Page page = PAGES.get(codePoint / PAGE);
    if (page == null) {
      page = new Page(codePoint - codePoint % PAGE);
      PAGES.set(codePoint / PAGE, page);
    }
    return page;
  }
}
