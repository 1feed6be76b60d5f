package dev.sluice.pin;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CanonicalTest {
  private static String canonical(String json) {
    return Canonical.of(Canonical.parse(json.replace('\'', '"')));
  }

  @Test
  void formNeverChanges() {
    String form =
        canonical("{ 'b':[1.50, 1e2, -0, 1e30, null], 'a':'\\u00e9\\/\\u000a\\u001F\\\\' }");

    assertThat(form).isEqualTo("{\"a\":\"é/\\n\\u001f\\\\\",\"b\":[1.5,100,0,1E+30,null]}");
    assertThat(canonical(form)).isEqualTo(form);
    assertThat(Canonical.hashOf("{}"))
        .isEqualTo("44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [1,2] | [2,1]
          ['1'] | [1]
          {'a':null} | {}
          ['\\ud800'] | ['\\ud801']
          ['\\ud800'] | ['\\ufffd']
          ['a'] | ['a\\u200b']
          [9007199254740993] | [9007199254740992]
          [1e99999999999] | [1e99999999998]
          """)
  void differentValuesHaveDifferentHashes(String one, String other) {
    assertThat(Canonical.hashOf(canonical(one))).isNotEqualTo(Canonical.hashOf(canonical(other)));
  }
}
