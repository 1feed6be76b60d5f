package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonReader;
import dev.sluice.mcp.Texts;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A finding covers all of a secret, and nothing beside it. */
class SecretBoundsTest {
  private static final String BEGIN = "-----BEGIN PRIV" + "ATE KEY-----";
  private static final String END = "-----END PRIV" + "ATE KEY-----";
  private static final String HASH = "9fceb02d0ae598e95dc970b74767f193".repeat(2);
  private static final List<String> LINES = randomLines();
  private static final String CUT_SHORT = BEGIN + "\n" + String.join("\n", LINES);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          Server=db;User Id=app;Password=#;             | ,
          Server=db;Password=#;Encrypt=yes              | &
          Server=db;Password="#";                       | ;
          Server=db;Password='#';                       | ;
          "Server=db;Password=\\"#\\";"                 | ;
          connect(Server=db;Password=#)                 | 0
          connect(Server=db;Password=#).open();         | )
          connect(Server=db;Password=#,timeout=5)       | ,
          <c>Server=db;Password=#</c>                   | <
          Use `Server=db;Password=#`.                   | 0
          jdbc:mysql://db/app?password=#&ssl            | ,
          postgres://app:#@db.example/x                 | @
          postgres://app:#@10.0.0.12:5432/x             | ?
          ~postgres://app:#@db|ann@corp.example~        | @
          redis://:#@cache:6379?user=ann@corp.example   | 0
          redis://:#@cache:6379;user=ann@corp.example   | @
          """)
  void aPasswordIsCoveredExactly(String template, String middle) {
    String password = "r7Tq2mX" + middle + "v9Lk4wZ";

    assertThat(secretsIn(template.replace("#", password))).containsExactly(password);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", "+", "1\t", "  12 | ", "# ", "// ", "-- ", "> ", " * "})
  void aKeyBehindAGutterIsCoveredWithOrWithoutItsEnd(String gutter) {
    String start = CUT_SHORT.replace("\n", "\n" + gutter);
    String whole = start + "\n" + gutter + END;

    assertThat(secretsIn(gutter + start + "\nThat is all.")).containsExactly(start);
    assertThat(secretsIn(gutter + whole + "\nThat is all.")).containsExactly(whole);
  }

  @Test
  void codeBetweenTwoMarkersIsNoKey() {
    assertThat(secretsIn("HEAD = \"%s\"\nSUM = \"%s\"\nFOOT = \"%s\"".formatted(BEGIN, HASH, END)))
        .isEmpty();
  }

  @Test
  void whatFollowsAKeyThatIsCutShortIsKept() {
    for (String next :
        List.of("Documentation/admin/guide is next", HASH, "a b ".repeat(300) + END)) {
      assertThat(secretsIn(CUT_SHORT + "\n" + next)).containsExactly(CUT_SHORT);
    }
  }

  @Test
  void aKeyThatIsCutShortDoesNotHideTheNext() {
    String whole = CUT_SHORT + "\n" + END;

    assertThat(secretsIn(CUT_SHORT + "\nand\n" + whole)).containsExactly(CUT_SHORT, whole);
  }

  @Test
  void aWordThatEndsALineBeginsNoToken() {
    String next = "\nB7K2M4Q6" + "X3ZD5F2H";

    assertThat(secretsIn("REGION ASIA" + next)).isEmpty();
    assertThat(secretsIn("KEY AKIA" + next)).containsExactly("AKIA" + next);
  }

  @Test
  void theLinesOfAKeyAreJoinedOnlyInArguments() throws JsonException {
    String json =
        Stream.concat(Stream.of(BEGIN), LINES.stream())
            .collect(Collectors.joining("\",\"", "[\"", "\"]"));
    Scan<Passage> arguments = Scanner.builtIn().begin(Set.of(Category.SECRETS));
    Scan<Passage> result = Scanner.builtIn().begin(Set.of(Category.SECRETS));

    Texts.ofValue(
        JsonReader.read(json.getBytes(UTF_8), 10),
        text -> {
          arguments.read(new Field(text.bytes(), text.from(), text.to(), true, true));
          result.read(new Field(text.bytes(), text.from(), text.to(), true, false));
        });

    assertThat(arguments.findings()).extracting(Finding::via).containsExactly(List.of("split"));
    assertThat(result.findings()).isEmpty();
  }

  private static List<String> randomLines() {
    byte[] bytes = new byte[144];
    new Random(1).nextBytes(bytes);
    return Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes).lines().toList();
  }

  private static List<String> secretsIn(String text) {
    return Sample.of(text).scan(Scanner.builtIn(), Category.SECRETS).stream()
        .filter(finding -> finding.score() >= 80)
        .map(Sample::matched)
        .toList();
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Field(byte[] bytes, int from, int to, boolean isData, boolean isArgument)
      implements Passage {}
}
