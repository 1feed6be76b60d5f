package dev.sluice.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** File formats, as their first bytes give them away. */
enum Signature {
  PNG("image/png", "\211PNG\r\n"),
  JPEG("image/jpeg", "\377\330\377"),
  GIF("image/gif", "GIF87a", "GIF89a"),
  WEBP("image/webp", 8, "WEBPVP8"),
  PDF("application/pdf", "%PDF-"),
  WASM("application/wasm", "\0asm"),
  ELF("application/x-executable", "\177ELF"),
  MACH_O("application/x-mach-binary", "\317\372\355\376", "\316\372\355\376"),
  WINDOWS_PROGRAM("application/x-msdownload", "MZ"),
  TAR("application/x-tar", 257, "ustar"),
  ZIP("application/zip", "PK\3\4"),
  GZIP("application/gzip", "\37\213\10"),
  BZIP2("application/x-bzip2", 4, "1AY&SY"),
  XZ("application/x-xz", "\3757zXZ\0"),
  ZSTD("application/zstd", "\50\265\57\375"),
  LZ4("application/x-lz4", "\4\42\115\30"),
  SEVEN_ZIP("application/x-7z-compressed", "7z\274\257\47\34"),
  RAR("application/vnd.rar", "Rar!\32\7");

  private static final int REACH = 264;
  private static final List<Signature> PACKED =
      List.of(ZIP, GZIP, BZIP2, XZ, ZSTD, LZ4, SEVEN_ZIP, RAR);

  private final String type;
  private final int offset;

  @SuppressWarnings("ImmutableEnumChecker") // From List.of.
  private final List<String> magics;

  Signature(String type, String... magics) {
    this(type, 0, magics);
  }

  Signature(String type, int offset, String... magics) {
    this.type = type;
    this.offset = offset;
    this.magics = List.of(magics);
  }

  static @Nullable Signature of(byte[] content) {
    String start = new String(content, 0, Math.min(content.length, REACH), ISO_8859_1);
    for (Signature format : values()) {
      if (format.magics.stream().anyMatch(magic -> start.startsWith(magic, format.offset))) {
        // Two letters also begin ordinary text.
        return format == WINDOWS_PROGRAM && start.indexOf('\0') < 0 ? null : format;
      }
    }
    return null;
  }

  /** Whether a file of this type would have been known by its first bytes. */
  static boolean existsFor(String type) {
    return Stream.of(values()).anyMatch(format -> format.type.equals(type));
  }

  String type() {
    return type;
  }

  /** Whether it holds other files in compressed form. */
  boolean isPacked() {
    return PACKED.contains(this);
  }
}
