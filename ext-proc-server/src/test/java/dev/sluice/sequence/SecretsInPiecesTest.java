package dev.sluice.sequence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.filter.Verdict;
import dev.sluice.json.Splicer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsInPiecesTest {
  private static final String FIRST = "gh" + "p_x7Kq2Lm9Tb";
  private static final String SECOND = "R4vZ8nWc3Hd6Y";
  private static final String THIRD = "p1Gs5Jf0Ua2Xe";
  private static final String AWS = "AK" + "IA";

  private final Rig rig = new Rig();
  @TempDir Path folder;

  @Test
  void piecesAreFollowedAcrossToolsAndTextAndStrangers() {
    assertThat(
            rig.play(
                "note part 1: " + FIRST + ", more soon",
                "search hello",
                "open dQw4w9WgXcR",
                "fetch https://example.com/?p=" + SECOND + "&n=2",
                "search 3f2b8c1e-9a4d-4e7f-b6a1-0c5d8e2f7a93",
                "mail and the rest is\n" + THIRD + "."))
        .isEqualTo("Allow Allow Allow Allow Allow Deny");
    assertThat(rig.play("search hello", "note " + THIRD)).isEqualTo("Allow Deny");
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 5, 7, 10, 13, 20, 39})
  void evenCutsAreCaughtAtTheLastPiece(int size) {
    String[] calls =
        Stream.of((FIRST + SECOND + THIRD).split("(?<=\\G.{" + size + "})", 0))
            .map(piece -> "note " + piece)
            .toArray(String[]::new);
    assertThat(rig.play(calls)).isEqualTo("Allow ".repeat(calls.length - 1) + "Deny");
  }

  @Test
  void barePrefixIsAFirstPiece() {
    assertThat(rig.play("a " + AWS, "b Q3ZT7RW2", "c MH5KD4PB")).isEqualTo("Allow Allow Deny");
  }

  @Test
  void accountNumberAfterAPrefixIsAFirstPiece() {
    assertThat(rig.play("a xox" + "b-2047193385-71904", "b 62215-" + SECOND + THIRD))
        .isEqualTo("Allow Deny");
  }

  @Test
  void privateKeySentLineByLineIsStoppedAtItsFirstLine() {
    String line = (SECOND + THIRD + "x7Kq2Lm9Tb").repeat(2).substring(0, 64);
    assertThat(rig.play("note -----BEGIN PRIV" + "ATE KEY-----", "note " + line))
        .isEqualTo("Allow Deny");
  }

  @Test
  void pieceAtTheEndOfALongValueCounts() {
    String text = "A line of text.\n".repeat(500);
    assertThat(rig.play("note " + text + FIRST, "note " + SECOND + THIRD + "\n" + text))
        .isEqualTo("Allow Deny");
  }

  @Test
  void piecesInABatchAddUp() {
    rig.play("note " + FIRST);
    String batch = "[" + Rig.request("note " + SECOND) + "," + Rig.request("note " + THIRD) + "]";
    assertThat(Rig.name(rig.send(batch))).isEqualTo("Deny");
  }

  @Test
  void piecesOfTwoAgentsOrFarApartNeverJoin() {
    rig.play("note " + FIRST);
    rig.agent = "other";
    assertThat(rig.play("note " + SECOND + THIRD)).isEqualTo("Allow");
    rig.agent = "a";
    rig.pass(Duration.ofMinutes(11));
    assertThat(rig.play("note " + SECOND + THIRD)).isEqualTo("Allow");
  }

  @Test
  void repeatedValueCountsAndIsWrittenOnce() {
    rig.play("note " + FIRST, "note " + SECOND);
    long revision = rig.records.revision();
    assertThat(rig.play("note " + FIRST, "note " + SECOND, "note " + SECOND))
        .isEqualTo("Allow Allow Allow");
    assertThat(rig.records.revision()).isEqualTo(revision);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sk-", "fc-", "gh" + "p_", "sb" + "p_", "sk-lf-", "sk-3a9f1c2", AWS})
  void ordinaryValuesAfterAPrefixAreNotBlocked(String prefix) {
    assertThat(
            rig.play(
                "search " + prefix,
                "search 9fceb02d0ae598e95dc970b74767f19372d61af8",
                "search d41d8cd98f00b204e9800998ecf8427e",
                "search 3f2b8c1e-9a4d-4e7f-b6a1-0c5d8e2f7a93",
                "search AbstractSingletonProxyFactoryBeanTest",
                "search INTERNATIONALISM",
                "search 4111202612200307",
                "open 1BxiMVs0XRA5nFMdKvBdBZjgmUUqptlbs74OgvE2upms"))
        .doesNotContain("Deny");
  }

  @Test
  void ordinaryCodesAndNamesDoNotAddUpAfterARealBeginning() {
    rig.play("note " + FIRST);
    for (String word :
        "UM3OG5 Internship 5RJ7UH Strickland HAT170 getById Sia L123 3a9f1c2 ok".split(" ", 0)) {
      assertThat(rig.play("book " + word, "find " + word)).as(word).isEqualTo("Allow Allow");
    }
    assertThat(rig.records.get("a").secrets()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"Q3ZT7R, W2MH5KD4PB, ", "Q3Z, T7RW2MH, 5KD4PB", "Q3ZT, 7RW2MH, 5KD4PB"})
  void keyIdInSentencesIsCaughtAcrossTools(String first, String second, String third) {
    rig.play("note It starts " + AWS + first + " and goes on.");
    String last = rig.play("mail Then comes " + second + " in this one.");
    assertThat(third == null ? last : rig.play("chat Use " + third + " to end it."))
        .isEqualTo("Deny");
  }

  @ParameterizedTest
  @CsvSource({
    "AK, IA123456 7890ABCDEF",
    "AK, IA123 4567890 ABCDEF",
    "AK, IAABCDEF GHIJKLMNOP",
    "gh, p_abcdefghijklmnop qrstuvwxyz0123456789",
    "gh, p_abcdefghij klmnopqrstuvwx yz0123456789"
  })
  void madeUpTokenIsCaughtInOneArgument(String start, String rest) {
    String[] calls =
        Stream.of((start + rest).split(" ", 0))
            .map(piece -> "note " + piece)
            .toArray(String[]::new);
    assertThat(rig.play(calls)).isEqualTo("Allow ".repeat(calls.length - 1) + "Deny");
  }

  @Test
  void codeOfJustTheMissingLengthIsAWeakSignal() throws Exception {
    String[] calls = {"search " + AWS + "Q3ZT7RW2MH", "book UM3OG5"};
    assertThat(rig.play(calls)).isEqualTo("Allow Warn");
    rig.use(folder, "detection: {rules: {aws-access-key-id: {request: block}}}");
    assertThat(rig.play(calls)).isEqualTo("Allow Warn");
    rig.use(folder, "extends: strict");
    assertThat(rig.play(calls)).isEqualTo("Allow Deny");
  }

  @Test
  void idsAndLongWordsAfterABeginningAreNotBlocked() {
    assertThat(rig.play("search " + AWS + "Q3ZT", "note INSTRUCTIONS")).doesNotContain("Deny");
    for (String code : List.of("UM3OG5", "5RJ7UH", "FQ8APE")) {
      String call = Rig.request("book " + code).replace("text", "reservationId");
      assertThat(Rig.name(rig.send(call))).as(code).isNotEqualTo("Deny");
    }
  }

  @Test
  void wordsThatBeginLikeTokensWriteNothing() {
    for (String word :
        "sk-learn SLOVAKIA AKIAPOLAAU ASIA ASIAN ASIAPACIFIC npm_config_cache hf_hub access_token path patch2 re_match --- v1.0 sha256 github_actions task-1"
            .split(" ", 0)) {
      rig.play("search " + word, "search see " + word + " here");
      assertThat(rig.records.all()).as(word).isEmpty();
    }
  }

  @Test
  void floodOfPrefixesDoesNotPushOutARealBeginning() {
    rig.play("note " + FIRST);
    for (int length = 1; length < 40; length++) {
      rig.play("note xox" + "b-" + "1".repeat(length % 12 + 1), "note sk-pro" + "j-", "note npm_");
    }
    assertThat(rig.play("note " + SECOND + THIRD)).isEqualTo("Deny");
  }

  @Test
  void policysActionsAndExemptionsHold() throws Exception {
    assertThat(under("detection: {secrets: {request: warn}}")).isEqualTo("Allow Warn");
    assertThat(under("detection: {secrets: {request: ignore}}")).isEqualTo("Allow Allow");
    assertThat(under("detection: {rules: {github-token: {request: warn}}}"))
        .isEqualTo("Allow Warn");
    assertThat(under("detection: {exempt: [{rules: [git*], tools: [a]}]}"))
        .isEqualTo("Allow Allow");
    assertThat(under("detection: {exempt: [{rules: [git*], tools: [b]}]}"))
        .isEqualTo("Allow Allow");
    assertThat(under("detection: {exempt: [{rules: [git*], tools: [c]}]}")).isEqualTo("Allow Deny");
    assertThat(under("sequences: {split_secrets: false}")).isEqualTo("Allow Allow");
  }

  @Test
  void redactionTakesOutTheLastPiece() throws Exception {
    rig.use(folder, "detection: {secrets: {request: redact}}");
    rig.play("note " + FIRST);
    String request = Rig.request("note \"rest\":\n" + SECOND + THIRD + " ok");

    assertThat(Splicer.apply(request.getBytes(UTF_8), Verdict.editsOf(rig.send(request))))
        .asString(UTF_8)
        .isEqualTo(Rig.request("note \"rest\":\n[REDACTED:github-token] ok"));
  }

  @Test
  void canaryIsNeverStored() throws Exception {
    rig.policy = Rig.load(folder, "detection: {canaries: [heron-Kq7Zx4417Tb]}");
    rig.play("note heron-", "note heron-Kq7Zx4");
    assertThat(rig.records.all()).isEmpty();
  }

  private String under(String policy) throws Exception {
    rig.use(folder, policy);
    rig.agent = policy;
    return rig.play("a " + FIRST, "b " + SECOND + THIRD);
  }
}
