package dev.sluice.flow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.json.JsonStrings;
import dev.sluice.json.Splicer;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Message;
import dev.sluice.policy.Policy;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SourceFilterTest {
  private static final String GOOD = "{'author_association':'OWNER','title':'é \\n \\u00e9'}";
  private static final String BAD = "{'author_association':'NONE','title':'ü'}";

  private final SourceFilter filter = new SourceFilter();
  private Policy policy;

  @BeforeAll
  void loadTheManualsExample(@TempDir Path folder) throws Exception {
    policy = Traffic.example(folder, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'owner':'acme','repo':'site'} | true
          {'owner':'ACME-labs','repo':'any.thing'} | true
          {'owner':'acme','repo':'payroll'} | false
          {'owner':'acme'} | false
          {'owner':'acme-labs','repo':'x/../../evil/y'} | false
          {'owner':'acme-labs','repo':'..'} | false
          {'owner':'acme-labs','repo':'..%2Fevil'} | false
          {'owner':'acme','repo':'site','Repo':'payroll'} | false
          {'owner':'acme','repo':['site']} | false
          null | false
          """)
  void callMustNameAnAllowedScopePlainly(String arguments, boolean allowed) {
    assertThat(onRequest(policy, Traffic.call("get_issue", arguments)))
        .isInstanceOf(allowed ? Verdict.Allow.class : Verdict.Deny.class);
  }

  @Test
  void resourceIsNoWayRoundTheLimitOfAWholeServer(@TempDir Path folder) throws Exception {
    String yaml = "policies: {p: {flows: {sources: [{servers: hub, scopes: a, item_scope: b}]}}}";
    String read = Traffic.read("repo://evil/x");

    assertThat(onRequest(Traffic.load(folder, yaml).named("p"), read))
        .isInstanceOf(Verdict.Deny.class);
    assertThat(onRequest(policy, read)).isEqualTo(Verdict.ALLOW);
  }

  @Test
  void everyMixOfItemsIsSplicedInTextAndInStructuredContent() {
    for (int mix = 0; mix < 16; mix++) {
      int bits = mix;
      List<String> items =
          IntStream.range(0, 4).mapToObj(at -> (bits >> at & 1) == 1 ? GOOD : BAD).toList();
      List<String> kept = items.stream().filter(GOOD::equals).toList();

      assertThat(sifted("list_issues", both(items))).isEqualTo(quoted(answer(both(kept))));
    }
  }

  @Test
  void itemsOutsideTheScopesOrWithoutOneAreRemoved() {
    String inside = "{'repository_url':'https://api.github.com/repos/acme/site'}";
    String others =
        ",{'repository_url':'https://api.github.com/repos/evil/site'},{},7,"
            + "{'repository_url':'acme/site'}";

    assertThat(sifted("search_issues", text("{'total_count':5,'items':[" + inside + others + "]}")))
        .isEqualTo(quoted(answer(text("{'total_count':5,'items':[" + inside + "]}"))));
  }

  @Test
  void whatCannotBeReadIsBlocked() {
    assertThat(
            List.of(
                text("Here are the issues"),
                text(BAD),
                text("{'author_association':'NONE','author_association':'OWNER'}"),
                "{'content':[{'type':'image','data':'','text':'[]'}]}",
                "{'content':'[]'}",
                "{'isError':true," + text("[" + BAD).substring(1),
                "{'content':[],'structuredContent':'[]'}"))
        .allSatisfy(result -> assertThat(sifted("get_issue", result)).isEqualTo("denied"));
  }

  @Test
  void errorsInWordsAndOtherToolsResultsPass() {
    String error = "{'isError':true," + text("not found").substring(1);

    assertThat(sifted("get_issue", error)).isEqualTo(quoted(answer(error)));
    assertThat(sifted("echo", text("hi"))).isEqualTo(quoted(answer(text("hi"))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'id':9,'result':%s}",
        "{'id':9,'result':{'taskId':'t','result':%s}}",
        "{'method':'notifications/tasks','params':{'result':%s}}"
      })
  void resultWithoutItsCallIsHeldToEverySource(String envelope) {
    String result = text("{'issues':[%s],'items':[%s]}");

    assertThat(through(List.of(), envelope.formatted(result.formatted("{}", "{}"))))
        .isEqualTo(quoted(envelope.formatted(result.formatted("", ""))));
    assertThat(through(List.of(), envelope.formatted(text("hi")))).isEqualTo("denied");
  }

  private Verdict onRequest(Policy under, String json) {
    return filter.judge(
        Traffic.payload(Direction.REQUEST, json).messages().get(0), Traffic.exchange(under, "hub"));
  }

  private String sifted(String tool, String result) {
    return through(
        Traffic.payload(Direction.REQUEST, Traffic.call(tool, "{}")).calls(), answer(result));
  }

  private String through(List<Call> calls, String json) {
    Message message = Traffic.payload(Direction.RESPONSE, json).messages().get(0);
    Verdict verdict = filter.judge(message, Traffic.exchange(policy, "hub").withCalls(calls));
    return verdict instanceof Verdict.Deny
        ? "denied"
        : new String(Splicer.apply(message.json().document(), Verdict.editsOf(verdict)), UTF_8);
  }

  private static String both(List<String> items) {
    String list = "[" + String.join(", ", items) + "]";
    return "{'structuredContent':{'issues':" + list + "}," + text(list).substring(1);
  }

  private static String text(String json) {
    return "{'content':[{'type':'text','text':" + JsonStrings.quote(quoted(json)) + "}]}";
  }

  private static String answer(String result) {
    return "{'id':1,'result':" + result + "}";
  }

  private static String quoted(String json) {
    return json.replace('\'', '"');
  }
}
