package dev.sluice.engine;

import static dev.sluice.engine.Web.KEY;
import static dev.sluice.engine.Web.noise;
import static dev.sluice.engine.Web.raw;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sluice.policy.Exemption;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Policy;
import dev.sluice.web.MediaPolicy;
import java.nio.charset.Charset;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Request bodies that are not JSON. */
class UploadsTest {
  private static final String FORM = "application/x-www-form-urlencoded";
  private static final String MULTIPART = "multipart/form-data; boundary=b";
  private static final String HEAD = KEY.substring(0, 9);
  private static final String TAIL = KEY.substring(9);
  private static final String UNPREFIXED = "fKtHF4vUCsMehGAkWv" + "j7FAc9QeWJKY40uvSw" + "MFLZ";

  private Policy.Builder policy = Web.policy();
  private String out = "";

  static Stream<Arguments> leaks() {
    String printable = "Content-Transfer-Encoding: quoted-printable\r\n";
    String base64 = "Content-Transfer-Encoding: BASE64\r\n";
    String softBroken = body(part("a", printable, HEAD + "=\r\n=" + hex(TAIL)));
    return Stream.of(
        arguments("a form's value", FORM, "a=1&b=see+%41" + KEY.substring(1)),
        arguments("a form's name", FORM, KEY + "=1"),
        arguments("a repeated field", FORM, "a=1&a=" + KEY + "&a=2"),
        arguments("a field that only its name marks", FORM, "aws_secret_access_key=" + UNPREFIXED),
        arguments("the last of many fields", FORM, manyFields() + "z=" + KEY),
        arguments("pieces in a form", FORM, "a=" + HEAD + "&b=" + TAIL),
        arguments("pieces in JSON", "", "{\"a\":\"" + HEAD + "\",\"b\":\"" + TAIL + "\"}"),
        arguments("text called a form", FORM, "notes: " + KEY + "\n"),
        arguments("a part", MULTIPART, body(part("a", "", "x"), part("b", "", KEY))),
        arguments("a named part", MULTIPART, body(part("aws_secret_access_key", "", UNPREFIXED))),
        arguments("a file name", MULTIPART, body(part("a\"; filename=\"" + KEY, "", "x"))),
        arguments("a part's header", MULTIPART, body(part("a", "X-Note: " + KEY + "\r\n", "x"))),
        arguments("the preamble", MULTIPART, KEY + "\r\n" + body(part("a", "", "x"))),
        arguments("the epilogue", MULTIPART, body(part("a", "", "x")) + KEY),
        arguments("quoted-printable", MULTIPART, softBroken),
        arguments("multipart called text", "text/plain", softBroken),
        arguments("bare line feeds", MULTIPART, softBroken.replace("\r", "")),
        arguments("base64 of a file", MULTIPART, body(part("a", base64, base64(binary(KEY))))),
        arguments("an encoding that is a lie", MULTIPART, body(part("a", base64, KEY))),
        arguments(
            "a nested part",
            "multipart/mixed; boundary=\"o\"",
            "--o\r\nContent-Type: " + MULTIPART + "\r\n\r\n" + softBroken + "\r\n--o--"),
        arguments("NDJSON", "application/x-ndjson", "{\"a\":1}\n{\"b\":\"" + KEY + "\"}\n"),
        arguments("XML in pieces", "text/xml", "<a>" + HEAD + "<![CDATA[" + TAIL + "]]></a>"),
        arguments(
            "an element that only its name marks",
            "",
            "<s:aws_secret_access_key>" + UNPREFIXED + "</s:aws_secret_access_key>"),
        arguments("UTF-16 with a mark", "", raw(KEY.getBytes(UTF_16))),
        arguments("UTF-16 without", "image/png", raw(("a " + KEY).getBytes(UTF_16LE))),
        arguments(
            "EBCDIC", "text/plain; charset=IBM037", raw(KEY.getBytes(Charset.forName("IBM037")))),
        arguments("a false charset", "text/plain; charset=utf-16", "key " + KEY),
        arguments("a binary file", "image/png", binary(KEY)),
        arguments("a wide string in one", "", binary(raw((" " + KEY + " ").getBytes(UTF_16LE)))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("leaks")
  void aSecretIsFoundIn(String where, String type, String body) {
    assertThat(post(type, body)).isEqualTo("block dlp_match");
    assertThat(out).doesNotContain(KEY);
  }

  static Stream<Arguments> ordinary() {
    return Stream.of(
        arguments(FORM, "q=tides+in+Brest&page=2&tags[]=sea&tags[]=%C3%A9t%C3%A9&empty=&100%"),
        arguments(MULTIPART, body(part("title", "", "Tides"), part("nothing", "", ""))),
        arguments(MULTIPART, body(part("photo", "Content-Type: image/png\r\n", binary("tEXt")))),
        arguments(MULTIPART, body(part("text", "", "a\r\n--bb\r\n--b--c\r\n"))),
        arguments(MULTIPART, "--b--\r\n"),
        arguments("text/xml", "<?xml version=\"1.0\"?><a b='1'><c>x &lt; y</c><d/></a>"),
        arguments("text/markdown", "# Notes\n\nThis method is slow.\n"),
        arguments("", "#!/bin/sh\n# Calls a method.\ncurl -d '{\"jsonrpc\":\"2.0\"}' $1\n"),
        arguments("", "/* A client. */\r\n// Old.\r\nget({method: 'GET', params: {}});"),
        arguments(
            "", "{\"method\":\"GET\",\"path\":\"/a\"}\n{\"method\":\"PUT\",\"path\":\"/b\"}\n"),
        arguments("application/yaml", "---\na: 1\n---\nb: 2\n-----\n"),
        arguments("text/plain; charset=Shift_JIS", "\202\261\202\361\202\311\202\277\202\315"),
        arguments("application/zip", "PK\3\4" + noise(3000)));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("ordinary")
  void anOrdinaryBodyPassesByteForByte(String type, String body) {
    assertThat(post(type, body)).doesNotStartWith("block");
    assertThat(out).isEqualTo(body);
  }

  static Stream<Arguments> broken() {
    String good = body(part("a", "", "x"));
    String nested = "x";
    for (int depth = 0; depth < 5; depth++) {
      nested =
          "--n%d\r\nContent-Type: %s\r\n\r\n%s\r\n--n%1$d--"
              .formatted(
                  depth, depth == 0 ? "a/b" : "multipart/mixed; boundary=n" + (depth - 1), nested);
    }
    return Stream.of(
        arguments("multipart/form-data", good, "names no boundary"),
        arguments(MULTIPART + "; boundary=c", good, "names several boundaries"),
        arguments("multipart/form-data; boundary=c", good, "does not hold its boundary"),
        arguments(MULTIPART, part("a", "", "x"), "has no closing boundary"),
        arguments(MULTIPART, "--b\r\nA: b\r\n--b--", "headers do not end"),
        arguments(MULTIPART, "--b\r\nno colon\r\n\r\nx\r\n--b--", "malformed header"),
        arguments(MULTIPART, body(part("a", "Content-Transfer-Encoding: uue\r\n", "x")), "unknown"),
        arguments(
            MULTIPART, body(part("a", "Content-Transfer-Encoding: base64\r\n", "x")), "base64"),
        arguments(MULTIPART, body(part("a", "", "x").repeat(2001)), "more than 2000 parts"),
        arguments("multipart/mixed; boundary=n4", nested, "nested deeper"),
        arguments("text/plain; charset=utf-7", "+AEE-", "charset is unknown"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("broken")
  void aBrokenBodyIsRefusedWithWhatIsWrong(String type, String body, String problem) {
    assertThat(post(type, body)).isEqualTo("block parse_error");
    assertThat(out).contains(problem);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"method\":\"tools/list\"} junk",
        "{method: /**/ 'tools/list'}",
        "{\"METHOD\":\"tools\\u002flist\",}",
        "{\"method\":\"SendMessage\",\"param\305\277\":{},}",
        "# a\n/* b */ // c\r\n[{\"jsonrpc\":\"2.0\"}]",
        "// a\r{\"method\":\"a\",\"params\":{}}",
        "// a\rb\n{\"method\":\"a\",\"params\":{}}",
        "// a\342\200\250{\"method\":\"a\",\"params\":{}}",
        "/* /* */ a */{\"method\":\"a\",\"params\":{}}"
      })
  void whatALaxServerMightTakeForACallIsNoUpload(String body) {
    assertThat(post("text/plain", body)).isEqualTo("block parse_error");
  }

  @Test
  void aFixedUpstreamTakesJsonThatCanBeNeitherCallNorAnswer() {
    policy = Policy.named("default");

    assertThat(post("", "[{\"Result\":\"pass\"},{\"method\":{\"type\":\"card\"}}]"))
        .startsWith("allow");
    assertThat(post("", "{\"Method\":\"shutdown\"}")).isEqualTo("block parse_error");
    assertThat(post("", "[{\"id\":1,\"result\":{}},7]")).isEqualTo("block parse_error");
  }

  @Test
  void aFieldIsExemptByItsName() {
    Exemption field = new Exemption(List.of(new Glob("*")), List.of(), List.of(new Glob("$.id")));
    policy = policy.detection(detection -> detection.exempt(field));

    assertThat(post(FORM, "id=" + KEY)).doesNotStartWith("block");
    assertThat(post(MULTIPART, body(part("id", "", KEY)))).doesNotStartWith("block");
    assertThat(post(FORM, "other=" + KEY)).isEqualTo("block dlp_match");
  }

  @Test
  void aPolicyCanRefuseArchivesHoweverTheyAreLabelled() {
    policy = policy.set(MediaPolicy.UPLOAD_ARCHIVES, false);
    String parts = body(part("a", "Content-Type: text/plain\r\n", "PK\3\4" + noise(99)));

    assertThat(post("text/plain", "\37\213\10" + noise(99))).isEqualTo("block media_policy");
    assertThat(post(MULTIPART, parts)).isEqualTo("block media_policy");
    assertThat(post("", parts)).isEqualTo("block media_policy");
    assertThat(post("image/png", binary("x"))).doesNotStartWith("block");
  }

  private String post(String type, String body) {
    Replay replay =
        new Replay(policy.build(), Delivery.DUPLEX, Web.typed(Web.request("POST"), type));
    out = replay.request(Web.chunks(body, 1000));
    return replay.verdicts.get(replay.verdicts.size() - 1);
  }

  private static String part(String name, String headers, String content) {
    return "--b\r\nContent-Disposition: form-data; name=\"%s\"\r\n%s\r\n%s\r\n"
        .formatted(name, headers, content);
  }

  private static String body(String... parts) {
    return String.join("", parts) + "--b--\r\n";
  }

  private static String binary(String text) {
    return Web.PNG + noise(2000) + "\0" + text + "\0" + noise(700);
  }

  private static String base64(String bytes) {
    return Base64.getMimeEncoder().encodeToString(bytes.getBytes(ISO_8859_1));
  }

  private static String hex(String text) {
    return Integer.toHexString(text.charAt(0)) + text.substring(1);
  }

  private static String manyFields() {
    StringBuilder form = new StringBuilder();
    for (int i = 0; i < 10_010; i++) {
      form.append('f').append(i).append("=1&");
    }
    return form.toString();
  }
}
