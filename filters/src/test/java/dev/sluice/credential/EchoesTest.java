package dev.sluice.credential;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.JsonStrings;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EchoesTest {
  private static final String VALUE = "Heron/7+\"q\" " + "&<k>\\z?~=Lapwing";
  private static final String GONE = "[REDACTED:credential]";

  private final Echoes echoes = new Echoes(Placement.basic("ann").revealed(VALUE));

  static Stream<String> spellings() {
    String percent = URLEncoder.encode(VALUE, UTF_8);
    return Stream.of(
        VALUE,
        inJson(VALUE),
        inJson(VALUE).replace("/", "\\/"),
        inJson(inJson(inJson(VALUE))),
        each("\\u%04X"),
        each("\\x%02x"),
        each("%%%02x"),
        each("&#%d;"),
        each("&#x%X;"),
        percent,
        percent.replace("+", "%20"),
        URLEncoder.encode(percent.replace("+", "%20"), UTF_8),
        URLEncoder.encode(inJson(VALUE), UTF_8),
        inJson(VALUE.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;")),
        HexFormat.of().formatHex(VALUE.getBytes(UTF_8)),
        Base64.getEncoder().encodeToString(("ann:" + VALUE).getBytes(UTF_8)));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void valueIsRedactedAndWhatSurroundsItStays(String spelling) {
    String around = "caf\\u00e9 \\\\ %20&amp;\\n\n";

    assertThat(echoes.redacted(around + spelling + around + spelling))
        .isEqualTo(around + GONE + around + GONE);
  }

  @Test
  void utf16WithoutALabelIsSearchedToo() {
    byte[] redacted = echoes.redacted(("key " + VALUE).getBytes(UTF_16LE));

    assertThat(new String(redacted, ISO_8859_1).replace("\0", "")).isEqualTo("key " + GONE);
  }

  @Test
  void longerOfTwoValuesThatBeginAlikeGoesWhole() {
    assertThat(new Echoes(List.of("plover-12", "plover-1234")).redacted("plover-1234 plover-123"))
        .isEqualTo(GONE + " " + GONE + "3");
  }

  @Property(tries = 300)
  void base64AtAnyAlignmentLosesTheValueAndStillDecodes(
      @ForAll @CharRange(from = '!', to = '~') @StringLength(min = 8, max = 90) String value,
      @ForAll @IntRange(max = 80) int before,
      @ForAll @IntRange(max = 4) int after,
      @ForAll @IntRange(max = 2) int kind) {
    byte[] plain = (" ".repeat(before) + value + " ".repeat(after)).getBytes(UTF_8);
    Base64.Encoder encoder =
        List.of(Base64.getEncoder(), Base64.getUrlEncoder(), Base64.getMimeEncoder()).get(kind);
    String json = inJson(encoder.encodeToString(plain)).replace("/", "\\/");

    byte[] redacted = new Echoes(List.of(value)).redacted(json.getBytes(UTF_8));

    byte[] digits = JsonStrings.unescape(redacted, 0, redacted.length);
    byte[] decoded = (kind == 1 ? Base64.getUrlDecoder() : Base64.getMimeDecoder()).decode(digits);
    assertThat(decoded).hasSameSizeAs(plain);
    assertThat(new String(decoded, ISO_8859_1))
        .doesNotContain(value.substring(0, 5), value.substring(value.length() - 5))
        .startsWith(" ".repeat(Math.max(0, before - 1)));
  }

  @Property(tries = 500)
  void brokenEscapesAreLeftAloneAndHideNothing(
      @ForAll
          @Chars({'\\', '%', '&', '#', ';', 'x', 'u', '0', '2', '5', 'n', '\n', 'é'})
          @StringLength(max = 30)
          String noise) {
    assertThat(echoes.redacted(noise)).isNull();
    assertThat(echoes.redacted(noise + " " + each("%%%02x") + noise))
        .isEqualTo(noise + " " + GONE + noise);
  }

  private static String inJson(String text) {
    String quoted = JsonStrings.quote(text);
    return quoted.substring(1, quoted.length() - 1);
  }

  private static String each(String format) {
    return VALUE.chars().mapToObj(letter -> String.format(format, letter)).collect(joining());
  }
}
