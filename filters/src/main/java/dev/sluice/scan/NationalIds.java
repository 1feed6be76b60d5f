package dev.sluice.scan;

import java.util.stream.Stream;

/** The check digits of national numbers. Each takes the capitals and digits of one, unseparated. */
final class NationalIds {
  /** What each of A to Z, or 0 to 9, counts in an odd place of an Italian tax code. */
  private static final int[] ITALIAN_ODD = {
    1, 0, 5, 7, 9, 13, 15, 17, 19, 21, 2, 4, 18, 20, 11, 3, 6, 8, 12, 14, 16, 10, 22, 25, 24, 23
  };

  private NationalIds() {}

  /** It has no check digit, only ranges that are never issued. */
  static boolean isUsSsn(String id) {
    return hasDigits(id, 9)
        && Stream.of("000", "666", "9").noneMatch(id::startsWith)
        && !id.startsWith("00", 3)
        && !id.endsWith("0000");
  }

  static boolean isBrazilianCpf(String id) {
    return hasDigits(id, 11)
        && sum(id, 10, 9, 8, 7, 6, 5, 4, 3, 2) * 10 % 11 % 10 == digit(id, 9)
        && sum(id, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2) * 10 % 11 % 10 == digit(id, 10);
  }

  static boolean isChineseId(String id) {
    if (!Shapes.fits(id, "99999999999999999?")) {
      return false;
    }
    int sum = sum(id, 7, 9, 10, 5, 8, 4, 2, 1, 6, 3, 7, 9, 10, 5, 8, 4, 2);
    return between(id, 0, 11, 65)
        && between(id, 6, 19, 20)
        && isMonthAndDay(id, 10)
        && "10X98765432".charAt(sum % 11) == id.charAt(17);
  }

  static boolean isFrenchNir(String id) {
    // Corsica's two departments have letters.
    String digits = id.replace("2A", "19").replace("2B", "18");
    return hasDigits(digits, 15)
        && 97 - Long.parseLong(digits, 0, 13, 10) % 97 == Long.parseLong(digits, 13, 15, 10);
  }

  /** ISO 7064, MOD 11,10. */
  static boolean isGermanTaxId(String id) {
    if (!hasDigits(id, 11)) {
      return false;
    }
    int product = 10;
    for (int i = 0; i < 10; i++) {
      product = ((digit(id, i) + product + 9) % 10 + 1) * 2 % 11;
    }
    return (11 - product) % 10 == digit(id, 10);
  }

  /** A foreigner's number has X, Y or Z for its first digit. */
  static boolean isSpanishDni(String id) {
    if (!Shapes.fits(id, "?9999999A")) {
      return false;
    }
    String digits = id.substring(0, 8).replace('X', '0').replace('Y', '1').replace('Z', '2');
    return hasDigits(digits, 8)
        && "TRWAGMYFPDXBNJZSQVHLCKE".charAt(Integer.parseInt(digits) % 23) == id.charAt(8);
  }

  static boolean isItalianTaxCode(String id) {
    if (!Shapes.fits(id, "AAAAAA99A99A999A")) {
      return false;
    }
    int sum = 0;
    for (int i = 0; i < 15; i++) {
      int value = Alphabet.DIGITS.has(id.charAt(i)) ? digit(id, i) : id.charAt(i) - 'A';
      sum += i % 2 == 0 ? ITALIAN_ODD[value] : value;
    }
    return 'A' + sum % 26 == id.charAt(15);
  }

  static boolean isMexicanCurp(String id) {
    if (!Shapes.fits(id, "AAAA999999AAAAAA?9") || !isMonthAndDay(id, 6)) {
      return false;
    }
    int sum = 0;
    for (int i = 0; i < 17; i++) {
      sum += "0123456789ABCDEFGHIJKLMNÑOPQRSTUVWXYZ".indexOf(id.charAt(i)) * (18 - i);
    }
    return (sum + digit(id, 17)) % 10 == 0;
  }

  static boolean isDutchBsn(String id) {
    return hasDigits(id, 9) && sum(id, 9, 8, 7, 6, 5, 4, 3, 2, -1) % 11 == 0;
  }

  static boolean isPolishPesel(String id) {
    return hasDigits(id, 11) && sum(id, 1, 3, 7, 9, 1, 3, 7, 9, 1, 3, 1) % 10 == 0;
  }

  static boolean isNhsNumber(String id) {
    return hasDigits(id, 10) && sum(id, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1) % 11 == 0;
  }

  static boolean isAustralianTfn(String id) {
    return hasDigits(id, 9) && sum(id, 1, 4, 3, 7, 5, 8, 6, 9, 10) % 11 == 0;
  }

  static boolean isJapaneseMyNumber(String id) {
    if (!hasDigits(id, 12)) {
      return false;
    }
    int rest = sum(id, 6, 5, 4, 3, 2, 7, 6, 5, 4, 3, 2) % 11;
    return (rest <= 1 ? 0 : 11 - rest) == digit(id, 11);
  }

  static boolean isSwissAhv(String id) {
    return hasDigits(id, 13) && sum(id, 1, 3, 1, 3, 1, 3, 1, 3, 1, 3, 1, 3, 1) % 10 == 0;
  }

  static boolean isTurkishId(String id) {
    return hasDigits(id, 11)
        && sum(id, 7, 9, 7, 9, 7, 9, 7, 9, 7) % 10 == digit(id, 9)
        && sum(id, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1) % 10 == digit(id, 10);
  }

  /** One digit repeated passes several of the checks, and is what an empty form shows. */
  private static boolean hasDigits(String id, int count) {
    return id.length() == count
        && Alphabet.DIGITS.spells(id)
        && id.chars().anyMatch(digit -> digit != id.charAt(0));
  }

  private static boolean isMonthAndDay(String id, int at) {
    return between(id, at, 1, 12) && between(id, at + 2, 1, 31);
  }

  private static boolean between(String id, int at, int least, int most) {
    int pair = digit(id, at) * 10 + digit(id, at + 1);
    return pair >= least && pair <= most;
  }

  private static int sum(String id, int... weights) {
    int sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += digit(id, i) * weights[i];
    }
    return sum;
  }

  private static int digit(String id, int at) {
    return id.charAt(at) - '0';
  }
}
