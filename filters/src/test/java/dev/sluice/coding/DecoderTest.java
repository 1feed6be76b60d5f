package dev.sluice.coding;

import static dev.sluice.coding.Bodies.EVENT;
import static dev.sluice.coding.Bodies.assertDecodes;
import static dev.sluice.coding.Bodies.assertRefused;
import static dev.sluice.coding.Bodies.decode;
import static dev.sluice.coding.Bodies.feed;
import static dev.sluice.coding.Bodies.hex;
import static dev.sluice.coding.Bodies.join;
import static dev.sluice.coding.Bodies.repeat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.testkit.Compress;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecoderTest {
  static List<String> codings() {
    return List.of("gzip", "deflate", "br", "zstd", "gzip, br", "zstd, deflate");
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(strings = {"", " ", "identity", "Identity, ,identity"})
  void aPlainBodyNeedsNoDecoder(String header) throws DecodingException {
    assertThat(Decoder.forEncoding(header)).isNull();
  }

  @Test
  void namesAreReadInAnyCaseAndUndoneLastFirst() throws DecodingException {
    assertDecodes(
        "X-GZip ,identity,\tBR,", Compress.whole("br", Compress.whole("gzip", EVENT)), EVENT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"compress", "gzip, lz4", "gzip;q=1", "gzip br"})
  void anUnknownCodingIsRefusedWithoutBeingQuoted(String header) {
    assertThatThrownBy(() -> Decoder.forEncoding(header))
        .isInstanceOf(DecodingException.class)
        .hasMessage("the content coding is not one of gzip, deflate, br and zstd");
  }

  @Test
  void threeCodingsAreTooMany() {
    assertRefused("gzip,gzip,gzip", Compress.whole("gzip,gzip,gzip", EVENT), "the limit is 2");
  }

  @ParameterizedTest
  @MethodSource("codings")
  void anEmptyBodyIsFine(String coding) throws DecodingException {
    assertDecodes(coding, Compress.whole(coding, new byte[0]), new byte[0]);
    try (Decoder decoder = Decoder.forEncoding(coding)) {
      assertThat(feed(decoder, new byte[0])).isEmpty();
      decoder.finish();
    }
  }

  @ParameterizedTest
  @MethodSource("codings")
  void aBodyCutAtAnyByteIsRefused(String coding) {
    byte[] body = Compress.whole(coding, EVENT);
    for (int length = 1; length < body.length; length++) {
      assertRefused(coding, Arrays.copyOf(body, length), "cut short");
    }
  }

  @Test
  void aCutInnerLayerIsRefused() {
    assertRefused(
        "br, gzip",
        Compress.whole("gzip", Arrays.copyOf(Compress.whole("br", EVENT), 9)),
        "cut short");
  }

  @ParameterizedTest
  @MethodSource("codings")
  void bytesAfterTheEndAreRefused(String coding) {
    for (byte[] plain : List.of(EVENT, new byte[100_000])) {
      assertRefused(coding, join(Compress.whole(coding, plain), new byte[1]), "bytes");
      assertRefused(coding, join(Compress.whole(coding, plain), EVENT), "bytes");
    }
  }

  @ParameterizedTest
  @MethodSource("codings")
  void garbageIsRefusedForGood(String coding) throws DecodingException {
    try (Decoder decoder = Decoder.forEncoding(coding)) {
      assertThatThrownBy(() -> feed(decoder, repeat(hex("ff"), 64)))
          .isInstanceOf(DecodingException.class);
      assertThatThrownBy(() -> feed(decoder, Compress.whole(coding, EVENT)))
          .isInstanceOf(DecodingException.class);
      assertThatThrownBy(decoder::finish).isInstanceOf(DecodingException.class);
    }
  }

  @ParameterizedTest
  @MethodSource("codings")
  void aBombStopsWhenTheSinkSaysSo(String coding) throws DecodingException {
    List<byte[]> chunks = Compress.flushed(coding, Collections.nCopies(32, new byte[1 << 20]));
    AtomicInteger calls = new AtomicInteger();
    Decoder.Sink sink = (bytes, offset, length) -> calls.incrementAndGet() < 3;
    try (Decoder decoder = Decoder.forEncoding(coding)) {
      // The garbage would throw if decoding went on out of the sink's sight.
      decoder.decode(join(join(chunks.toArray(byte[][]::new)), EVENT), sink);
      decoder.decode(EVENT, sink);
      decoder.finish();
    }
    assertThat(calls).hasValue(3);
  }

  @Test
  void anOuterLayerThatExpandsToNothingButFramingIsRefused() {
    Map.of(
            "deflate", hex("00 0000 ffff"),
            "gzip", Compress.whole("gzip", new byte[0]),
            "zstd", hex("502a4d18 00000000"))
        .forEach(
            (inner, empty) ->
                assertRefused(
                    inner + ", gzip",
                    Compress.whole("gzip", repeat(empty, 300_000)),
                    "limit of 1 MiB"));
  }

  @Test
  void aLargeStackedBodyIsNotTakenForABomb() throws DecodingException {
    byte[] plain = new byte[3 << 20];
    new Random(1).nextBytes(plain);
    assertThat(decode("br, zstd", Compress.whole("br, zstd", plain))).isEqualTo(plain);
  }

  @ParameterizedTest
  @MethodSource("codings")
  void aSinkMayCloseTheDecoder(String coding) throws DecodingException {
    Decoder decoder = Decoder.forEncoding(coding);
    AtomicInteger calls = new AtomicInteger();
    decoder.decode(
        Compress.whole(coding, new byte[100_000]),
        (bytes, offset, length) -> {
          calls.incrementAndGet();
          decoder.close();
          return true;
        });
    decoder.close();
    assertThat(calls).hasValue(1);
    assertThatThrownBy(() -> feed(decoder, EVENT)).isInstanceOf(IllegalStateException.class);
  }
}
