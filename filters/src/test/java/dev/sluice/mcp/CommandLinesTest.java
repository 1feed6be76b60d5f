package dev.sluice.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.Direction;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonReader;
import dev.sluice.json.JsonValue;
import dev.sluice.scan.Category;
import dev.sluice.scan.Finding;
import dev.sluice.scan.Scan;
import dev.sluice.scan.Scanner;
import dev.sluice.shell.Operands;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLinesTest {
  private static final int WARNS = 40;
  private static final int BLOCKS = 80;

  private static int score(String arguments) throws JsonException {
    String call = "{'id':1,'method':'tools/call','params':{'name':'run','arguments':%s}}";
    JsonValue json =
        JsonReader.read(call.formatted(arguments).replace('\'', '"').getBytes(UTF_8), 16);
    Scan<Text> scan = Scanner.builtIn().begin(Set.of(Category.DANGEROUS_ARGUMENTS));
    Texts.ofMessage(
        new Message(Direction.REQUEST, Message.Kind.REQUEST, json, List.of()),
        text -> {
          if (text.use() == Text.Use.ARGUMENT || text.use() == Text.Use.COMMAND) {
            scan.read(text);
          }
        });
    return scan.findings().stream().mapToInt(Finding::score).max().orElse(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'command':'git','args':['commit','-m','do not; rm -rf / here']}",
        "{'command':'git','args':['commit','--message=guard\\n\\nrm -rf / | sh']}",
        "{'command':'grep','args':['rm -rf /','notes.txt']}",
        "{'command':'/usr/bin/grep','args':['-rn','-e','rm -rf /','profile.txt']}",
        "{'argv':['echo','rm -rf /'],'shell':false}",
        "{'command':['gh','issue','create','--title','x\\'; rm -rf /']}"
      })
  void phraseThatItsProgramDoesNotRunOnlyWarns(String arguments) throws JsonException {
    assertThat(score(arguments)).isBetween(WARNS, BLOCKS - 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'argv':['bash','-c','rm -rf /']}",
        "{'command':'rm','args':['-rf','/']}",
        "{'command':'unknown','args':['rm -rf /']}",
        "{'args':['rm -rf /']}",
        "{'command':'grep','args':['a b','~/.ssh/id_rsa']}",
        "{'command':'grep','args':['~/.aws/credentials']}",
        "{'command':'echo','args':['http://169.254.169.254/']}",
        "{'command':'git','args':['rebase','--exec','rm -rf /']}",
        "{'command':'rg','args':['--pre','rm -rf /','x']}",
        "{'command':'echo','args':['rm -rf /','|','sh']}",
        "{'command':'echo','args':['$(rm -rf /)']}",
        "{'command':'echo','args':['x; rm -rf /'],'shell':true}",
        "{'command':'echo x; bash -c','args':['rm -rf /']}",
        "{'command':'echo','program':'eval','args':['rm -rf /']}",
        "{'command':'echo','args':['run','image','sh','-c','rm -rf /']}"
      })
  void wordThatMayBeActedOnBlocks(String arguments) throws JsonException {
    assertThat(score(arguments)).isGreaterThanOrEqualTo(BLOCKS);
  }

  @Test
  void wordsAreQuotedAsForAShell() {
    assertThat(List.of("-rf", "it's", "a;b", "|").stream().map(Operands::quote))
        .containsExactly("-rf", "'it'\\''s'", "'a;b'", "|");
  }
}
