package dev.sluice.scan;

import org.apache.commons.validator.routines.IBANValidator;
import org.apache.commons.validator.routines.checkdigit.IBANCheckDigit;

/** International bank account numbers, in one piece or in groups of four. */
final class Ibans {
  private Ibans() {}

  /** The end of the IBAN with which {@code rest} begins, or -1. */
  static int end(Candidate rest) {
    int at = rest.start();
    String head = rest.range(at, at).after(4);
    IBANValidator.Validator country =
        Shapes.fits(head, "AA99") ? IBANValidator.getInstance().getValidator(head) : null;
    if (country == null) {
      return -1;
    }
    for (int taken = 0; taken < country.getIbanLength(); taken++) {
      if (taken % 4 == 0 && rest.at(at) == ' ') {
        at++;
      }
      if (!Alphabet.CAPITALS_AND_DIGITS.has(rest.at(at++))) {
        return -1;
      }
    }
    Candidate iban = rest.range(rest.start(), at);
    return iban.standsAlone() && IBANCheckDigit.IBAN_CHECK_DIGIT.isValid(iban.compact()) ? at : -1;
  }
}
