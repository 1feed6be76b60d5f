package dev.sluice.scan;

import java.util.List;
import java.util.Locale;
import org.apache.commons.validator.routines.checkdigit.LuhnCheckDigit;

/**
 * Payment card numbers: an issuer's range and length, Luhn's check, and the way they are written.
 */
final class Cards {
  private record Issuer(int firstPrefix, int lastPrefix, int digits) {}

  /** By the first four digits. Visa's old 13 digits are left out: product codes have 13 too. */
  private static final List<Issuer> ISSUERS =
      List.of(
          new Issuer(2200, 2204, 16), // Mir
          new Issuer(2221, 2720, 16), // Mastercard
          new Issuer(3000, 3059, 14), // Diners Club
          new Issuer(3400, 3499, 15), // American Express
          new Issuer(3528, 3589, 16), // JCB
          new Issuer(3600, 3699, 14), // Diners Club
          new Issuer(3700, 3799, 15), // American Express
          new Issuer(3800, 3999, 14), // Diners Club
          new Issuer(4000, 4999, 16), // Visa
          new Issuer(4000, 4999, 19),
          new Issuer(5100, 5599, 16), // Mastercard
          new Issuer(6011, 6011, 16), // Discover
          new Issuer(6200, 6299, 16), // UnionPay
          new Issuer(6200, 6299, 19),
          new Issuer(6440, 6599, 16)); // Discover, RuPay

  /** Longest first. 19 digits in one piece are far more often a 64-bit id. */
  private static final int[][] GROUPINGS = {
    {4, 4, 4, 4, 3}, {4, 4, 4, 4}, {4, 6, 5}, {4, 6, 4}, {4, 4, 4, 3}, {16}, {15}, {14}
  };

  private static final List<String> OTHER_LABELS =
      List.of(
          "order",
          "tracking",
          "invoice",
          "serial",
          "imei",
          "timestamp",
          "_id",
          " id",
          "\"id",
          "id=",
          "sku",
          "reference",
          "ticket",
          "seed",
          "hash");
  private static final int LABEL_REACH = 20;

  private Cards() {}

  /** The end of the card number with which {@code rest} begins, or -1. */
  static int end(Candidate rest) {
    for (int[] grouping : GROUPINGS) {
      int end = endOfGroups(rest, grouping);
      if (end >= 0) {
        Candidate number = rest.range(rest.start(), end);
        if (number.standsAlone()
            && !(grouping.length > 1 && isInRowOfGroups(number))
            && isCardNumber(number.compact())
            && !isLabelledOtherwise(number)) {
          return end;
        }
      }
    }
    return -1;
  }

  private static boolean isCardNumber(String digits) {
    int prefix = Integer.parseInt(digits, 0, 4, 10);
    for (Issuer issuer : ISSUERS) {
      if (digits.length() == issuer.digits()
          && prefix >= issuer.firstPrefix()
          && prefix <= issuer.lastPrefix()) {
        return LuhnCheckDigit.LUHN_CHECK_DIGIT.isValid(digits);
      }
    }
    return false;
  }

  private static int endOfGroups(Candidate rest, int[] grouping) {
    int separator = rest.at(rest.start() + grouping[0]);
    int at = rest.start();
    for (int i = 0; i < grouping.length; i++) {
      if ((i > 0 && rest.at(at++) != separator) || !isGroup(rest, at, grouping[i])) {
        return -1;
      }
      at += grouping[i];
    }
    return at;
  }

  private static boolean isGroup(Candidate text, int start, int digits) {
    int limit = Math.min(text.end(), start + digits + 1);
    return Alphabet.DIGITS.endOfRun(text.bytes(), start, limit) == start + digits;
  }

  /** A table of four-digit numbers or an IBAN. One group after a card may be its expiry date. */
  private static boolean isInRowOfGroups(Candidate number) {
    return Shapes.fits(number.before(5), "HHHH ")
        || Shapes.fits(number.before(5), "AA99 ")
        || Shapes.fits(number.after(10), " HHHH HHHH");
  }

  private static boolean isLabelledOtherwise(Candidate number) {
    String before = number.before(LABEL_REACH).toLowerCase(Locale.ROOT);
    return !before.contains("card") && OTHER_LABELS.stream().anyMatch(before::contains);
  }
}
