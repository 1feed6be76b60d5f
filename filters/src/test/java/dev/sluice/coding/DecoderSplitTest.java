package dev.sluice.coding;

import static dev.sluice.coding.Bodies.EVENT;
import static dev.sluice.coding.Bodies.decode;
import static dev.sluice.coding.Bodies.feed;
import static dev.sluice.coding.Bodies.repeat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testkit.Compress;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class DecoderSplitTest {
  private static final List<String> CODINGS = List.of("gzip", "deflate", "br", "zstd");

  @Provide
  Arbitrary<String> stacks() {
    return Arbitraries.of(CODINGS).list().ofSize(2).map(names -> String.join(", ", names));
  }

  @Property(tries = 60)
  void anySplitGivesTheSameBytes(@ForAll("stacks") String stack, @ForAll long seed)
      throws DecodingException {
    Random random = new Random(seed);
    for (String coding : with(stack)) {
      byte[] plain = content(random);
      int largest = 1 << random.nextInt(17);
      assertThat(decode(coding, Compress.whole(coding, plain), () -> 1 + random.nextInt(largest)))
          .as(coding)
          .isEqualTo(plain);
    }
  }

  @Property(tries = 40)
  void whatWasFlushedComesOutAtOnce(@ForAll("stacks") String stack, @ForAll long seed)
      throws DecodingException {
    Random random = new Random(seed);
    for (String coding : with(stack)) {
      List<byte[]> pieces = List.of(EVENT, content(random), EVENT, content(random));
      List<byte[]> chunks = Compress.flushed(coding, pieces);
      try (Decoder decoder = Decoder.forEncoding(coding)) {
        for (int i = 0; i < pieces.size(); i++) {
          assertThat(feed(decoder, chunks.get(i))).as(coding).isEqualTo(pieces.get(i));
        }
        assertThat(feed(decoder, chunks.get(pieces.size()))).isEmpty();
        decoder.finish();
      }
    }
  }

  @Property(tries = 300)
  void aDamagedBodyMeetsTheSameEndAtAnySplit(
      @ForAll("stacks") String stack,
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 9) int size) {
    Random random = new Random(seed);
    for (String coding : with(stack)) {
      byte[] body = Compress.whole(coding, repeat(EVENT, 20));
      body[random.nextInt(body.length)] = (byte) random.nextInt();
      assertThat(outcome(coding, body, size))
          .as(coding)
          .isEqualTo(outcome(coding, body, body.length));
    }
  }

  private static String outcome(String coding, byte[] body, int size) {
    try {
      return "decoded " + new String(decode(coding, body, () -> size), ISO_8859_1);
    } catch (DecodingException e) {
      return "refused";
    }
  }

  private static List<String> with(String stack) {
    return Stream.concat(CODINGS.stream(), Stream.of(stack)).toList();
  }

  /** Noise and runs, in sizes on and beside the powers of two at which buffers fill. */
  private static byte[] content(Random random) {
    byte[] bytes = new byte[(1 << random.nextInt(19)) + random.nextInt(3) - 1];
    random.nextBytes(bytes);
    Arrays.fill(bytes, bytes.length >> random.nextInt(20), bytes.length, (byte) 'a');
    return bytes;
  }
}
