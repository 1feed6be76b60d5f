package dev.sluice.bench.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.Direction;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonReader;
import dev.sluice.mcp.Texts;
import dev.sluice.policy.DetectionPolicy;
import dev.sluice.policy.Policy;
import dev.sluice.scan.Category;
import dev.sluice.scan.Finding;
import dev.sluice.scan.Passage;
import dev.sluice.scan.Plain;
import dev.sluice.scan.Scan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/** What JMH times: one pass over one document. Parsing is no part of it. */
@State(Scope.Thread)
public class Passes {
  /** Documents take turns, up to this many bytes, so that each is new to the branch predictor. */
  private static final int ALL_BYTES = 1 << 20;

  private static final int WARM_UP_ROUNDS = 60;

  @Param public Input input = Input.PROSE;

  @Param("10240")
  public int size;

  /** A file to take the prose from, or empty. */
  @Param("")
  public String file = "";

  private final BareDfa yardstick = new BareDfa();
  private final DetectionPolicy policy = Policy.named("default").build().detection();
  private final Set<Category> categories = EnumSet.allOf(Category.class);
  private final List<byte[]> documents = new ArrayList<>();
  private final List<List<Passage>> passages = new ArrayList<>();
  private int turn;
  private int warmUpScans;

  @Setup
  public void write() throws IOException, JsonException {
    // Only tool definitions are scanned for poisoning.
    categories.removeIf(
        category ->
            category == Category.TOOL_POISONING || !policy.looksFor(category, Direction.RESPONSE));
    ProseSource prose = file.isEmpty() ? ProseSource.ofSample() : ProseSource.of(Path.of(file));
    Random random = new Random(1);
    for (int total = 0; total < ALL_BYTES; total += size) {
      byte[] bytes = input.write(size, prose, random).getBytes(UTF_8);
      documents.add(bytes);
      List<Passage> texts = new ArrayList<>();
      if (input == Input.JSON_VALUES) {
        Texts.ofValue(JsonReader.read(bytes, 10), texts::add);
      } else {
        texts.add(new Plain(bytes, 0, bytes.length));
      }
      passages.add(texts);
    }
  }

  /** By work and not by time, since on a busy machine the compiler can take many seconds. */
  @Setup(Level.Iteration)
  public void warmUp(BenchmarkParams run) {
    int rounds = input.isClean() ? WARM_UP_ROUNDS : WARM_UP_ROUNDS / 4;
    while (run.getBenchmark().endsWith("scan") && warmUpScans++ < rounds * documents.size()) {
      scan();
    }
  }

  @Benchmark
  public int bare() {
    return yardstick.count(documents.get(nextTurn()));
  }

  @Benchmark
  public List<Finding<Passage>> scan() {
    Scan<Passage> scan =
        policy
            .scanner()
            .begin(
                categories,
                (rule, passage) ->
                    policy.treatment(rule, Direction.RESPONSE, () -> null, () -> ""));
    for (Passage passage : passages.get(nextTurn())) {
      scan.read(passage, categories);
    }
    return scan.findings();
  }

  private int nextTurn() {
    turn = (turn + 1) % documents.size();
    return turn;
  }
}
