package dev.sluice.scan;

import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.commons.validator.routines.checkdigit.LuhnCheckDigit;
import org.apache.commons.validator.routines.checkdigit.VerhoeffCheckDigit;

/** Checks on the structure of a credential or another value. */
@SuppressWarnings("ImmutableEnumChecker") // The predicates hold no state.
enum ValueCheck implements Check {
  /** Not the kind of stand-in that documentation shows in place of a credential. */
  NOT_PLACEHOLDER(text(value -> !Placeholders.isPlaceholder(value))),
  /** Not the kind that waits to be filled in. An example passes. */
  NOT_BLANK(text(value -> !Placeholders.isBlank(value))),
  /** Nor an identifier that happens to begin like a token. */
  NOT_WORDS(text(value -> !Placeholders.isPlaceholder(value) && !Randomness.isWords(value))),
  /** Made by a generator: what a value must be if only its label says that it is secret. */
  RANDOM(text(Randomness::isGenerated)),
  /** A random value that is no part of an expression, a path or a longer value. */
  RANDOM_LITERAL(value -> Randomness.isGenerated(value.text()) && Passwords.isLiteral(value)),
  URL_PASSWORD(ConnectionStrings::passwordInUrl, Passwords::isRealInUrl),
  CONNECTION_PASSWORD(ConnectionStrings::passwordInSetting, text(Passwords::isReal)),
  PEM_KEY(PemKeys::keyIn, text(value -> !Placeholders.isPlaceholder(value))),
  BASIC_CREDENTIALS(text(Passwords::isRealInBasicCredentials)),
  AWS_KEY_ID(text(TokenFormats::isAwsKeyId)),
  NOT_AWS_EXAMPLE(text(value -> !TokenFormats.isAwsExample(value))),
  /** A valid checksum overrules the marks of a placeholder; a wrong one dismisses nothing. */
  CRC32_OR_NOT_PLACEHOLDER(
      text(value -> TokenFormats.hasCrc32(value) || !Placeholders.isPlaceholder(value))),
  JWT_HEADER(text(TokenFormats::hasJwtHeader)),
  /** Neither the beginning of a longer token, nor one that dots abridge. */
  WHOLE_TOKEN(
      value -> !TokenFormats.BASE64URL.has(value.at(value.end())) && !value.after(2).equals("..")),
  IN_JWK(TokenFormats::isInJwk),
  AFTER_BOT_ID(TokenFormats::followsBotId),
  SEED_WORDS(text(SeedPhrases::beginsWithSeedWords)),
  LUHN(number(LuhnCheckDigit.LUHN_CHECK_DIGIT::isValid)),
  VERHOEFF(number(VerhoeffCheckDigit.VERHOEFF_CHECK_DIGIT::isValid)),
  US_SSN(number(NationalIds::isUsSsn)),
  BRAZIL_CPF(number(NationalIds::isBrazilianCpf)),
  FRANCE_NIR(number(NationalIds::isFrenchNir)),
  GERMANY_TAX_ID(number(NationalIds::isGermanTaxId)),
  SPAIN_DNI(number(NationalIds::isSpanishDni)),
  NETHERLANDS_BSN(number(NationalIds::isDutchBsn)),
  POLAND_PESEL(number(NationalIds::isPolishPesel)),
  UK_NHS(number(NationalIds::isNhsNumber)),
  AUSTRALIA_TFN(number(NationalIds::isAustralianTfn)),
  JAPAN_MY_NUMBER(number(NationalIds::isJapaneseMyNumber)),
  SWITZERLAND_AHV(number(NationalIds::isSwissAhv)),
  TURKEY_TCKN(number(NationalIds::isTurkishId));

  private final UnaryOperator<Candidate> narrowing;
  private final Predicate<Candidate> test;

  ValueCheck(Predicate<Candidate> test) {
    this(UnaryOperator.identity(), test);
  }

  ValueCheck(UnaryOperator<Candidate> narrowing, Predicate<Candidate> test) {
    this.narrowing = narrowing;
    this.test = test;
  }

  @Override
  public Check countingExamples() {
    return switch (this) {
      case NOT_PLACEHOLDER, NOT_AWS_EXAMPLE, CRC32_OR_NOT_PLACEHOLDER -> NOT_BLANK;
      default -> this;
    };
  }

  @Override
  public Candidate narrow(Candidate match) {
    return narrowing.apply(match);
  }

  @Override
  public boolean passes(byte[] bytes, int from, int to, int start, int end) {
    return test.test(new Candidate(bytes, from, to, start, end));
  }

  private static Predicate<Candidate> text(Predicate<String> test) {
    return value -> test.test(value.text());
  }

  private static Predicate<Candidate> number(Predicate<String> test) {
    return value -> test.test(value.compact());
  }
}
