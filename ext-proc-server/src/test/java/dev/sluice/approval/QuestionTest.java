package dev.sluice.approval;

import static dev.sluice.approval.Rig.APPROVER;
import static dev.sluice.approval.Rig.call;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an approval covers, and what its approver is shown. */
class QuestionTest {
  private static final String SECRET = "AK" + "IA" + "Q3ZT7RW2" + "MH5KD4PB";
  private static final String ARGUMENTS =
      "{'n':1,'to':['a','b'],'path':'x','PATH':'y','t':'\\ud800'}";
  private static final String CALL = call("deploy", ARGUMENTS);

  private Rig rig;

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    rig =
        new Rig(
            folder,
            """
            approvals: {max_pending_per_agent: 100}
            policies:
              default:
                tools: {ask: ["deploy*"]}
                detection: {secrets: ignore, exempt: [{rules: ["*"], tools: [deploy]}]}
                approvals:
                  hold: 0s
                  ignore_headers: [x-attempt]
                  ignore_meta: ["acme/*"]
                  http: [{methods: DELETE}]
              other: {extends: default}
              web:
                protocol: http
                detection: {secrets: {request: ask}}
                approvals: {hold: 0s, http: [{methods: POST}]}
              wary:
                tools: {ask: [deploy]}
                detection: {secrets: {request: ask}, financial_data: redact}
                approvals: {hold: 0s}
            """);
  }

  @Test
  void retryMayDifferInWhatDoesNotChangeTheCall() throws Exception {
    rig.first.send(CALL, "x-request-id", "1", "mcp-session-id", "a");
    rig.approveLatest();

    String retry =
        """
        { 'params': {'_meta': {'progressToken': 7, 'acme/try': 2}, 'name': 'deploy', 'arguments':
          {'t':'\\uD800', 'path': '\\u0078', 'to': [ 'a', 'b' ], 'PATH': 'y', 'n': 1}},
          'method': 'tools/call', 'id': 'again', 'jsonrpc': '2.0' }
        """;
    assertThat(
            rig.second
                .send(retry, "x-request-id", "2", "mcp-session-id", "b", "x-attempt", "2")
                .answer())
        .isEqualTo("passed");
  }

  @Test
  void whateverCouldChangeTheServersWorkNeedsAnApprovalOfItsOwn() throws Exception {
    rig.first.send(CALL);
    rig.approveLatest();

    for (List<String> change :
        List.of(
            List.of("'n':1", "'n':2"),
            List.of("'n':1", "'n':1.0"),
            List.of("'n':1", "'n':'1'"),
            List.of("'a','b'", "'b','a'"),
            List.of("'path':'x','PATH':'y'", "'PATH':'y','path':'x'"),
            List.of("ud800", "ud801"),
            List.of("deploy", "deploy2"),
            List.of("'name'", "'task':{},'name'"),
            List.of("'name'", "'_meta':{'tenant':'b'},'name'"),
            List.of("'id'", "'extra':1,'id'"))) {
      assertThat(rig.first.send(CALL.replace(change.get(0), change.get(1))).answer())
          .as("%s", change)
          .contains("is pending");
    }
    for (String header :
        List.of(
            "agent",
            "policy",
            "server",
            ":method",
            ":authority",
            ":path",
            "x-tenant",
            "mcp-param-request-id",
            "authorization")) {
      assertThat(rig.first.send(CALL, header, "other").answer()).as(header).contains("is pending");
    }
    assertThat(rig.first.send(CALL).answer()).isEqualTo("passed");
  }

  @Test
  void requestWithoutABodyIsApprovedForItsUrlAndSession() throws Exception {
    rig.first.send("", ":method", "DELETE", "mcp-session-id", "a");
    assertThat(rig.latest().request().url()).isEqualTo("mcp.test/mcp");
    assertThat(rig.latest().request().message()).isEmpty();
    rig.approveLatest();

    assertThat(rig.first.send("", ":method", "DELETE", "mcp-session-id", "b").answer())
        .contains("is pending");
    assertThat(rig.first.send("", ":method", "DELETE", "mcp-session-id", "a").answer())
        .isEqualTo("passed");
  }

  @Test
  void retryCannotCarryASecretInAPartThatIsNotCovered() throws Exception {
    rig.first.send(CALL, "policy", "wary");
    rig.approveLatest();

    String carrying = CALL.replace("'name'", "'_meta':{'progressToken':'" + SECRET + "'},'name'");
    assertThat(rig.first.send(carrying, "policy", "wary").answer()).contains("is pending");
    assertThat(rig.latest().request().reasons().toString()).contains("progressToken");
  }

  @Test
  void secretsAreMaskedWhateverThePolicyDoesAboutThemAndStillCount() throws Exception {
    String body = call("deploy", "{'note':'use " + SECRET + " here','" + SECRET + "':1}");
    String[] headers = {":path", "/mcp?k=" + SECRET, "cookie", "id=heron"};
    rig.first.send(body, headers);

    assertThat(rig.latest().request().arguments())
        .containsPattern("\"use \\[REDACTED:[\\w-]+] here\"");
    assertThat(rig.latest().request().hiddenBytes()).isZero();
    assertThat(rig.stored()).doesNotContain("Q3ZT7RW2", "heron");
    rig.approveLatest();
    assertThat(rig.first.send(body.replace("4PB", "4PC"), headers).answer()).contains("is pending");
    assertThat(rig.first.send(body, headers).answer()).isEqualTo("passed");
  }

  @Test
  void maskThatCouldHideMoreThanASecretMakesTheViewPartial() {
    String encoded = Base64.getEncoder().encodeToString((SECRET + "; and more").getBytes(UTF_8));
    for (String arguments :
        List.of(
            "{'a':'" + encoded + "'}",
            "{'a':'" + SECRET.substring(0, 8) + "','b':'" + SECRET.substring(8) + "'}")) {
      assertThat(shown(arguments).hiddenBytes()).isPositive();
    }
    assertThat(rig.stored()).doesNotContain(encoded.substring(8, 20), SECRET.substring(8));
  }

  @Test
  void whatThePolicyRedactsIsNotStored() {
    rig.first.send(call("deploy", "{'iban':'DE44 5001 0517 5407 3249 31'}"), "policy", "wary");

    assertThat(rig.stored()).contains("REDACTED").doesNotContain("5407");
  }

  @Test
  void paddingHidesNoOtherArgumentAndMustBeAcceptedUnseen() {
    Summary padded = shown("{'a':'head " + "lorem ipsum ".repeat(2000) + "tail','z':'drop all'}");

    assertThat(padded.arguments())
        .startsWith("{\"a\":\"head")
        .contains(padded.hiddenBytes() + " BYTES NOT SHOWN")
        .endsWith("tail\",\"z\":\"drop all\"}")
        .hasSizeLessThanOrEqualTo(4000);
    assertThatThrownBy(() -> rig.first.api.approve(rig.latest().id(), APPROVER, false))
        .hasMessageContaining("accept_partial");
  }

  @Test
  void floodOfSmallValuesIsCutAndCounted() {
    Summary flooded =
        shown(
            IntStream.range(0, 3000)
                .mapToObj(n -> "'k" + n + "':1")
                .collect(Collectors.joining(",", "{", "}")));

    assertThat(flooded.arguments()).endsWith("BYTES NOT SHOWN]").hasSizeLessThan(4100);
    assertThat(flooded.hiddenBytes()).isGreaterThan(15_000);
  }

  @Test
  void textCannotActOnATerminalOrScrollAway() {
    Summary shown = shown("{'a':'\\u001b[2J\\n\\u202e\\u3164é\\'" + " ".repeat(900) + "x'}");

    assertThat(shown.arguments())
        .isEqualTo("{\"a\":\"\\u001b[2J\\n\\u202e\\u3164é\\\"[900 SPACES]x\"}");
    assertThat(shown.message())
        .isEqualTo("{\"method\":\"tools/call\",\"params\":{\"name\":\"deploy\"}}");
    assertThat(shown.hiddenBytes()).isZero();
  }

  @Test
  void secretInAHostOrInPiecesIsNotStored() {
    String head = SECRET.substring(0, 9);
    String tail = SECRET.substring(9);

    toWeb("", ":authority", SECRET.toLowerCase(Locale.ROOT) + ".site.example");
    toWeb("", ":path", "/" + head + "/" + tail);
    toWeb("", ":path", "/?a=" + head + "&b=" + tail);
    toWeb("{'a':'" + head + "','b':'" + tail + "'}");
    toWeb("a=" + head + "&b=" + tail);

    assertThat(rig.announced).hasSize(5);
    assertThat(rig.stored()).contains("site.example").doesNotContainIgnoringCase(tail);
  }

  @Test
  void binaryUploadIsApprovedOnlyInPart() {
    toWeb("plain text");
    assertThat(rig.latest().request().hiddenBytes()).isZero();

    toWeb("plain text" + "\1\2".repeat(100));
    assertThat(rig.latest().request().hiddenBytes()).isEqualTo(210);
  }

  @Test
  void retryOfAFormMayDrawAnotherBoundaryAndChangeNothingElse() throws Exception {
    String part = "--%1$s\r\nContent-Disposition: form-data; name=a\r\n\r\nx\r\n";
    String form = part + part + "--%1$s--\r\n";
    String type = "multipart/form-data; boundary=";
    toWeb(form.formatted("one"), "content-type", type + "one");
    rig.approveLatest();

    for (String other : List.of(form.replace("x", "y"), form.replaceFirst("x\r\n", "x\n"))) {
      assertThat(toWeb(other.formatted("two"), "content-type", type + "two")).contains("pending");
    }
    assertThat(toWeb(form.formatted("two"), "content-type", type + "two")).isEqualTo("passed");
  }

  private String toWeb(String body, String... headers) {
    Stream<String> site = Stream.of("policy", "web", ":authority", "site.example");
    return rig.first
        .send(body, Stream.concat(site, Stream.of(headers)).toArray(String[]::new))
        .answer();
  }

  private Summary shown(String arguments) {
    assertThat(rig.first.send(call("deploy", arguments)).answer()).contains("is pending");
    return rig.latest().request();
  }
}
