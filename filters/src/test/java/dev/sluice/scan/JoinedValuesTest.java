package dev.sluice.scan;

import static dev.sluice.scan.Category.SECRETS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonReader;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Texts;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys read with their values, and secrets in pieces. */
class JoinedValuesTest {
  private static final String SECRET = "q7Rt2M4n" + "W5zP3k6B";

  private static final Scanner SCANNER =
      new Scanner(
          RuleFile.parse(
              "test.yaml",
              """
              category: secrets
              rules:
                - id: named
                  reason: A secret beside its name
                  score: 90
                  context: 'door_?code["'' ]{0,2}[:=]["'' ]{0,2}'
                  phrase: '[a-z0-9]{16}'
                  matches: [x]
                  ignores: [x]
                - {id: quoted, reason: A pin, score: 90, context: '"pin": "', pattern: '[0-9]{6}', matches: [x], ignores: [x]}
                - {id: key, reason: A key, score: 90, pattern: '(AKIA|ASIA)[A-Z0-9]{16}', matches: [x], ignores: [x]}
                - {id: sid, reason: An id, score: 90, pattern: 'SK[0-9a-f]{16}', matches: [x], ignores: [x]}
                - {id: hex, reason: A hex key, score: 90, pattern: 'hex_[0-9a-f]{32}', matches: [x], ignores: [x]}
                - {id: token, reason: A token, score: 90, pattern: 'tok_[A-Za-z0-9\\-]{16,}', matches: [x], ignores: [x]}
              """));

  @Test
  void aKeyIsTheContextOfItsValue() {
    assertThat(scan("{'front_DoorCode': '" + SECRET + " (new)'}"))
        .singleElement()
        .satisfies(
            finding -> {
              assertThat(matched(finding)).isEqualTo(SECRET);
              assertThat(finding.contained()).isTrue();
            });
  }

  @Test
  void aContextMayIncludeTheQuotesOfTheKey() {
    assertThat(scan("[" + "{'pin': '481907', 'spin': '481907'},".repeat(20) + "1]")).hasSize(20);
  }

  @Test
  void aKeyThatRepeatsCountsEachTime() {
    String row = "{'id': '%1$s', 'my_door_code': '%1$s', 'AKIAQ7RT2M%2$s': 1}";

    assertThat(scan("[" + (row.formatted(SECRET, "4NW5ZP3K6B") + ",").repeat(50) + "1]"))
        .hasSize(100);
  }

  @Test
  void aKeyIsTheContextOfAnEncodedValue() {
    String encoded = Base64.getEncoder().encodeToString(SECRET.getBytes(UTF_8));

    assertThat(scan("{'door_code': '" + encoded + "'}"))
        .extracting(JoinedValuesTest::matched)
        .containsExactly(encoded);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'door_code_hint': '%s'}",
        "{'door_code': 1, 'id': '%s'}",
        "[{'door_code': null}, '%s']",
        "{'door_code': {'%s': 1}}"
      })
  void aKeyIsNoContextOfAnythingElse(String json) {
    assertThat(scan(json.formatted(SECRET))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'a': 'AKIAQ7RT2M', 'b': '4NW5ZP3K6B'}",
        "{'b': '4NW5ZP3K6B', 'a': 'AKIAQ7RT2M'}",
        "['AKIA', 'Q7RT2M4NW5ZP3K6B']",
        "['tok_', 'q7Rt2M4nW5zP3k6B']",
        "['hex_', '5d41402abc4b2a76b9719d911017c592']",
        "['AK', 'IAQ7R', 'T2M4N', 'W5ZP3K6B']",
        "['W5ZP3K6B', 'T2M4N', 'IAQ7R', 'AK']",
        "['key=AKIAQ7RT2M', 'hello there', 'EU', '4NW5ZP3K6B is the rest']",
        "['https://host.test/tok_q7Rt', 'json', '2M4nW5zP3k6B']"
      })
  void aSecretInPiecesIsFoundAndCannotBeRedacted(String json) {
    assertThat(scan(json))
        .singleElement()
        .satisfies(
            finding -> {
              assertThat(finding.via()).containsExactly("split");
              assertThat(finding.contained()).isFalse();
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "['ASIA', 'PACIFIC', 'SOUTHEAST']",
        "['ASIA', '7K2M4Q6XB3ZD5F2H']",
        "['tok_', '9fceb02d0ae598e95dc970b74767f19372d61af8']",
        "['ASIA', '2024010120241231']",
        "['SK', '5d41402abc4b2a76']",
        "['tok_', '3f2b8c1e-9a4d-4e7b-b6c0-1d5e8f7a2c93']",
        "['tok_', 'quarterly-report-for-2024']",
        "{'AKIAQ7RT2M': '4NW5ZP3K6B'}"
      })
  void ordinaryNeighboursMakeNoSecret(String json) {
    assertThat(scan(json)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {250, 255, 256, 257, 2000})
  void piecesAreFoundAmongManyOtherValues(int others) {
    String filler = "'other', ".repeat(others);

    assertThat(scan("[" + filler + "'4NW5ZP3K6B', 'AKIAQ7RT2M', " + filler + "1]")).hasSize(1);
  }

  @Test
  void aWholeSecretIsNotAlsoASplitOne() {
    assertThat(scan("['tok_" + SECRET + "', 'A1b2']"))
        .extracting(Finding::contained)
        .containsExactly(true);
  }

  private static String matched(Finding<Passage> finding) {
    return new String(
        finding.passage().bytes(), finding.start(), finding.end() - finding.start(), UTF_8);
  }

  private static List<Finding<Passage>> scan(String json) {
    Scan<Passage> scan = SCANNER.begin(Set.of(SECRETS));
    Texts.ofValue(
        parse(json),
        text ->
            scan.read(
                new Argument(text.bytes(), text.from(), text.to(), text.isKey(), text.key())));
    return scan.findings();
  }

  private static JsonValue parse(String json) {
    try {
      return JsonReader.read(json.replace('\'', '"').getBytes(UTF_8), 200);
    } catch (JsonException e) {
      throw new AssertionError(e);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Argument(byte[] bytes, int from, int to, boolean isKey, String key)
      implements Passage {
    @Override
    public boolean isArgument() {
      return true;
    }
  }
}
