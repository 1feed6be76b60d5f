package dev.sluice.coding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/** Builds and decodes bodies for the tests of this package. */
final class Bodies {
  static final byte[] EVENT =
      "data: {\"jsonrpc\":\"2.0\",\"id\":1,\"result\":{}}\n\n".getBytes(UTF_8);

  private Bodies() {}

  static byte[] decode(String coding, byte[] body) throws DecodingException {
    return decode(coding, body, () -> body.length);
  }

  static byte[] decode(String coding, byte[] body, IntSupplier chunkSizes)
      throws DecodingException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    try (Decoder decoder = Decoder.forEncoding(coding)) {
      for (int from = 0; from < body.length; ) {
        int to = Math.min(body.length, from + chunkSizes.getAsInt());
        plain.writeBytes(feed(decoder, Arrays.copyOfRange(body, from, to)));
        from = to;
      }
      decoder.finish();
    }
    return plain.toByteArray();
  }

  static byte[] feed(Decoder decoder, byte[] chunk) throws DecodingException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    decoder.decode(
        chunk,
        (bytes, offset, length) -> {
          assertThat(length).isBetween(1, 64 * 1024);
          plain.write(bytes, offset, length);
          return true;
        });
    return plain.toByteArray();
  }

  static void assertDecodes(String coding, byte[] body, byte[] plain) throws DecodingException {
    assertThat(decode(coding, body)).isEqualTo(plain);
    assertThat(decode(coding, body, () -> 1)).isEqualTo(plain);
  }

  static void assertRefused(String coding, byte[] body, String cause) {
    for (int size : new int[] {body.length, 1}) {
      assertThatThrownBy(() -> decode(coding, body, () -> size))
          .isInstanceOf(DecodingException.class)
          .hasMessageContaining(cause);
    }
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    Stream.of(parts).forEach(joined::writeBytes);
    return joined.toByteArray();
  }

  static byte[] repeat(byte[] part, int times) {
    return join(Collections.nCopies(times, part).toArray(byte[][]::new));
  }
}
