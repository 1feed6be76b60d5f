package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PersonalAndFinancialDataTest {
  private static final String CARD = "4111" + " 1111 1111 1111";
  private static final String IBAN = "DE89 3704 0044" + " 0532 0130 00";

  @Test
  void timestampsOrderNumbersIdsAndHashesAreLeftAlone() {
    Random random = new Random(1);
    byte[] hash = new byte[20];
    for (int i = 0; i < 1000; i++) {
      random.nextBytes(hash);
      long micros = random.nextLong(1_000_000_000_000_000L, 2_000_000_000_000_000L);
      String text =
          String.join(
              ", ",
              "" + micros,
              "" + micros / 1000,
              micros + "123",
              "" + random.nextLong(Long.MAX_VALUE / 9, Long.MAX_VALUE),
              "" + random.nextDouble(),
              "" + new UUID(random.nextLong(), random.nextLong()),
              "0x" + HexFormat.of().formatHex(hash),
              HexFormat.of().withUpperCase().formatHex(hash),
              "order number " + (micros + 3_000_000_000_000_000L));
      assertThat(found(text)).as(text).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"#", "pay with #.", "# 12/29 123", "7 # 1229", "a,#,b", "card_id: #"})
  void aCardIsFoundAmongOtherNumbers(String template) {
    assertThat(found(template.replace("#", CARD))).containsExactly(CARD);
  }

  @Test
  void anIbanEndsAtItsCountrysLength() {
    assertThat(found("IBAN " + IBAN + " BIC COBADEFF 100 EUR")).containsExactly(IBAN);
  }

  @ParameterizedTest
  @ValueSource(strings = {CARD, IBAN, "CPF 52998224725", "DNI 12345678Z", "PESEL 44051401359"})
  void anyOneWrongDigitFailsTheCheck(String valid) {
    assertThat(found(valid)).hasSize(1);
    for (int at = 0; at < valid.length(); at++) {
      char[] changed = valid.toCharArray();
      if (Character.isDigit(changed[at])) {
        changed[at] = (char) ('0' + (changed[at] - '0' + 1) % 10);
        assertThat(found(new String(changed))).isEmpty();
      }
    }
  }

  @Test
  void aValueThatThePassageCutsShortIsNotReadBeyondIt() {
    for (String value : List.of(CARD, IBAN)) {
      byte[] bytes = value.getBytes(US_ASCII);
      for (int to = 0; to < bytes.length; to++) {
        assertThat(new Sample(bytes, 0, to).scan(Scanner.builtIn(), Category.FINANCIAL_DATA))
            .isEmpty();
      }
    }
  }

  @Test
  void addressesAndTelephoneNumbersAreNotReported() {
    assertThat(found("ann@corp.internal, +1 415-555-0132, 415-555-0132")).isEmpty();
  }

  private static List<String> found(String text) {
    return Sample.of(text)
        .scan(Scanner.builtIn(), Category.PERSONAL_DATA, Category.FINANCIAL_DATA)
        .stream()
        .map(Sample::matched)
        .toList();
  }
}
