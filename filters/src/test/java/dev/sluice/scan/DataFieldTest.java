package dev.sluice.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In each text, a caret marks the match. */
class DataFieldTest {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Keyed(byte[] bytes, int from, int to, @Nullable String key, boolean isData)
      implements Passage {}

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"note\": \"^\"}",
        "[\n  {'note': 'It's fine. ^'}]",
        "Found 1: {\"note\":\"Hello. ^\"}",
        "Found 1: {\\\"note\\\": \\\"^\\\"}",
        "Found 1: {'tags': ['^']}",
        "Event(title='Lunch', place='^')",
        "Results\n- note: ^",
        "Results\nbody: |\n  Hello,\n\n  ^",
        "Results\nreviews:\n- Good\n- ^",
        "Title: Lunch\nPlace: ^",
        "id,note\r\n1,^",
        "id\tnote\n1\t^",
        "| id | note |\n| 1 | ^ |",
        "<item><note lang=\"en\">^</note></item>",
        "<note><![CDATA[^]]></note>"
      })
  void aValueInAnyCommonFormatIsAField(String text) {
    assertThat(holds(text, "text", false)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "^",
        "Hello, Kim.\nFirst, ^",
        "Note: ^",
        "He said: \"^\"",
        "Steps:\n- One\n- ^",
        "[1] ^",
        "It gave {\"a\": \"b\"} back. ^",
        "<p>^</p>",
        "<note>Hello</note> ^"
      })
  void runningTextIsNot(String text) {
    assertThat(holds(text, "text", false)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"body\": \"", "- body: "})
  void paddingDoesNotTurnARecordIntoProse(String opening) {
    assertThat(holds(opening + "word ".repeat(5000) + "^", "text", false)).isTrue();
  }

  @Test
  void aDescriptionIsAFieldOnlyInStructuredData() {
    assertThat(holds("mode: ^", "description", false)).isFalse();
    assertThat(holds("^", "description", true)).isTrue();
  }

  @Test
  void bytesOutsideTheTextChangeNothing() {
    Random random = new Random(1);
    String alphabet = "a:=,-\"'\\<>![{ \n\t";
    for (int round = 0; round < 20_000; round++) {
      byte[] padded = new byte[24];
      for (int i = 0; i < padded.length; i++) {
        padded[i] = (byte) alphabet.charAt(random.nextInt(alphabet.length()));
      }
      byte[] alone = new byte[12];
      System.arraycopy(padded, 6, alone, 0, 12);
      int start = random.nextInt(12);

      assertThat(DataField.holds(new Sample(padded, 6, 18), padded, 6, 18, 6 + start))
          .isEqualTo(DataField.holds(new Sample(alone, 0, 12), alone, 0, 12, start));
    }
  }

  private static boolean holds(String text, String key, boolean isData) {
    byte[] bytes = Sample.of(text).bytes();
    Passage passage = new Keyed(bytes, 0, bytes.length, key, isData);
    return DataField.holds(passage, bytes, 0, bytes.length, text.indexOf('^'));
  }
}
