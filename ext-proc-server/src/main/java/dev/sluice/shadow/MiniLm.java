package dev.sluice.shadow;

import static java.util.Objects.requireNonNull;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.state.Names;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The model all-MiniLM-L6-v2 on ONNX Runtime. It works on the caller's thread, for milliseconds.
 */
final class MiniLm implements AutoCloseable {
  /** The tokens that the model was trained to read at once, less its two marks. */
  static final int WINDOW = 126;

  private static final String FILES = "/all-minilm-l6-v2-q";
  private static final int DIMENSIONS = 384;
  private static final int MOST_WINDOWS = 32;
  private static final int VECTORS_REMEMBERED = 25_000;

  private final Cache<String, List<float[]>> byHash =
      Caffeine.newBuilder()
          .maximumWeight(VECTORS_REMEMBERED)
          .<String, List<float[]>>weigher((hash, vectors) -> 1 + vectors.size())
          .executor(Runnable::run)
          .build();
  private final WordPiece tokenizer = new WordPiece(vocabulary());
  private final OrtEnvironment runtime = OrtEnvironment.getEnvironment();
  private final OrtSession session;

  MiniLm() {
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      runtime.setTelemetry(false);
      options.setIntraOpNumThreads(1);
      session = runtime.createSession(resource(".onnx"), options);
    } catch (OrtException e) {
      throw new IllegalStateException(e);
    }
  }

  static Map<String, Integer> vocabulary() {
    try {
      Map<String, Integer> ids = new HashMap<>();
      new ObjectMapper()
          .readTree(resource("-tokenizer.json"))
          .at("/model/vocab")
          .properties()
          .forEach(token -> ids.put(token.getKey(), token.getValue().intValue()));
      return ids;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] resource(String ending) {
    try (InputStream in = MiniLm.class.getResourceAsStream(FILES + ending)) {
      return requireNonNull(in, "the model's jar is missing").readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean readsAtOnce(String text) {
    return tokenizer.tokens(text).length <= WINDOW;
  }

  /** The cosine, from -1 to 1, of the closest windows of two texts. */
  double similarity(String one, String other) {
    return closest(windows(one), windows(other));
  }

  static double closest(List<float[]> some, List<float[]> others) {
    double best = -1;
    for (float[] one : some) {
      for (float[] other : others) {
        best = Math.max(best, dot(one, other));
      }
    }
    return best;
  }

  /** A unit vector for each of a text's first windows. They overlap so that the last is full. */
  List<float[]> windows(String text) {
    return byHash.get(
        Names.hashOf(text),
        hash -> {
          int[] tokens = tokenizer.tokens(text);
          List<float[]> vectors = new ArrayList<>();
          for (int at = 0; at < tokens.length && vectors.size() < MOST_WINDOWS; at += WINDOW) {
            int end = Math.min(tokens.length, at + WINDOW);
            vectors.add(embed(Arrays.copyOfRange(tokens, Math.max(0, end - WINDOW), end)));
          }
          return vectors;
        });
  }

  private float[] embed(int[] tokens) {
    long[] ids = new long[tokens.length + 2];
    ids[0] = tokenizer.idOf("[CLS]");
    for (int i = 0; i < tokens.length; i++) {
      ids[i + 1] = tokens[i];
    }
    ids[ids.length - 1] = tokenizer.idOf("[SEP]");
    long[] ones = new long[ids.length];
    Arrays.fill(ones, 1);
    try (OnnxTensor input = tensor(ids);
        OnnxTensor mask = tensor(ones);
        OnnxTensor types = tensor(new long[ids.length]);
        OrtSession.Result result =
            session.run(
                Map.of("input_ids", input, "attention_mask", mask, "token_type_ids", types))) {
      return meanDirection(((float[][][]) result.get(0).getValue())[0]);
    } catch (OrtException e) {
      throw new IllegalStateException(e);
    }
  }

  private OnnxTensor tensor(long[] row) throws OrtException {
    return OnnxTensor.createTensor(runtime, new long[][] {row});
  }

  private static float[] meanDirection(float[][] ofTokens) {
    float[] sum = new float[DIMENSIONS];
    for (float[] token : ofTokens) {
      for (int i = 0; i < DIMENSIONS; i++) {
        sum[i] += token[i];
      }
    }
    float length = (float) Math.sqrt(dot(sum, sum));
    for (int i = 0; i < DIMENSIONS; i++) {
      sum[i] /= length;
    }
    return sum;
  }

  private static float dot(float[] one, float[] other) {
    float sum = 0;
    for (int i = 0; i < DIMENSIONS; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }

  @Override
  public void close() {
    try {
      session.close();
    } catch (OrtException e) {
      throw new IllegalStateException(e);
    }
  }
}
