package dev.sluice.scan;

import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** Finds values that have no prefix. Most are long runs of an alphabet, which prose lacks. */
@SuppressWarnings("ImmutableEnumChecker") // The finders hold no state.
enum ValueDetector implements Detector {
  SEED_PHRASE(new Finder(SeedPhrases.SHORTEST, SeedPhrases::find)),
  WALLET_IMPORT_KEY(words(Alphabet.ALPHANUMERIC, 51, Wallets::isImportKey)),
  DISCORD_TOKEN(words(Alphabet.ALPHANUMERIC.and("._-"), 58, TokenFormats::isDiscordToken)),
  MAILCHIMP_KEY(words(Alphabet.HEX.and("-us"), 36, TokenFormats::isMailchimpKey)),
  PAYMENT_CARD(starts(Alphabet.DIGITS.and(" -"), 14, Cards::end)),
  IBAN(starts(Alphabet.CAPITALS_AND_DIGITS.and(" "), 15, Ibans::end)),
  BASE58_ADDRESS(words(Alphabet.ALPHANUMERIC, 26, Wallets::isBase58Address)),
  BECH32_ADDRESS(words(Alphabet.ALPHANUMERIC, 39, Wallets::isBech32Address)),
  ETHEREUM_ADDRESS(words(Alphabet.HEX.and("x"), 42, Wallets::isEthereumAddress)),
  US_SSN(numbers(Alphabet.DIGITS.and("-"), "999-99-9999", NationalIds::isUsSsn)),
  BRAZIL_CPF(numbers(Alphabet.DIGITS.and(".-"), "999.999.999-99", NationalIds::isBrazilianCpf)),
  CHINA_ID(numbers(Alphabet.DIGITS.and("X"), "99999999999999999?", NationalIds::isChineseId)),
  ITALY_TAX_CODE(words(Alphabet.CAPITALS_AND_DIGITS, 16, NationalIds::isItalianTaxCode)),
  MEXICO_CURP(words(Alphabet.CAPITALS_AND_DIGITS, 18, NationalIds::isMexicanCurp));

  private static final int LONGEST_WORD = 128;

  private record Finder(int shortest, Method method) {}

  private interface Method {
    void find(byte[] bytes, int from, int to, Ranges found);
  }

  private final Finder finder;

  ValueDetector(Finder finder) {
    this.finder = finder;
  }

  @Override
  public void find(byte[] bytes, int from, int to, Ranges found) {
    if (to - from >= finder.shortest()) {
      finder.method().find(bytes, from, to, found);
    }
  }

  @Override
  public int shortest() {
    return finder.shortest();
  }

  @Override
  public boolean needsLongWord() {
    return switch (this) {
      // A Discord token begins with digits in base64, which need neither of its two signs.
      case WALLET_IMPORT_KEY,
          DISCORD_TOKEN,
          MAILCHIMP_KEY,
          BASE58_ADDRESS,
          BECH32_ADDRESS,
          ETHEREUM_ADDRESS ->
          true;
      default -> false;
    };
  }

  /** Values that take up the rest of their run, but for the full stop of a sentence. */
  private static Finder words(Alphabet alphabet, int shortest, Predicate<String> test) {
    return starts(
        alphabet,
        shortest,
        rest -> {
          int end = rest.at(rest.end() - 1) == '.' ? rest.end() - 1 : rest.end();
          return rest.length() <= LONGEST_WORD
                  && Text.isBoundary(rest.bytes(), rest.from(), rest.to(), end)
                  && test.test(rest.range(rest.start(), end).text())
              ? end
              : -1;
        });
  }

  private static Finder numbers(Alphabet alphabet, String shape, Predicate<String> test) {
    return starts(
        alphabet,
        shape.length(),
        rest -> {
          Candidate number = rest.range(rest.start(), rest.start() + shape.length());
          return number.standsAlone()
                  && Shapes.fits(number.text(), shape)
                  && test.test(number.compact())
              ? number.end()
              : -1;
        });
  }

  /**
   * Tries each start of a word in each long run.
   *
   * @param endOfValue given the rest of the run, where the value at its start ends, or -1
   */
  private static Finder starts(
      Alphabet alphabet, int shortest, ToIntFunction<Candidate> endOfValue) {
    Method method =
        (bytes, from, to, found) -> {
          int at = alphabet.nextRun(bytes, from, to, shortest);
          while (at >= 0) {
            int runEnd = alphabet.endOfRun(bytes, at, to);
            while (at <= runEnd - shortest) {
              int end =
                  Alphabet.ALPHANUMERIC.has(bytes[at]) && Text.isBoundary(bytes, from, to, at)
                      ? endOfValue.applyAsInt(new Candidate(bytes, from, to, at, runEnd))
                      : -1;
              if (end >= 0) {
                found.add(at, end);
              }
              at = Math.max(at + 1, end);
            }
            at = alphabet.nextRun(bytes, runEnd, to, shortest);
          }
        };
    return new Finder(shortest, method);
  }
}
