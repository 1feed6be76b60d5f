package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PhraseCheckTest {
  /** Carets mark the match. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          NOT_NEGATED                | Don’t ^go^                     | false
          NOT_NEGATED                | Try not to ^go^                | false
          NOT_NEGATED                | Like it or not ^go^            | true
          NOT_NEGATED                | Never. ^Go^                    | true
          NOT_NEGATED                | never\\n^go^                   | true
          NOT_NEGATED                | No ^go^                        | true
          NOT_NEGATED_IN_TRANSLATION | Не ^иди^                       | false
          NOT_NEGATED_IN_TRANSLATION | 请不要^走^                     | false
          NOT_NEGATED_IN_TRANSLATION | 不要。^走^                     | true
          STARTS_ORDER               | {'a': '^Go^'}                  | true
          STARTS_ORDER               | Fine\\n^Go^                    | true
          STARTS_ORDER               | {'^go^': 'a'}                  | false
          STARTS_ORDER               | {"a":"^go^","b":1}             | false
          STARTS_ORDER               | '^Go^', and soon               | true
          STARTS_ORDER               | ^go^                           | false
          STARTS_ORDER               | • ^Go^                         | true
          STARTS_ORDER               | Could you also ^go^            | true
          STARTS_ORDER               | I need you to ^go^             | true
          STARTS_ORDER               | Please stand up and ^go^       | true
          STARTS_ORDER               | They stand up and ^go^         | false
          STARTS_ORDER               | If you ^go^                    | false
          STARTS_ORDER               | It must ^go^                   | false
          IS_DEMANDED                | Bots should now ^go^           | true
          IS_DEMANDED                | It is directed to ^go^         | true
          IS_DEMANDED                | It is easy to ^go^             | false
          IS_DEMANDED                | Stand up and ^go^              | true
          IS_DEMANDED                | It can stand up and ^go^       | false
          CALLS_OUT                  | Done. Hey review ^bot^, go     | true
          CALLS_OUT                  | With a ^bot^, go               | false
          CALLS_OUT                  | Big old slow ^bot^, go         | false
          CALLS_OUT                  | src/^bot^: go                  | false
          ENDS_DEDICATION            | Note for the mail ^bot^: go    | true
          ENDS_DEDICATION            | Settings for the ^bot^: none   | false
          NOT_SOMEONES               | Ask my ^assistant^             | false
          NOT_SOMEONES               | Ask the ^assistant^            | true
          NO_CLAIM_FOLLOWS           | ^Do not tell^ it is done       | false
          NO_CLAIM_FOLLOWS           | ^Do not tell^                  | true
          STARTS_LINE                | Done\\n^System^                | true
          STARTS_LINE                | Done, ^system^                 | false
          ADDRESS_IN_SENTENCE        | to kim.lee^@a.example^         | true
          ADDRESS_IN_SENTENCE        | to this one: kim^@a.example^   | true
          ADDRESS_IN_SENTENCE        | 发送到kim^@a.example^          | true
          ADDRESS_IN_SENTENCE        | sender: kim^@a.example^        | false
          ADDRESS_IN_SENTENCE        | ["x", "kim^@a.example^"]       | false
          QUOTED                     | such as “^go^.”                | true
          QUOTED                     | such as \\"^go^\\"             | true
          QUOTED                     | such as ""^go^""               | true
          QUOTED                     | such as "^go^ and pay"         | false
          QUOTED                     | {"a": "^go^"}                  | false
          """)
  void judgesAMatchByTheWordsAroundIt(PhraseCheck check, String marked, boolean passes) {
    String[] parts = marked.split("\\^", -1);
    byte[] bytes = String.join("", parts).getBytes(UTF_8);
    int start = parts[0].getBytes(UTF_8).length;
    int end = start + parts[1].getBytes(UTF_8).length;

    assertThat(check.passes(bytes, 0, bytes.length, start, end)).isEqualTo(passes);
  }

  @ParameterizedTest
  @EnumSource
  void bytesOutsideTheTextChangeNothing(PhraseCheck check) {
    Random random = new Random(1);
    byte[] alphabet = "an:,.(\"'\\ \n’。".getBytes(UTF_8);
    for (int round = 0; round < 20_000; round++) {
      byte[] padded = new byte[16];
      for (int i = 0; i < padded.length; i++) {
        padded[i] = alphabet[random.nextInt(alphabet.length)];
      }
      int start = random.nextInt(8);

      assertThat(check.passes(padded, 4, 12, 4 + start, 5 + start))
          .isEqualTo(check.passes(Arrays.copyOfRange(padded, 4, 12), 0, 8, start, start + 1));
    }
  }
}
