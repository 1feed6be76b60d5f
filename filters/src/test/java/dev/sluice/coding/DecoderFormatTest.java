package dev.sluice.coding;

import static dev.sluice.coding.Bodies.EVENT;
import static dev.sluice.coding.Bodies.assertDecodes;
import static dev.sluice.coding.Bodies.assertRefused;
import static dev.sluice.coding.Bodies.hex;
import static dev.sluice.coding.Bodies.join;
import static dev.sluice.coding.Bodies.repeat;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.encoder.Encoder;
import dev.sluice.testkit.Compress;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecoderFormatTest {
  private static final byte[] GZIP = Compress.whole("gzip", EVENT);
  private static final byte[] GZIP_AFTER_HEADER = Arrays.copyOfRange(GZIP, 10, GZIP.length);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1f8b08 02 000000000003",
        "1f8b08 06 000000000003 0000",
        "1f8b08 0a 000000000003 00",
        "1f8b08 1f 010203040003 0400 41420000 6e616d6500 6e6f746500"
      })
  void optionalGzipFieldsAreSkippedAndTheirChecksumIsChecked(String fields)
      throws DecodingException {
    CRC32 crc = new CRC32();
    crc.update(hex(fields));
    byte[] checksum = {(byte) crc.getValue(), (byte) (crc.getValue() >> 8)};
    byte[] body = join(hex(fields), checksum, GZIP_AFTER_HEADER);
    assertDecodes("gzip", body, EVENT);
    assertRefused("gzip", flip(body, 4), "header does not match its checksum");
  }

  @Test
  void theLargestGzipExtraFieldFits() throws DecodingException {
    assertDecodes(
        "gzip",
        join(hex("1f8b08 04 000000000003 ffff"), new byte[0xffff], GZIP_AFTER_HEADER),
        EVENT);
  }

  @Test
  void anEndlessGzipNameIsRefused() {
    assertRefused("gzip", join(hex("1f8b08 08 000000000003"), repeat(EVENT, 4000)), "128 KiB");
  }

  @Test
  void unknownGzipFeaturesAreRefused() {
    assertRefused("gzip", hex("1f8b07"), "compression method");
    assertRefused("gzip", hex("1f8b08 20"), "reserved flag");
  }

  @Test
  void trailersAreChecked() {
    assertRefused("gzip", flip(GZIP, GZIP.length - 5), "checksum");
    assertRefused("gzip", flip(GZIP, GZIP.length - 1), "length");
    for (String coding : List.of("deflate", "zstd")) {
      byte[] body = Compress.whole(coding, EVENT);
      assertRefused(coding, flip(body, body.length - 1), "corrupt");
    }
  }

  @Test
  void everyGzipMemberIsRead() throws DecodingException {
    assertDecodes("gzip", join(GZIP, Compress.whole("gzip", new byte[0]), GZIP), repeat(EVENT, 2));
    assertRefused("gzip", join(GZIP, hex("1f")), "cut short");
  }

  @Test
  void deflateMayLackItsWrapper() throws DecodingException {
    for (byte[] plain : List.of(new byte[0], EVENT, new byte[65_536], repeat(EVENT, 3000))) {
      byte[] wrapped = Compress.whole("deflate", plain);
      assertDecodes("deflate", Arrays.copyOfRange(wrapped, 2, wrapped.length - 4), plain);
    }
  }

  @Test
  void aPresetDictionaryIsRefused() {
    assertRefused("deflate", hex("78bb 00620062 0300"), "dictionary");
  }

  @Test
  void aBrotliCopyLongerThanTheWindowComesOutWhole() throws Exception {
    Brotli4jLoader.ensureAvailability();
    byte[] plain = new byte[50_000];
    assertDecodes("br", Encoder.compress(plain, new Encoder.Parameters().setWindow(10)), plain);
  }

  @Test
  void everyZstdFrameIsReadAndSkippableOnesAreSkipped() throws DecodingException {
    byte[] frame = Compress.whole("zstd", EVENT);
    byte[] skippable = hex("5f2a4d18 03000000 616263");
    assertDecodes("zstd", join(skippable, frame, skippable, frame, skippable), repeat(EVENT, 2));
    assertRefused("zstd", join(frame, Arrays.copyOf(skippable, 10)), "cut short");
  }

  @Test
  void theZstdWindowEndsAt8MiB() throws DecodingException {
    assertDecodes("zstd", hex("28b52ffd 00 68 090000 61"), hex("61"));
    assertRefused("zstd", hex("28b52ffd 00 69 090000 61"), "8 MiB");
    assertRefused("zstd", hex("28b52ffd 80 69 01000000 090000 61"), "8 MiB");
  }

  @Test
  void zstdFormatsFromBeforeTheStandardAreRefused() {
    assertRefused("zstd", hex("27b52ffd 00 88 400001 61 c00000"), "zstd frame");
  }

  private static byte[] flip(byte[] body, int index) {
    byte[] damaged = body.clone();
    damaged[index] = (byte) ~damaged[index];
    return damaged;
  }
}
