package dev.sluice.coding;

import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import java.util.zip.CRC32;

/** Checks and skips the header of one gzip member (RFC 1952), keeping none of its fields. */
final class GzipHeader {
  /** Room for the largest extra field, and as much again for a name and a comment. */
  private static final int MAX_BYTES = 128 * 1024;

  private static final int RESERVED_FLAGS = 0xe0;

  /**
   * The fields in their order, each with the flag that announces it, or 0 if it is always there.
   */
  private enum Field {
    ID1(0),
    ID2(0),
    METHOD(0),
    FLAGS(0),
    TIME_AND_SYSTEM(0),
    EXTRA_LENGTH(0x04),
    EXTRA(0x04),
    NAME(0x08),
    COMMENT(0x10),
    CHECKSUM(0x02),
    END(0);

    private final int flag;

    Field(int flag) {
      this.flag = flag;
    }
  }

  private static final List<Field> FIELDS = List.of(Field.values());

  private final Iterator<Field> fields = FIELDS.iterator();
  private final CRC32 crc = new CRC32();
  private Field field = fields.next();
  private int size;
  private int sizeOfField;
  private int flags;
  private int extraLength;

  /** Reads no further than the end of the header, and returns whether that has been reached. */
  boolean read(ByteBuffer input) throws DecodingException {
    while (field != Field.END && input.hasRemaining()) {
      if (++size > MAX_BYTES) {
        throw new DecodingException("the gzip header is longer than the limit of 128 KiB");
      }
      int octet = Byte.toUnsignedInt(input.get());
      if (field != Field.CHECKSUM) {
        crc.update(octet);
      }
      if (endsField(octet, sizeOfField++)) {
        nextField();
      }
    }
    return field == Field.END;
  }

  private boolean endsField(int octet, int index) throws DecodingException {
    return switch (field) {
      case ID1, ID2 -> {
        require(
            octet == (field == Field.ID1 ? 0x1f : 0x8b),
            "other bytes stand where a gzip header should");
        yield true;
      }
      case METHOD -> {
        require(octet == 8, "the gzip header names an unknown compression method");
        yield true;
      }
      case FLAGS -> {
        require((octet & RESERVED_FLAGS) == 0, "the gzip header sets a reserved flag");
        flags = octet;
        yield true;
      }
      case TIME_AND_SYSTEM -> index == 5;
      case EXTRA_LENGTH -> {
        extraLength |= octet << (8 * index);
        yield index == 1;
      }
      case EXTRA -> index == extraLength - 1;
      case NAME, COMMENT -> octet == 0;
      case CHECKSUM -> {
        require(
            octet == ((crc.getValue() >> (8 * index)) & 0xff),
            "the gzip header does not match its checksum");
        yield index == 1;
      }
      case END -> throw new IllegalStateException("the header has ended");
    };
  }

  private void nextField() {
    sizeOfField = 0;
    do {
      field = fields.next();
    } while ((flags & field.flag) != field.flag || (field == Field.EXTRA && extraLength == 0));
  }

  private static void require(boolean condition, String problem) throws DecodingException {
    if (!condition) {
      throw new DecodingException(problem);
    }
  }
}
