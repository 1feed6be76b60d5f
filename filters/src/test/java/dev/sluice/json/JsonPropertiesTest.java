package dev.sluice.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class JsonPropertiesTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of(
            "a", "\"", "\\", ",", ":", " ", "\n", "\0", "é", "語", "😀", "}", "\\u0041")
        .list()
        .ofMaxSize(6)
        .map(parts -> String.join("", parts));
  }

  @Provide
  Arbitrary<Object> values() {
    return values(3);
  }

  private Arbitrary<Object> values(int depth) {
    Arbitrary<Object> scalars =
        Arbitraries.oneOf(texts(), Arbitraries.integers(), Arbitraries.of(true, false, -1.5e30));
    return depth == 0
        ? scalars
        : Arbitraries.oneOf(
            scalars,
            values(depth - 1).list().ofMaxSize(4),
            Arbitraries.maps(texts(), values(depth - 1)).ofMaxSize(4));
  }

  @Provide
  Arbitrary<List<Object>> arrays() {
    return values(1).list().ofMaxSize(6);
  }

  @Property
  void everyValueHasItsOwnBytes(
      @ForAll("values") Object value, @ForAll boolean pretty, @ForAll boolean ascii)
      throws Exception {
    assertSame(JsonReader.read(write(value, pretty, ascii), 10), JSON.valueToTree(value));
  }

  private static void assertSame(JsonValue ours, JsonNode expected) throws IOException {
    assertThat(JSON.readTree(ours.raw())).isEqualTo(expected);
    assertThat(ours.raw()).isEqualTo(ours.raw().strip());
    if (expected.isTextual()) {
      assertThat(ours.text()).isEqualTo(expected.asText());
    }
    int index = 0;
    for (JsonValue child : ours.children()) {
      assertSame(child, expected.isArray() ? expected.get(index) : expected.get(child.key()));
      index++;
    }
    assertThat(index).isEqualTo(expected.size());
  }

  @Property
  void removalLeavesTheOtherElements(
      @ForAll("arrays") List<Object> elements, @ForAll int mask, @ForAll boolean pretty)
      throws Exception {
    byte[] bytes = write(elements, pretty, false);
    JsonValue array = JsonReader.read(bytes, 10);
    List<Edit> edits = new ArrayList<>();
    List<Object> kept = new ArrayList<>();
    int index = 0;
    for (JsonValue element : array.children()) {
      if (((mask >> index) & 1) == 0) {
        kept.add(elements.get(index));
      } else {
        // Two filters may remove the same tool, or one may redact it.
        edits.addAll(
            List.of(
                    new Edit.Remove(array, element),
                    new Edit.Remove(array, element),
                    new Edit.Replace(element.start() + 1, element.end(), "?"))
                .subList(0, element.isString() ? 3 : 2));
      }
      index++;
    }

    assertThat(JSON.readTree(Splicer.apply(bytes, edits))).isEqualTo(JSON.valueToTree(kept));
  }

  @Property
  void rangeInTheTextMapsBackToItsEscapes(
      @ForAll("texts") String before,
      @ForAll("texts") String cut,
      @ForAll("texts") String after,
      @ForAll boolean ascii)
      throws Exception {
    byte[] bytes = write(before + cut + after, false, ascii);
    int[] range = {before.getBytes(UTF_8).length, (before + cut).getBytes(UTF_8).length};

    JsonStrings.mapBack(bytes, 1, bytes.length - 1, range);

    assertThat(
            JSON.readTree(Splicer.apply(bytes, List.of(new Edit.Replace(range[0], range[1], "#"))))
                .asText())
        .isEqualTo(before + "#" + after);
  }

  @Provide
  Arbitrary<List<Integer>> edgeBytes() {
    return Arbitraries.of(
            0x41, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xED,
            0xEF, 0xF0, 0xF4, 0xF5)
        .list()
        .ofMaxSize(4);
  }

  @Property(tries = 20_000)
  void utf8IsAsStrictAsTheJdks(@ForAll("edgeBytes") List<Integer> values) {
    byte[] bytes = Arrays.copyOf("padding".getBytes(UTF_8), 7 + values.size());
    IntStream.range(0, values.size()).forEach(i -> bytes[7 + i] = values.get(i).byteValue());
    boolean valid = true;
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
    } catch (CharacterCodingException e) {
      valid = false;
    }

    assertThat(Utf8.firstInvalid(bytes) < 0).isEqualTo(valid);
  }

  private static byte[] write(Object value, boolean pretty, boolean ascii) throws IOException {
    ObjectWriter writer = pretty ? JSON.writerWithDefaultPrettyPrinter() : JSON.writer();
    return (ascii ? writer.with(JsonWriteFeature.ESCAPE_NON_ASCII) : writer)
        .writeValueAsString(value)
        .getBytes(UTF_8);
  }
}
