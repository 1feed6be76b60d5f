package dev.sluice.coding;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The content codings that can be undone. */
enum Coding {
  GZIP,
  DEFLATE,
  BROTLI,
  ZSTD;

  /** Reads a header. The codings come in the order in which the sender applied them. */
  static List<Coding> parse(String contentEncoding) throws DecodingException {
    List<Coding> codings = new ArrayList<>();
    for (String name : contentEncoding.split(",", -1)) {
      switch (name.trim().toLowerCase(Locale.ROOT)) {
        case "", "identity" -> {}
        case "gzip", "x-gzip" -> codings.add(GZIP);
        case "deflate" -> codings.add(DEFLATE);
        case "br" -> codings.add(BROTLI);
        case "zstd" -> codings.add(ZSTD);
        default ->
            throw new DecodingException(
                "the content coding is not one of gzip, deflate, br and zstd");
      }
    }
    if (codings.size() > 2) {
      throw new DecodingException(codings.size() + " content codings are stacked; the limit is 2");
    }
    return codings;
  }

  /** Opens the stage that undoes one coding, or two. */
  static Stage open(List<Coding> codings) throws DecodingException {
    Stage inner = codings.get(0).open();
    try {
      return codings.size() == 1 ? inner : new StackedStage(codings.get(1).open(), inner);
    } catch (DecodingException e) {
      inner.close();
      throw e;
    }
  }

  private Stage open() throws DecodingException {
    try {
      return switch (this) {
        case GZIP -> new GzipStage();
        case DEFLATE -> new DeflateStage();
        case BROTLI -> new BrotliStage();
        case ZSTD -> new ZstdStage();
      };
    } catch (IOException | LinkageError e) {
      throw new DecodingException(
          "the native " + name().toLowerCase(Locale.ROOT) + " library is not available", e);
    }
  }
}
