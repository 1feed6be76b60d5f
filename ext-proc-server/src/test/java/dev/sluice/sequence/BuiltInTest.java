package dev.sluice.sequence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.mcp.Message;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BuiltInTest {
  private final Kinds kinds = new Kinds();
  private final Rig rig = new Rig();

  @Test
  void everyKindAgreesWithItsExamples() {
    assertThat(BuiltIn.FILE.kinds().keySet().stream().map(BuiltIn::kind))
        .containsExactly(Kind.values());
    BuiltIn.FILE
        .kinds()
        .forEach(
            (word, entry) -> {
              Kind kind = BuiltIn.kind(word);
              assertThat(entry.matches().isEmpty()).isEqualTo(entry.signs().isEmpty());
              assertThat(entry.matches()).as(word).allMatch(call -> kindsOf(call).contains(kind));
              assertThat(entry.ignores()).as(word).noneMatch(call -> kindsOf(call).contains(kind));
            });
  }

  @Test
  void everySequenceAgreesWithItsExamples() {
    BuiltIn.FILE
        .sequences()
        .forEach(
            (name, entry) -> {
              assertThat(entry.matches())
                  .as(name)
                  .isNotEmpty()
                  .allMatch(calls -> makes(name, calls));
              assertThat(entry.ignores())
                  .as(name)
                  .isNotEmpty()
                  .noneMatch(calls -> makes(name, calls));
            });
  }

  private Set<Kind> kindsOf(String call) {
    Message message = Rig.read(Rig.request(call), Direction.REQUEST).get(0);
    return kinds.of(message.tool(), ArgumentText.argumentsOf(message));
  }

  private boolean makes(String name, List<String> calls) {
    rig.agent += "'";
    List<Verdict> verdicts = calls.stream().map(Rig::request).map(rig::send).toList();
    return verdicts.stream()
        .flatMap(verdict -> verdict.causes().stream())
        .anyMatch(cause -> cause.rule().equals("sequences.patterns." + name));
  }
}
