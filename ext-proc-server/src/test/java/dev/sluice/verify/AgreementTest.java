package dev.sluice.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sluice's verifier beside pipelock-verify from PyPI, on the same files. */
class AgreementTest {
  private static final List<Case> CASES = new ArrayList<>();

  private record Case(JsonNode theirs, JsonNode ours) {
    String name() {
      return theirs.path("name").asText() + ": " + ours.path("problems");
    }

    boolean isValid() {
      return ours.path("valid").asBoolean();
    }

    boolean isValidToThem() {
      return theirs.path("valid").asBoolean();
    }

    boolean hasTheCauseExpected() {
      String expected = theirs.path("cause").asText();
      return expected.isEmpty() ? isValid() : cause().contains(expected);
    }

    String cause() {
      return ours.at("/problems/0/cause").asText();
    }

    boolean breaksWhereTheySay() {
      return theirs.path("seq").isNull() || theirs.path("seq").equals(ours.at("/problems/0/seq"));
    }
  }

  @BeforeAll
  static void askBoth(@TempDir Path folder) throws Exception {
    List<JsonNode> rows = Samples.writeTo(folder, "cases");
    TrustedKeys keys = KeySources.read(List.of(folder.resolve("first.hex").toString()), List.of());
    ObjectMapper json = new ObjectMapper();
    for (JsonNode row : rows) {
      List<String> paths = new ArrayList<>();
      row.path("paths").forEach(path -> paths.add(path.asText()));
      Report report = Verifier.verify(paths, List.of(), keys, InputStream.nullInputStream());
      CASES.add(new Case(row, json.readTree(report.asJson())));
    }
  }

  @Test
  void bothJudgeSignedReceiptsAlikeAndNameTheSameSequenceNumber() {
    assertSoftly(
        softly -> {
          for (Case each : group("same", 200)) {
            softly.assertThat(each.isValid()).as(each.name()).isEqualTo(each.isValidToThem());
            softly.assertThat(each.hasTheCauseExpected()).as("cause of " + each.name()).isTrue();
            softly.assertThat(each.breaksWhereTheySay()).as("seq of " + each.name()).isTrue();
          }
        });
  }

  @Test
  void bothJudgeAChangedByteAlike() {
    List<Case> cases = group("byte", 375);

    assertSoftly(
        softly -> {
          for (Case each : cases) {
            // pipelock-verify reads spaces and capitals in a signature's hex.
            boolean isDue = each.isValidToThem() && !each.cause().contains("128 lowercase hex");
            softly.assertThat(each.isValid()).as(each.name()).isEqualTo(isDue);
            softly.assertThat(each.breaksWhereTheySay()).as("seq of " + each.name()).isTrue();
          }
        });
    // The rest are changes of spelling alone, such as a space between two tokens.
    assertThat(cases).filteredOn(Case::isValid).hasSizeLessThan(cases.size() / 50);
  }

  @Test
  void sluiceAloneReadsTheCurrentFormOfVersion2ItsChainsAndGosEscapes() {
    assertThat(group("wider", 16))
        .filteredOn(each -> !each.isValid() || each.isValidToThem())
        .extracting(Case::name)
        .isEmpty();
  }

  @Test
  void sluiceAloneRefusesWhatTheOtherDoesNotLookAt() {
    assertThat(group("stricter", 8))
        .filteredOn(each -> !each.hasTheCauseExpected() || !each.isValidToThem())
        .extracting(Case::name)
        .isEmpty();
  }

  private static List<Case> group(String name, int atLeast) {
    List<Case> group =
        CASES.stream().filter(each -> each.theirs().path("group").asText().equals(name)).toList();
    assertThat(group.size()).isGreaterThanOrEqualTo(atLeast);
    return group;
  }
}
